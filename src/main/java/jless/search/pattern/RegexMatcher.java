package jless.search.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import jless.json.CanonicalText;
import jless.json.JsonString;

/** Runs a {@link Regex} over one text at a time. Only {@link #abort} is thread-safe. */
public final class RegexMatcher implements CanonicalText.Symbols {
  private final Alphabet alphabet;
  private final jregex.Matcher engine;
  private volatile char[] symbols = new char[256];
  private volatile boolean aborted;
  private int length;

  RegexMatcher(Regex regex) {
    this.alphabet = regex.alphabet();
    this.engine = regex.engine();
  }

  public boolean isFoundIn(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return isFoundIn(bytes, 0, bytes.length, false);
  }

  /** Whether the pattern matches somewhere in UTF-8 text, or in the inside of a JSON string. */
  public boolean isFoundIn(byte[] bytes, int from, int to, boolean escaped) {
    char[] out = reserve(to - from);
    int count = 0;
    for (int i = from; i < to; ) {
      if (bytes[i] >= 0 && (bytes[i] != '\\' || !escaped)) {
        out[count++] = (char) bytes[i++];
      } else {
        int size = JsonString.length(bytes, i, to);
        out[count++] = alphabet.symbol(JsonString.codePoint(bytes, i, size));
        i += size;
      }
    }
    use(count);
    return find(0);
  }

  /**
   * Makes a match in progress on another thread, and all later ones, throw a {@link
   * CancellationException}. The engine cannot be interrupted, but it reads the text in place, and
   * soon runs out of things to try in text that matches nothing.
   */
  public void abort() {
    aborted = true;
    Arrays.fill(symbols, Alphabet.NOTHING);
  }

  @Override
  public char symbol(int codePoint) {
    return alphabet.symbol(codePoint);
  }

  @Override
  public char[] reserve(int capacity) {
    if (capacity > symbols.length) {
      symbols = Arrays.copyOf(symbols, capacity + capacity / 8);
    }
    return symbols;
  }

  /** Makes the first {@code count} symbols of the reserved array the text to search. */
  public void use(int count) {
    length = count;
    engine.setTarget(symbols, 0, count, true);
  }

  /** Looks for the first match that starts at or after {@code from}. */
  public boolean find(int from) {
    engine.setPosition(from);
    boolean found = !aborted && from <= length && engine.find();
    if (aborted) {
      throw new CancellationException();
    }
    return found;
  }

  public int start() {
    return engine.start();
  }

  public int end() {
    return engine.end();
  }
}
