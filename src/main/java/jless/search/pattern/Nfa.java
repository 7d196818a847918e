package jless.search.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A pattern as a Thompson automaton: numbered nodes, each of which takes a character, tests an
 * anchor, or splits into a preferred and a second way on. Immutable once built.
 */
final class Nfa {
  /** The node at which the pattern has matched. */
  static final int ACCEPT = 0;

  /** What a node does. */
  enum Kind {
    ACCEPT,
    CHARACTER,
    ASSERTION,
    SPLIT
  }

  private final Alphabet alphabet;
  private final Map<CharSet, Integer> setNumbers = new HashMap<>();
  private final List<BitSet> sets = new ArrayList<>();
  private final List<Term.Assertion> assertions = new ArrayList<>();
  private final BitSet sureToAccept = new BitSet();
  private final int start;
  private final boolean anchoredAtStart;
  private Kind[] kinds = new Kind[16];
  private int[] next = new int[16];

  /** The number of a node's set or assertion, or a split's second way. */
  private int[] operands = new int[16];

  private int size;

  Nfa(Term pattern) {
    alphabet = new Alphabet(pattern);
    add(Kind.ACCEPT, ACCEPT, 0);
    start = compile(pattern, ACCEPT);
    anchoredAtStart = isAnchoredAtStart(pattern);
    // Nodes are numbered from the end of the pattern, so a split's way out is settled before it.
    sureToAccept.set(ACCEPT);
    for (int node = 1; node < size; node++) {
      if (kinds[node] == Kind.SPLIT) {
        sureToAccept.set(node, sureToAccept.get(next[node]) || sureToAccept.get(operands[node]));
      }
    }
  }

  Alphabet alphabet() {
    return alphabet;
  }

  int size() {
    return size;
  }

  int start() {
    return start;
  }

  /** Whether a match can start only where the text does. */
  boolean isAnchoredAtStart() {
    return anchoredAtStart;
  }

  Kind kind(int node) {
    return kinds[node];
  }

  /** Where a node leads; for a split, its preferred way. */
  int next(int node) {
    return next[node];
  }

  int secondWay(int split) {
    return operands[split];
  }

  boolean takes(int characterNode, int symbol) {
    return sets.get(operands[characterNode]).get(symbol);
  }

  boolean holds(int assertionNode, Neighbour before, Neighbour after) {
    Term.Assertion assertion = assertions.get(operands[assertionNode]);
    return assertion.anchor().holds(before, after, assertion.unicode());
  }

  /** Whether splits alone lead from the node to {@link #ACCEPT}, whatever the text is. */
  boolean isSureToAccept(int node) {
    return sureToAccept.get(node);
  }

  /** Adds the nodes for a term that goes on to the node {@code then}, and returns the first. */
  private int compile(Term term, int then) {
    return switch (term) {
      case Term.One one -> add(Kind.CHARACTER, then, numberOf(one.set()));
      case Term.Group group -> compile(group.term(), then);
      case Term.Repeat repeat -> compileRepeat(repeat, then);
      case Term.Assertion assertion -> {
        assertions.add(assertion);
        yield add(Kind.ASSERTION, then, assertions.size() - 1);
      }
      case Term.Sequence sequence -> {
        int first = then;
        for (Term part : sequence.terms().reversed()) {
          first = compile(part, first);
        }
        yield first;
      }
      case Term.Alternation alternation -> {
        int first = -1;
        for (Term choice : alternation.terms().reversed()) {
          int entry = compile(choice, then);
          first = first < 0 ? entry : add(Kind.SPLIT, entry, first);
        }
        yield first;
      }
    };
  }

  private int compileRepeat(Term.Repeat repeat, int then) {
    int first = then;
    int required = repeat.min();
    if (repeat.max() == Term.UNBOUNDED) {
      int loop = add(Kind.SPLIT, then, then);
      int body = compile(repeat.term(), loop);
      (repeat.greedy() ? next : operands)[loop] = body;
      if (required > 0) {
        first = body;
        required--;
      } else {
        // As (x+)?, an x* whose x can be empty prefers the same match as a backtracker does.
        first = repeat.term().canBeEmpty() ? optional(body, then, repeat.greedy()) : loop;
      }
    } else {
      for (int copy = repeat.min(); copy < repeat.max(); copy++) {
        first = optional(compile(repeat.term(), first), then, repeat.greedy());
      }
    }
    for (int copy = 0; copy < required; copy++) {
      first = compile(repeat.term(), first);
    }
    return first;
  }

  private int optional(int body, int skip, boolean greedy) {
    return greedy ? add(Kind.SPLIT, body, skip) : add(Kind.SPLIT, skip, body);
  }

  private int numberOf(CharSet set) {
    Integer known = setNumbers.putIfAbsent(set, sets.size());
    if (known != null) {
      return known;
    }
    sets.add(alphabet.symbolsOf(set));
    return sets.size() - 1;
  }

  private int add(Kind kind, int then, int operand) {
    if (size == kinds.length) {
      kinds = Arrays.copyOf(kinds, 2 * size);
      next = Arrays.copyOf(next, 2 * size);
      operands = Arrays.copyOf(operands, 2 * size);
    }
    kinds[size] = kind;
    next[size] = then;
    operands[size] = operand;
    return size++;
  }

  private static boolean isAnchoredAtStart(Term term) {
    return switch (term) {
      case Term.Assertion assertion -> assertion.anchor() == Anchor.TEXT_START;
      case Term.Group group -> isAnchoredAtStart(group.term());
      case Term.Sequence(List<Term> terms) ->
          !terms.isEmpty() && isAnchoredAtStart(terms.getFirst());
      case Term.One _, Term.Repeat _, Term.Alternation _ -> false;
    };
  }
}
