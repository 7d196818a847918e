package jless.jq.eval;

import java.util.List;
import jless.jq.value.Watchdog;

/**
 * A function that is written in jq. Its body is set once that has been parsed, as it may call
 * itself.
 */
public final class JqFunction {
  private Expression body = Expression.IDENTITY;

  public void setBody(Expression parsed) {
    body = parsed;
  }

  /**
   * A call from so many frames further in than the definition. With -1, it sees no scope, as a
   * builtin does.
   */
  public Expression call(int frames, List<Expression> arguments, Watchdog watchdog) {
    return (scope, in, trail, output) -> {
      watchdog.check();
      Scope defined = frames < 0 ? Scope.empty() : scope.up(frames);
      body.run(
          arguments.isEmpty() ? defined : new Scope.Arguments(defined, arguments, scope),
          in,
          trail,
          output);
    };
  }
}
