package jless.search.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.util.concurrent.CancellationException;
import jless.base.Utf8;
import jless.json.JsonString;

/**
 * Tests whether a {@link Regex} matches anywhere in a text, in linear time and bounded memory. The
 * text is either given whole to {@code isFoundIn}, or written in pieces of any size between {@link
 * #begin} and {@link #finish}. Only {@link #abort} is thread-safe.
 */
public final class RegexMatcher extends OutputStream {
  private static final int STOP = State.MATCHED | State.DEAD;
  private static final int LONGEST_SEQUENCE = 4;

  private final Alphabet alphabet;
  private final LazyDfa dfa;

  /** The start of a character that the last piece ended in. */
  private final byte[] partial = new byte[LONGEST_SEQUENCE];

  private int partialLength;

  RegexMatcher(Nfa nfa, int cacheBytes) {
    this.alphabet = nfa.alphabet();
    this.dfa = new LazyDfa(alphabet, new ForwardStepper(nfa), cacheBytes);
  }

  public boolean isFoundIn(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return isFoundIn(bytes, 0, bytes.length, false);
  }

  /** Whether the pattern matches somewhere in UTF-8 text, or in the inside of a JSON string. */
  public boolean isFoundIn(byte[] bytes, int from, int to, boolean escaped) {
    begin();
    for (int position = from; position < to && !isDecided(); ) {
      int escape = escaped ? JsonString.nextEscape(bytes, position, to) : to;
      read(bytes, position, escape);
      position = escape;
      if (escape < to && !isDecided()) {
        int length = JsonString.length(bytes, escape, to);
        dfa.step(alphabet.symbol(JsonString.codePoint(bytes, escape, length)));
        position += length;
      }
    }
    return finish();
  }

  /** Starts a text that will be written in pieces. */
  public void begin() {
    partialLength = 0;
    dfa.enter(State.STARTS | State.ANY_MATCH, alphabet.neighbour(alphabet.end()), NodeList.EMPTY);
  }

  /** Whether the answer is known, so that the rest of the text need not be written. */
  public boolean isDecided() {
    return (dfa.events() & STOP) != 0;
  }

  @Override
  public void write(int value) {
    if (partialLength > 0 && !Utf8.isContinuation(value)) {
      readPartial();
    }
    partial[partialLength++] = (byte) value;
    if (partialLength == Utf8.announcedLength(partial[0] & 0xFF)) {
      readPartial();
    }
  }

  /** Adds a piece of UTF-8, which may start or end inside a character. */
  @Override
  public void write(byte[] bytes, int offset, int length) {
    dfa.checkAborted();
    int from = offset;
    int to = offset + length;
    while (partialLength > 0 && from < to) {
      write(bytes[from++]);
    }
    int whole = to;
    for (int i = Math.max(from, to - LONGEST_SEQUENCE + 1); i < to && whole == to; i++) {
      whole = i + Utf8.announcedLength(bytes[i] & 0xFF) > to ? i : to;
    }
    read(bytes, from, whole);
    for (int i = whole; i < to; i++) {
      write(bytes[i]);
    }
  }

  /** Ends the text, and returns whether the pattern matches in it. */
  public boolean finish() {
    readPartial();
    return ((isDecided() ? dfa.events() : dfa.step(alphabet.end())) & State.MATCHED) != 0;
  }

  /**
   * Makes a test in progress on another thread, and all later ones, throw a {@link
   * CancellationException}.
   */
  public void abort() {
    dfa.abort();
  }

  private void readPartial() {
    read(partial, 0, partialLength);
    partialLength = 0;
  }

  private void read(byte[] bytes, int from, int to) {
    if (!isDecided()) {
      dfa.run(bytes, from, to, to, STOP);
    }
  }
}
