package jless.search.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import jless.base.Utf8;

/**
 * Runs a {@link Stepper} over text, and caches its steps in a table, so that most characters cost
 * one lookup. A full cache is emptied. If it filled up without being of much use, the stepper runs
 * uncached for a while, which is slower but still linear. Only {@link #abort} is thread-safe.
 */
final class LazyDfa {
  static final int CACHE_BYTES = 4 << 20;

  /** A step that is not in the table. It has all the bits of the events, so it ends a fast run. */
  private static final int UNKNOWN = -1;

  /** A cached state is worth its cost if it serves this many bytes of text. */
  private static final int BYTES_TO_PAY_OFF = 10;

  /** The memory for a state's object and its entries in the list and the map. */
  private static final int STATE_BYTES = 96;

  private final Alphabet alphabet;
  private final Stepper stepper;
  private final int cacheBytes;
  private final Map<State, Integer> rows = new HashMap<>();
  private final List<State> states = new ArrayList<>();

  /**
   * A row for each state: the next state's row for each symbol, then {@link #UNKNOWN} for bytes
   * beyond ASCII, then the state's index in {@link #states}. A row is named by its offset, and is
   * placed so that the offset's low bits are the state's {@link State#EVENTS}. The first offsets
   * are blank rows that stand for {@link #uncached}.
   */
  private int[] table;

  private final int firstRow;
  private int tableEnd;
  private int usedBytes;
  private long readSinceClearing;
  private long stepsToLeaveUncached;
  private State uncached = new State(State.DEAD, Neighbour.NONE, NodeList.EMPTY, NodeList.EMPTY);
  private State beforeEvent = uncached;
  private int eventPosition;
  private int row = State.DEAD;
  private int matches;
  private volatile boolean aborted;

  /** For each kind of last character, the row of the state that {@link #enter} last made; or 0. */
  private final int[] entryRows = new int[Neighbour.values().length];

  private int entryFlags;

  LazyDfa(Alphabet alphabet, Stepper stepper, int cacheBytes) {
    this.alphabet = alphabet;
    this.stepper = stepper;
    this.cacheBytes = cacheBytes;
    this.firstRow = State.EVENTS + alphabet.size() + 1;
    this.tableEnd = firstRow;
    this.table = new int[4 * firstRow];
    Arrays.fill(table, UNKNOWN);
  }

  /** Starts a search. This automaton must be given the same {@code live} nodes every time. */
  void enter(int flags, Neighbour last, NodeList live) {
    checkAborted();
    if (flags != entryFlags) {
      entryFlags = flags;
      Arrays.fill(entryRows, 0);
    }
    row = entryRows[last.ordinal()];
    if (row < firstRow) {
      moveTo(new State(flags, last, live, NodeList.EMPTY));
      entryRows[last.ordinal()] = row;
    }
  }

  void moveTo(State state) {
    row = rowOf(state);
  }

  State state() {
    return row < firstRow ? uncached : states.get(table[row + alphabet.size() + 1]);
  }

  /** The {@link State#EVENTS} of the last step. */
  int events() {
    return row & State.EVENTS;
  }

  /** The position of the character at which the last {@link #run} stopped for an event. */
  int eventPosition() {
    return eventPosition;
  }

  /** The state before the character at {@link #eventPosition}. */
  State beforeEvent() {
    return beforeEvent;
  }

  /** Returns how many matches {@link #run} has gone past without stopping, and resets that. */
  int takeMatches() {
    int taken = matches;
    matches = 0;
    return taken;
  }

  /** Reads one symbol, and returns the events that this leads to. */
  int step(int symbol) {
    readSinceClearing++;
    int next = table[row + symbol];
    row = next != UNKNOWN ? next : computeStep(symbol);
    return events();
  }

  /**
   * Reads the characters that start from {@code from} up to {@code to} in a text that goes on to
   * {@code end}. It stops early after one that leads to any of the events in {@code stopAt}.
   *
   * @return the position after the last character read
   */
  int run(byte[] text, int from, int to, int end, int stopAt) {
    int position = from;
    while (position < to) {
      if (text[position] >= 0) {
        position = runCached(text, position, to, stopAt);
        if (position == to) {
          break;
        }
      }
      int length = text[position] >= 0 ? 1 : Utf8.length(text, position, end);
      int symbol = alphabet.symbol(text, position, length);
      if ((table[row + symbol] & stopAt) != 0) {
        beforeEvent = state();
        eventPosition = position;
      }
      position += length;
      int events = step(symbol);
      if ((events & stopAt) != 0) {
        break;
      }
      matches += events & State.MATCHED;
    }
    return position;
  }

  /** The hot loop. It stops before a byte that is not ASCII, not cached, or leads to a stop. */
  private int runCached(byte[] text, int from, int to, int stopAt) {
    int[] steps = table;
    char[] symbols = alphabet.byByte();
    int current = row;
    int found = 0;
    int position = from;
    for (; position < to; position++) {
      int next = steps[current + symbols[text[position] & 0xFF]];
      if ((next & stopAt) != 0) {
        break;
      }
      found += next & State.MATCHED;
      current = next;
    }
    row = current;
    matches += found;
    readSinceClearing += position - from;
    return position;
  }

  /** Makes a search in progress, and every later one, throw a {@link CancellationException}. */
  void abort() {
    aborted = true;
  }

  void checkAborted() {
    if (aborted) {
      throw new CancellationException();
    }
  }

  private int computeStep(int symbol) {
    checkAborted();
    State next = stepper.step(state(), symbol);
    if (usedBytes > cacheBytes) {
      clear();
      return rowOf(next);
    }
    int nextRow = rowOf(next);
    if (row >= firstRow && nextRow >= firstRow) {
      table[row + symbol] = nextRow;
    }
    return nextRow;
  }

  private void clear() {
    long payingOff = (long) BYTES_TO_PAY_OFF * states.size();
    stepsToLeaveUncached = readSinceClearing < payingOff ? payingOff : 0;
    rows.clear();
    states.clear();
    Arrays.fill(entryRows, 0);
    tableEnd = firstRow;
    usedBytes = 0;
    readSinceClearing = 0;
  }

  private int rowOf(State state) {
    if (stepsToLeaveUncached > 0) {
      stepsToLeaveUncached--;
      readSinceClearing = 0;
      uncached = state;
      return state.flags() & State.EVENTS;
    }
    Integer known = rows.get(state);
    return known != null ? known : addRow(state);
  }

  private int addRow(State state) {
    int added = tableEnd + ((state.flags() - tableEnd) & State.EVENTS);
    int indexSlot = added + alphabet.size() + 1;
    if (indexSlot >= table.length) {
      table = Arrays.copyOf(table, indexSlot + indexSlot / 2);
    }
    Arrays.fill(table, added, indexSlot, UNKNOWN);
    table[indexSlot] = states.size();
    states.add(state);
    rows.put(state, added);
    usedBytes += Integer.BYTES * (indexSlot + 1 - tableEnd) + STATE_BYTES;
    usedBytes += state.live().bytes() + state.doomed().bytes();
    tableEnd = indexSlot + 1;
    return added;
  }
}
