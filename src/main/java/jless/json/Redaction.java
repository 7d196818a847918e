package jless.json;

import org.jspecify.annotations.Nullable;

/** The rules by which a {@link PageRedactor} tells secrets. Any thread may use them. */
public interface Redaction {
  /** What is known of the secrets at one place in a value. It is for one thread. */
  interface Scope {
    /** The scope of a child. This may read the child, but does not move it. */
    Scope inside(Value child);

    /** Whether the value here is a secret, or is part of one. */
    boolean isSecret();

    /** The JSON token that takes the place of the value here; null if the value can stay. */
    byte @Nullable [] replacement(Value value);

    /** Whether the value here is a pair whose name is a secret's, so that its "value" is one. */
    default boolean isSecretPair() {
      return false;
    }

    /** The same scope for an object that is known to be such a pair. */
    default Scope asSecretPair() {
      return this;
    }
  }

  /** The scope of the input, whose children are the top-level values. */
  Scope root();

  /** Hides what looks like a secret in UTF-8 text that is not JSON, such as a comment. */
  byte[] inText(byte[] text);
}
