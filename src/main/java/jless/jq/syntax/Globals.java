package jless.jq.syntax;

import jless.jq.node.Watchdog;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.Function;
import org.jspecify.annotations.Nullable;

/** The names that a program can use without defining them. */
public interface Globals {
  /** The builtin with this name and number of arguments, if there is one. */
  @Nullable Function function(String name, int arity);

  /** What gives the value of a variable, named without its $, if there is one. */
  @Nullable Expression variable(String name);

  Watchdog watchdog();
}
