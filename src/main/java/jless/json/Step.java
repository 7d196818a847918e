package jless.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.base.Literal;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** One step from a container to a child. */
public sealed interface Step {
  /** The member with this key; the first, if several have it. */
  final class Key implements Step {
    private final String name;
    final byte[] utf8;

    /** With its quotes; null if it has a character that a short escape can stand for. */
    final @Nullable Literal quoted;

    public Key(String name) {
      this.name = name;
      this.utf8 = name.getBytes(UTF_8);
      boolean plain = true;
      for (byte c : utf8) {
        plain &= (c < 0 || c >= ' ') && c != '"' && c != '\\' && c != '/';
      }
      this.quoted = plain ? new Literal(('"' + name + '"').getBytes(UTF_8)) : null;
    }

    /** Whether only a {@code u} escape could give it another spelling. */
    public boolean isPlain() {
      return quoted != null;
    }

    public String name() {
      return name;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && key.name.equals(name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }

  /** The element at this index; a negative one counts from the end. */
  record Index(long index) implements Step {}

  /** A number in a JSON Pointer or a dotted path: an index in an array, a key in an object. */
  record KeyOrIndex(Key key, Index index) implements Step {}

  /** Every child. */
  record Each() implements Step {
    // A record's own equals takes some milliseconds to link, and this one is on the way to the
    // first key.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Each;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  /** What this step means in an object or in an array. */
  default Step in(Kind container) {
    return this instanceof KeyOrIndex either
        ? container.isObject() ? either.key() : either.index()
        : this;
  }

  /** The step that leads to a value from its parent. */
  static Step to(Value child) {
    return child.hasKey() ? new Key(child.key()) : new Index(child.index());
  }
}
