package jless.jq.eval;

import java.util.List;
import jless.jq.value.JqValue;

/** What the names in a part of a program stand for: a chain of frames, the innermost first. */
public sealed interface Scope {
  /** The scope of a whole program. */
  static Scope empty() {
    return new Empty();
  }

  Scope outer();

  default Scope up(int frames) {
    Scope scope = this;
    for (int i = 0; i < frames; i++) {
      scope = scope.outer();
    }
    return scope;
  }

  /** The end of the chain. */
  record Empty() implements Scope {
    @Override
    public Scope outer() {
      throw new IllegalStateException("a name was resolved wrongly");
    }
  }

  /** The variables of one {@code as}. */
  @SuppressWarnings("ArrayRecordComponent") // Frames are never compared.
  record Variables(Scope outer, JqValue[] values) implements Scope {}

  /** The arguments of a call, and the scope of the call, in which they run. */
  record Arguments(Scope outer, List<Expression> arguments, Scope caller) implements Scope {}

  /** A {@code label}, and what its {@code break} throws. */
  record Label(Scope outer, EarlyExit exit) implements Scope {}
}
