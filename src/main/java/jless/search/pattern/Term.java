package jless.search.pattern;

import java.util.ArrayList;
import java.util.List;

/** A parsed pattern. */
sealed interface Term {
  int UNBOUNDED = Integer.MAX_VALUE;

  /** Matches one character out of a set. */
  record One(CharSet set) implements Term {}

  /** Matches each of its terms in turn. */
  record Sequence(List<Term> terms) implements Term {}

  /** Matches one of its terms, preferring the earliest that lets the whole pattern match. */
  record Alternation(List<Term> terms) implements Term {}

  /** Matches a term from {@code min} to {@code max} times; as often as it can if it is greedy. */
  record Repeat(Term term, int min, int max, boolean greedy) implements Term {}

  /** Matches a term and captures its text. */
  record Group(Term term) implements Term {}

  /** Matches no character, but only where its anchor holds. */
  record Assertion(Anchor anchor, boolean unicode) implements Term {}

  /** The terms directly inside this one. */
  default List<Term> children() {
    return switch (this) {
      case Sequence sequence -> sequence.terms();
      case Alternation alternation -> alternation.terms();
      case Repeat repeat -> List.of(repeat.term());
      case Group group -> List.of(group.term());
      case One _, Assertion _ -> List.of();
    };
  }

  /** This term and all those within it, in the order in which they are written. */
  default List<Term> all() {
    List<Term> all = new ArrayList<>();
    addAllTo(all);
    return all;
  }

  private void addAllTo(List<Term> all) {
    all.add(this);
    for (Term child : children()) {
      child.addAllTo(all);
    }
  }

  /** The length in characters of the longest possible match, or {@link #UNBOUNDED}. */
  default int maxLength() {
    long length = this instanceof One ? 1 : 0;
    for (Term child : children()) {
      int inner = child.maxLength();
      length = this instanceof Alternation ? Math.max(length, inner) : length + inner;
    }
    return (int)
        Math.min(this instanceof Repeat repeat ? length * repeat.max() : length, UNBOUNDED);
  }

  /** Whether it can match without taking a character, where its anchors hold. */
  default boolean canBeEmpty() {
    if (this instanceof Repeat repeat && repeat.min() == 0) {
      return true;
    }
    boolean anyWillDo = this instanceof Alternation;
    for (Term child : children()) {
      if (child.canBeEmpty() == anyWillDo) {
        return anyWillDo;
      }
    }
    return !anyWillDo && !(this instanceof One);
  }

  /** The number of characters and anchors in it, once every count is written out. */
  default int expandedSize() {
    long size = 0;
    for (Term child : children()) {
      size += child.expandedSize();
    }
    if (this instanceof Repeat repeat) {
      size *= repeat.max() == UNBOUNDED ? Math.max(1, repeat.min()) : repeat.max();
    }
    return Math.clamp(size, 1, UNBOUNDED);
  }
}
