package jless.jq.syntax;

import java.util.List;
import jless.jq.eval.Expression;
import jless.jq.value.Watchdog;
import org.jspecify.annotations.Nullable;

/** The names that a program can use without defining them. */
public interface Globals {
  /** A call of the builtin with this name and number of arguments, if there is one. */
  @Nullable Expression call(String name, List<Expression> arguments);

  /** What gives the value of a variable, named without its $, if there is one. */
  @Nullable Expression variable(String name);

  Watchdog watchdog();
}
