package jless.search.pattern;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Picks the {@link Needle}s of a pattern: the rarest few of which every match holds one. */
final class Needles {
  private static final int MOST_NEEDLES = 16;

  /** A sequence is examined only this far, which bounds the work on a very long pattern. */
  private static final int MOST_TERMS = 256;

  private final Predicate<CharSet> usable;
  private final Predicate<Needle> telling;
  private final List<CharSet> run = new ArrayList<>();
  private int runLead;
  private List<Needle> best = List.of();
  private double bestFrequency = Double.MAX_VALUE;

  private Needles(Predicate<CharSet> usable, Predicate<Needle> telling) {
    this.usable = usable;
    this.telling = telling;
  }

  /** Returns no needles if the pattern has no characters that every match must have. */
  static List<Needle> of(Term pattern) {
    return of(pattern, Needle::fits, _ -> true);
  }

  /** Picks only among the needles that are made of usable sets, and pass a test. */
  static List<Needle> of(Term pattern, Predicate<CharSet> usable, Predicate<Needle> telling) {
    return new Needles(usable, telling).within(pattern, 0);
  }

  /** At most {@code lead} characters of the match come before the term. */
  private List<Needle> within(Term term, int lead) {
    if (!(term instanceof Term.Alternation(List<Term> choices))) {
      return new Needles(usable, telling).ofSequence(term, lead);
    }
    List<Needle> all = new ArrayList<>();
    for (Term choice : choices) {
      List<Needle> needles = within(choice, lead);
      all.addAll(needles);
      if (needles.isEmpty() || all.size() > MOST_NEEDLES) {
        return List.of();
      }
    }
    return all;
  }

  private List<Needle> ofSequence(Term sequence, int firstLead) {
    List<Term> terms = new ArrayList<>();
    flatten(sequence, terms);
    int lead = firstLead;
    for (Term term : terms.subList(0, Math.min(terms.size(), MOST_TERMS))) {
      Term.Repeat repeat =
          term instanceof Term.Repeat given ? given : new Term.Repeat(term, 1, 1, true);
      if (repeat.term() instanceof Term.One(CharSet set) && usable.test(set)) {
        if (run.isEmpty()) {
          runLead = lead;
        }
        for (int i = 0; i < repeat.min() && run.size() < Needle.LONGEST; i++) {
          run.add(set);
        }
        if (repeat.max() > repeat.min() || run.size() == Needle.LONGEST) {
          endRun();
        }
      } else {
        endRun();
        if (repeat.min() > 0 && !(repeat.term() instanceof Term.One)) {
          consider(within(repeat.term(), lead));
        }
      }
      lead = (int) Math.min((long) lead + term.maxLength(), Term.UNBOUNDED);
    }
    endRun();
    return best;
  }

  /** Lists the terms that a match goes through in turn. Groups and anchors make no difference. */
  private static void flatten(Term term, List<Term> terms) {
    if (term instanceof Term.Sequence || term instanceof Term.Group) {
      for (Term child : term.children()) {
        flatten(child, terms);
      }
    } else if (!(term instanceof Term.Assertion)) {
      terms.add(term);
    }
  }

  private void endRun() {
    if (!run.isEmpty()) {
      Needle needle = new Needle(run, runLead);
      consider(telling.test(needle) ? List.of(needle) : List.of());
      run.clear();
    }
  }

  private void consider(List<Needle> needles) {
    double frequency = 0;
    for (Needle needle : needles) {
      frequency += needle.frequency();
    }
    if (!needles.isEmpty() && frequency < bestFrequency) {
      best = needles;
      bestFrequency = frequency;
    }
  }
}
