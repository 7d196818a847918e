package jless.search.pattern;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CancellationException;
import jless.base.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Finds or counts the matches of a {@link Regex} in UTF-8 text: those that are not empty, from left
 * to right and without overlap. All of them together take time linear in the text. Only {@link
 * #abort} is thread-safe.
 */
public final class MatchFinder {
  private static final int SEARCHING = State.STARTS | State.RESUMES;
  private static final NodeList ACCEPTED = NodeList.of(Nfa.ACCEPT);

  /** The bounds on how many bytes the automaton reads before the prefilter is asked again. */
  private static final int SHORTEST_STRETCH = 16;

  private static final int LONGEST_STRETCH = 1 << 14;

  /** A skip over fewer bytes than this costs more than it saves. */
  private static final int USEFUL_SKIP = 96;

  private final Nfa nfa;
  private final Alphabet alphabet;
  private final int cacheBytes;
  private final LazyDfa forward;
  private final Prefilter prefilter;
  private @Nullable LazyDfa backward;

  private byte[] text = {};
  private int length;
  private int startLimit;
  private int position;
  private int stretch;
  private int stretchEnd;
  private boolean finished;
  private boolean reachedEnd;

  /** The end of the match that stands unless a longer one is found, and the state there. */
  private int tentativeEnd;

  private @Nullable State tentative;

  /** The matches that {@link #count} has gone past without stopping. */
  private int passedMatches;

  private int previousEnd;
  private int end;

  MatchFinder(Nfa nfa, Prefilter prefilter, int cacheBytes) {
    this.nfa = nfa;
    this.alphabet = nfa.alphabet();
    this.cacheBytes = cacheBytes;
    this.forward = new LazyDfa(alphabet, new ForwardStepper(nfa), cacheBytes);
    this.prefilter = prefilter;
  }

  /**
   * Starts on the first {@code length} bytes of {@code text}, for the matches that start from
   * {@code from} up to {@code startLimit}. Anchors see the text outside those bounds too.
   */
  public void reset(byte[] text, int length, int from, int startLimit) {
    this.text = text;
    this.length = length;
    this.startLimit = startLimit;
    end = from;
    stretch = SHORTEST_STRETCH;
    stretchEnd = from;
    finished = from >= startLimit;
    reachedEnd = false;
    prefilter.reset(text, length);
    startAt(Math.min(from, length));
  }

  /** Goes on to the next match, and returns whether there is one. */
  public boolean next() {
    previousEnd = end;
    return advance(State.EVENTS);
  }

  /** Counts all the remaining matches, which is much quicker than stopping at each. */
  public int count() {
    passedMatches = 0;
    int count = 0;
    while (advance(State.TENTATIVE | State.DEAD)) {
      count++;
    }
    return count + passedMatches;
  }

  /** Where the last match ends. After {@link #count}, that is known only beyond the start limit. */
  public int end() {
    return end;
  }

  /** Whether it has read to the end of the text, so that more text could change what it found. */
  public boolean reachedEnd() {
    return reachedEnd;
  }

  /** Where the match that {@link #next} found starts. This reads the match again, backwards. */
  public int start() {
    if (backward == null) {
      backward = new LazyDfa(alphabet, new BackwardStepper(nfa), cacheBytes);
    }
    int following =
        end == length ? alphabet.end() : alphabet.symbol(text, end, Utf8.length(text, end, length));
    backward.enter(0, alphabet.neighbour(following), ACCEPTED);
    int start = end;
    for (int at = end; ; at = characterStart(at - 1)) {
      int events = backward.step(symbolBefore(at));
      if ((events & State.MATCHED) != 0) {
        start = at;
      }
      if (at <= previousEnd || (events & State.DEAD) != 0) {
        return start;
      }
      forward.checkAborted();
    }
  }

  /**
   * Makes a search in progress on another thread, and all later ones, throw a {@link
   * CancellationException}.
   */
  public void abort() {
    forward.abort();
  }

  /** Reads on to the end of a match that has one of these events; returns false if none does. */
  private boolean advance(int stopAt) {
    while (!finished) {
      forward.checkAborted();
      int events = position < startLimit ? readStretch(stopAt) : readBeyondLimit();
      finished = (events & State.DEAD) != 0;
      if ((events & State.MATCHED) != 0) {
        tentative = null;
        return true;
      } else if ((events & State.TENTATIVE) != 0) {
        tentative = forward.beforeEvent();
        tentativeEnd = forward.eventPosition();
      } else if (finished && tentative != null) {
        settleForTentative();
        return true;
      }
    }
    return false;
  }

  /** Reads some of the text in which matches may start, and returns the events it stopped for. */
  private int readStretch(int stopAt) {
    if (position >= stretchEnd) {
      skipAhead();
      stretchEnd = Math.min(startLimit, position + stretch);
    }
    return position < startLimit ? read(stretchEnd, stopAt) : 0;
  }

  /** Lets the attempts that are under way run to their end, and starts no new ones. */
  private int readBeyondLimit() {
    State state = forward.state();
    forward.moveTo(state.withFlags(state.flags() & ~(SEARCHING | State.EVENTS)));
    if (position < length) {
      return read(length, State.EVENTS);
    }
    reachedEnd = true;
    int events = forward.step(alphabet.end());
    if ((events & State.MATCHED) != 0) {
      end = length;
    }
    return events;
  }

  private int read(int to, int stopAt) {
    position = forward.run(text, position, to, length, stopAt);
    int passed = forward.takeMatches();
    passedMatches += passed;
    if (passed > 0) {
      tentative = null;
    }
    int events = (forward.events() & stopAt) != 0 ? forward.events() : 0;
    if ((events & State.MATCHED) != 0) {
      end = forward.eventPosition();
    }
    return events;
  }

  /** If no attempt is under way, moves to where the prefilter says that the next could start. */
  private void skipAhead() {
    State state = forward.state();
    boolean idle = state.has(State.STARTS) && state.live().isEmpty() && state.doomed().isEmpty();
    int skipped =
        idle
            ? Math.min(startLimit, prefilter.earliestStart(position, startLimit < length))
                - position
            : 0;
    if (skipped > 0) {
      startAt(Math.max(position, characterStart(position + skipped)));
    }
    stretch =
        Math.clamp(
            skipped >= USEFUL_SKIP ? stretch / 4 : 2 * stretch, SHORTEST_STRETCH, LONGEST_STRETCH);
  }

  private void startAt(int from) {
    position = from;
    tentative = null;
    forward.enter(SEARCHING, alphabet.neighbour(symbolBefore(from)), NodeList.EMPTY);
  }

  /** No longer match was found, so the search goes back to the end of the tentative one. */
  private void settleForTentative() {
    State state = requireNonNull(tentative);
    tentative = null;
    end = tentativeEnd;
    position = end;
    finished = end >= startLimit;
    forward.moveTo(state.withFlags(State.RESUMES | State.REPORTED));
  }

  private int symbolBefore(int at) {
    if (at == 0) {
      return alphabet.end();
    }
    int start = characterStart(at - 1);
    return alphabet.symbol(text, start, at - start);
  }

  /** The start of the character that holds the byte at an index. */
  private int characterStart(int index) {
    int lead = index;
    while (lead < length && lead > 0 && index - lead < 3 && Utf8.isContinuation(text[lead])) {
      lead--;
    }
    return lead < index && lead + Utf8.length(text, lead, length) > index ? lead : index;
  }
}
