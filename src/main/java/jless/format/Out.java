package jless.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import jless.base.Utf8;
import jless.base.Words;
import org.jspecify.annotations.Nullable;

/**
 * Buffered UTF-8 output. If it is <em>guarded</em>, the methods for text from the input escape
 * whatever could act on a terminal. Its failures are {@link OutputException}s.
 */
public class Out {
  private static final int BUFFER = 1 << 16;
  private static final int MEMORY_LIMIT = Integer.MAX_VALUE - 16;
  private static final byte[] SPACES = " ".repeat(256).getBytes(UTF_8);

  private final @Nullable OutputStream sink;
  private final boolean guarded;
  private final boolean colored;
  private final Map<Style, byte[]> sequences = new HashMap<>();
  private Style style = Style.PLAIN;
  private byte[] buffer;

  /** The most bytes that it holds in memory, and as many of those as the buffer has room for. */
  private int limit = MEMORY_LIMIT;

  private int capacity;
  private int size;

  /** With no sink it collects everything in memory. */
  public Out(@Nullable OutputStream sink, boolean guarded, boolean colored) {
    this.sink = sink;
    this.guarded = guarded;
    this.colored = colored;
    this.buffer = new byte[sink == null ? 256 : BUFFER];
    this.capacity = buffer.length;
  }

  /** Collects plain text in memory. */
  public static Out inMemory() {
    return new Out(null, false, false);
  }

  public final boolean isColored() {
    return colored;
  }

  public final boolean isGuarded() {
    return guarded;
  }

  /** Sets the style of what follows. */
  @SuppressWarnings("ReferenceEquality") // Only a short cut.
  public Out paint(Style next) {
    if (colored && next != style && !next.equals(style)) {
      style = next;
      write(sequences.computeIfAbsent(next, known -> known.sequence().getBytes(UTF_8)));
    }
    return this;
  }

  /** Passes on a {@link ColorCodes} sequence from the input; returns whether it was written. */
  public boolean colorCode(byte[] bytes, int from, int to) {
    if (colored) {
      write(bytes, from, to);
    }
    return colored;
  }

  /** Writes an ASCII character. */
  public final Out write(char c) {
    if (size == capacity) {
      makeRoom(1);
    }
    buffer[size++] = (byte) c;
    return this;
  }

  /** Writes the program's own text. */
  public final Out write(String text) {
    return write(text.getBytes(UTF_8));
  }

  public final Out write(byte[] bytes) {
    return write(bytes, 0, bytes.length);
  }

  public Out write(byte[] bytes, int from, int to) {
    int length = to - from;
    if (length <= 16 && size + 16 <= capacity && from + 16 <= bytes.length) {
      // Two words, needed or not, cost less than the call to copy a few bytes.
      Words.set(buffer, size, Words.get(bytes, from));
      Words.set(buffer, size + 8, Words.get(bytes, from + 8));
      size += length;
    } else {
      writeLong(bytes, from, to);
    }
    return this;
  }

  private void writeLong(byte[] bytes, int from, int to) {
    int done = from;
    if (sink != null && to - from >= BUFFER) {
      flush();
      for (; to - done >= BUFFER; done += BUFFER) {
        pass(sink, bytes, done, BUFFER);
      }
    }
    while (done < to) {
      if (size == capacity) {
        makeRoom(to - done);
      }
      int count = Math.min(to - done, capacity - size);
      System.arraycopy(bytes, done, buffer, size, count);
      size += count;
      done += count;
    }
  }

  public final Out spaces(int count) {
    for (int left = count; left > 0; left -= SPACES.length) {
      write(SPACES, 0, Math.min(left, SPACES.length));
    }
    return this;
  }

  /** Ends a line, and its style with it. */
  public final Out newline() {
    return paint(Style.PLAIN).write('\n');
  }

  /** Writes text from the input. Tabs and line feeds are harmless. */
  public final Out text(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return text(bytes, 0, bytes.length);
  }

