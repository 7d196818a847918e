package jless.search.pattern;

import java.util.List;
import java.util.stream.Stream;

/** A parsed pattern. */
public sealed interface Term {
  int UNBOUNDED = Integer.MAX_VALUE;

  /** The length in characters of the longest possible match, or {@link #UNBOUNDED}. */
  default int maxLength() {
    long length =
        switch (this) {
          case One _ -> 1;
          case Anchor _ -> 0;
          case Sequence(List<Term> terms) -> terms.stream().mapToLong(Term::maxLength).sum();
          case Alternation(List<Term> terms) ->
              terms.stream().mapToLong(Term::maxLength).max().orElse(0);
          case Repeat repeat -> (long) repeat.term().maxLength() * repeat.max();
        };
    return (int) Math.min(length, UNBOUNDED);
  }

  /** This term and all those within it. */
  default Stream<Term> all() {
    Stream<Term> inner =
        switch (this) {
          case Sequence(List<Term> terms) -> terms.stream();
          case Alternation(List<Term> terms) -> terms.stream();
          case Repeat repeat -> Stream.of(repeat.term());
          case One _, Anchor _ -> Stream.empty();
        };
    return Stream.concat(Stream.of(this), inner.flatMap(Term::all));
  }

  /** Matches one character out of a set. */
  record One(CharSet set) implements Term {}

  /** Matches each of its terms in turn. */
  record Sequence(List<Term> terms) implements Term {}

  /** Matches one of its terms, preferring the earliest that lets the whole pattern match. */
  record Alternation(List<Term> terms) implements Term {}

  /** Matches a term from {@code min} to {@code max} times; as often as it can if it is greedy. */
  record Repeat(Term term, int min, int max, boolean greedy) implements Term {}

  /** Matches no character, but only where those on either side meet a condition. */
  enum Anchor implements Term {
    TEXT_START,
    TEXT_END,
    LINE_START,
    LINE_END,
    WORD_EDGE,
    NOT_WORD_EDGE,
    WORD_START,
    WORD_END
  }
}
