package jless.search.pattern;

import java.util.ArrayList;
import java.util.List;

/**
 * Makes a {@code $} that cannot be an anchor stand for itself, as in vim, so that {@code $ref}
 * finds that key. It cannot be one where the rest of the pattern needs another character, unless
 * that may be the newline that a multi-line {@code $} stands before.
 */
final class DollarSigns {
  private static final Term DOLLAR_SIGN = new Term.One(CharSet.of('$'));

  /** What the rest of the pattern can do at some point in it. */
  private record Rest(boolean canBeEmpty, boolean canStartWithNewline) {
    Rest precededBy(Term term) {
      boolean skippable = term.canBeEmpty();
      return new Rest(
          skippable && canBeEmpty, startsWithNewline(term) || (skippable && canStartWithNewline));
    }
  }

  private DollarSigns() {}

  static Term resolve(Term pattern) {
    return resolve(pattern, new Rest(true, false));
  }

  private static Term resolve(Term term, Rest rest) {
    return switch (term) {
      case Term.One _ -> term;
      case Term.Assertion assertion -> {
        boolean possible =
            switch (assertion.anchor()) {
              case DOLLAR -> rest.canBeEmpty();
              case LINE_END -> rest.canBeEmpty() || rest.canStartWithNewline();
              default -> true;
            };
        yield possible ? term : DOLLAR_SIGN;
      }
      case Term.Group group -> new Term.Group(resolve(group.term(), rest));
      case Term.Repeat(Term body, int min, int max, boolean greedy) -> {
        Rest again = rest.precededBy(new Term.Repeat(body, 0, max, greedy));
        yield new Term.Repeat(resolve(body, max > 1 ? again : rest), min, max, greedy);
      }
      case Term.Alternation alternation -> {
        List<Term> choices = new ArrayList<>();
        for (Term choice : alternation.terms()) {
          choices.add(resolve(choice, rest));
        }
        yield new Term.Alternation(choices);
      }
      case Term.Sequence sequence -> {
        Term[] terms = sequence.terms().toArray(new Term[0]);
        Rest following = rest;
        for (int i = terms.length - 1; i >= 0; i--) {
          terms[i] = resolve(terms[i], following);
          following = following.precededBy(terms[i]);
        }
        yield new Term.Sequence(List.of(terms));
      }
    };
  }

  private static boolean startsWithNewline(Term term) {
    for (Term child : term.children()) {
      if (startsWithNewline(child)) {
        return true;
      }
      if (term instanceof Term.Sequence && !child.canBeEmpty()) {
        break;
      }
    }
    return term instanceof Term.One(CharSet set) && set.contains('\n');
  }
}