  /** Writes text or a token from the input, as it is written there. */
  public final Out text(byte[] bytes, int from, int to) {
    return guarded ? safeText(bytes, from, to) : write(bytes, from, to);
  }

  private Out safeText(byte[] bytes, int from, int to) {
    int start = from;
    for (int i = nextUnprintable(bytes, from, to); i < to; i = nextUnprintable(bytes, i, to)) {
      int length = Utf8.length(bytes, i, to);
      int c = Utf8.codePoint(bytes, i, length);
      if (c == 0xFFFD
          || (length == 1 && c > 127)
          || (Characters.isUnsafe(c) && c != '\t' && c != '\n')) {
        write(bytes, start, i).write(Characters.safe(Character.toString(c)));
        start = i + length;
      }
      i += length;
    }
    return write(bytes, start, to);
  }

  /** The first byte that is not printable ASCII, or {@code to}. */
  private static int nextUnprintable(byte[] bytes, int from, int to) {
    int i = from;
    for (; i < to && i + 8 <= bytes.length; i += 8) {
      long word = Words.get(bytes, i);
      long found = Words.below(word, ' ') | (~Words.below(word, 0x7F) & Words.TOPS);
      if (found != 0) {
        return Math.min(to, i + Words.firstLane(found));
      }
    }
    while (i < to && bytes[i] >= ' ' && bytes[i] != 0x7F) {
      i++;
    }
    return Math.min(i, to);
  }

  private void makeRoom(int wanted) {
    if (sink != null) {
      drain(sink);
    } else if (size == limit) {
      throw new OutputException.TooLarge();
    } else {
      capacity = (int) Math.min(limit, 2L * size + wanted);
      if (capacity > buffer.length) {
        buffer = Arrays.copyOf(buffer, capacity);
      }
    }
  }

  /**
   * Replaces what is in memory by a producer's output, and returns whether all of that came within
   * {@code maxBytes}. If not, the producer is stopped and the text is cut between two characters.
   */
  public final boolean collect(long maxBytes, Consumer<Out> producer) {
    limitedTo(maxBytes);
    try {
      producer.accept(clear());
      return true;
    } catch (OutputException.TooLarge _) {
      int lead = size - 1;
      while (lead > 0 && Utf8.isContinuation(buffer[lead])) {
        lead--;
      }
      if (lead >= 0 && lead + Utf8.announcedLength(buffer[lead] & 0xFF) > size) {
        size = lead;
      }
      return false;
    }
  }

  /**
   * Has it throw {@link OutputException.TooLarge} rather than hold more than so many bytes in
   * memory.
   */
  public final Out limitedTo(long maxBytes) {
    limit = (int) Math.min(maxBytes, MEMORY_LIMIT);
    capacity = Math.min(limit, buffer.length);
    return this;
  }

  /** Drops what is in memory beyond so many bytes, after which the style was plain. */
  public final void truncate(int length) {
    style = Style.PLAIN;
    size = length;
  }

  private void drain(OutputStream to) {
    int length = size;
    size = 0;
    pass(to, buffer, 0, length);
  }

  private static void pass(OutputStream to, byte[] bytes, int from, int length) {
    try {
      to.write(bytes, from, length);
    } catch (IOException e) {
      throw new OutputException(e);
    }
  }

  public final void flush() {
    if (sink != null && size > 0) {
      drain(sink);
    }
  }

  /** The number of bytes in memory. */
  public final int size() {
    return size;
  }

  /** The array that holds the {@link #size} bytes in memory, until more are written. */
  public final byte[] array() {
    return buffer;
  }

  public final byte[] toByteArray() {
    return Arrays.copyOf(buffer, size);
  }

  public final Out clear() {
    truncate(0);
    return this;
  }

  /** The text in memory. */
  @Override
  public final String toString() {
    return new String(buffer, 0, size, UTF_8);
  }
}
