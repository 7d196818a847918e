package jless.source.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jless.base.BulkInputStream;
import jless.base.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a YAML stream into documents without parsing it. That is exact, because YAML forbids {@code
 * ---} and {@code ...} at the start of a line inside any value. For one thread at a time.
 */
final class DocumentSplitter {
  /** A longer document is not read ahead, but streamed. */
  static final int MAX_BUFFERED = 1 << 20;

  /** The size of a read, and so roughly of a batch. */
  private static final int READ_SIZE = 1 << 17;

  private static final int NONE = -1;

  private final InputStream in;
  private final Map<String, String> tagLines = new LinkedHashMap<>();
  private byte[] bytes = new byte[READ_SIZE];
  private int length;
  private boolean ended;
  private @Nullable IOException failure;

  /** The offset in the input of {@code bytes[0]}. */
  private long base;

  /** The first byte that has not been handed out. */
  private int position;

  /** The first byte that has not been examined, and its line. */
  private int scanned;

  private long line;

  /** Whether {@link #scanned} is inside a very long line, whose start has been examined. */
  private boolean midLine;

  // The current document.
  private DocumentStart start;
  private int end = NONE;
  private long endLine;
  private boolean hasContent;
  private boolean hasMarker;
  private boolean hasTags;

  /** Directives after content. They start the next document if a {@code ---} comes next. */
  private int lateDirectives = NONE;

  private long lateDirectivesLine;

  /** {@code in} must be at {@code start}. */
  DocumentSplitter(InputStream in, DocumentStart start) {
    this.in = in;
    this.start = start;
    this.base = start.offset();
    this.line = start.line();
    start.tags().lines().forEach(this::rememberTag);
  }

  /**
   * Waits for the next document, and returns it with any later ones that have arrived whole. A
   * streamed document comes alone. The list is empty at the end of the input.
   */
  List<YamlDocument> nextBatch() throws IOException {
    return next(Integer.MAX_VALUE);
  }

  /** Waits for the next document, which must exist. */
  YamlDocument next() throws IOException {
    List<YamlDocument> one = next(1);
    if (one.isEmpty()) {
      throw new InputException.Changed();
    }
    return one.getFirst();
  }

  private List<YamlDocument> next(int most) throws IOException {
    List<YamlDocument> batch = new ArrayList<>();
    while (true) {
      if (batch.size() < most && findEnd()) {
        batch.add(cut(end, null, false));
        startNext();
      } else if (!batch.isEmpty()) {
        return batch;
      } else if (examined() - position > MAX_BUFFERED) {
        return List.of(cut(examined(), new Rest(), false));
      } else if (!ended) {
        fill();
      } else if (position < length) {
        return List.of(cut(length, null, failure != null));
      } else if (failure != null) {
        throw failure;
      } else {
        return batch;
      }
    }
  }

  /** Whether more documents may come. */
  boolean mayHaveMore() {
    return !ended || position < length;
  }

  private YamlDocument cut(int to, @Nullable InputStream rest, boolean cutShort) {
    byte[] head = Arrays.copyOfRange(bytes, position, to);
    position = to;
    return new YamlDocument(start, head, rest, hasMarker && !hasTags, cutShort);
  }

  private void startNext() {
    String tags = hasTags ? String.join("", tagLines.values()) : start.tags();
    start = new DocumentStart(base + end, endLine, start.number() + 1, tags);
    scanned = end;
    line = endLine;
    end = NONE;
    lateDirectives = NONE;
    midLine = false;
    hasContent = false;
    hasMarker = false;
    hasTags = false;
  }

  /** The bytes before this position certainly belong to the current document. */
  private int examined() {
    return end != NONE ? end : lateDirectives != NONE && !ended ? lateDirectives : scanned;
  }

  /** Examines the lines that have arrived, and returns whether they end the current document. */
  private boolean findEnd() {
    while (end == NONE && scanned < length) {
      int to = scanned;
      while (to < length && !LineKind.isBreak(bytes[to])) {
        to++;
      }
      // A CR at the end of the buffer may be the first half of a CRLF.
      boolean whole = ended || (to < length && (bytes[to] == '\n' || to + 1 < length));
      if (!whole && to - scanned < READ_SIZE) {
        break;
      }
      boolean crlf = to + 1 < length && bytes[to] == '\r' && bytes[to + 1] == '\n';
      int next = whole ? Math.min(length, to + (crlf ? 2 : 1)) : to;
      if (!midLine) {
        examine(to, next);
      }
      scanned = next;
      midLine = !whole;
      line += whole ? 1 : 0;
    }
    return end != NONE;
  }

  private void examine(int to, int next) {
    switch (LineKind.of(bytes, scanned, to)) {
      case BLANK, COMMENT -> {}
      case START_MARKER -> {
        if (hasContent) {
          end = lateDirectives != NONE ? lateDirectives : scanned;
          endLine = lateDirectives != NONE ? lateDirectivesLine : line;
        } else {
          hasContent = true;
          hasMarker = true;
        }
      }
      case END_MARKER -> {
        end = next;
        endLine = next > to ? line + 1 : line;
      }
      case DIRECTIVE -> {
        if (!hasContent) {
          hasTags |= rememberTag(new String(bytes, scanned, to - scanned, UTF_8));
        } else if (lateDirectives == NONE) {
          lateDirectives = scanned;
          lateDirectivesLine = line;
        }
      }
      case CONTENT -> {
        hasContent |= bytes[scanned] != '%'; // That would be a directive of an unknown name.
        lateDirectives = NONE;
      }
    }
  }

  /**
   * YAML limits a {@code %TAG} to its own document, but Unity declares {@code !u!} once for a whole
   * file. Only named handles carry over: without that their use is an error, so no valid input
   * changes its meaning. Returns whether the directive is a {@code %TAG}.
   */
  private boolean rememberTag(String directive) {
    String[] words = directive.split("[ \t]+", 4);
    if (words.length < 3 || !words[0].endsWith("%TAG")) {
      return false;
    }
    if (words[1].matches("![\\w-]+!") && words[2].matches("[\\w:,./!-]+")) {
      tagLines.put(words[1], "%TAG " + words[1] + " " + words[2] + "\n");
    }
    return true;
  }

  private void fill() {
    System.arraycopy(bytes, position, bytes, 0, length - position);
    base += position;
    length -= position;
    scanned -= position;
    lateDirectives -= lateDirectives == NONE ? 0 : position;
    position = 0;
    if (bytes.length - length < READ_SIZE / 2) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    }
    try {
      int count = in.read(bytes, length, Math.min(READ_SIZE, bytes.length - length));
      ended = count < 0;
      length += Math.max(count, 0);
    } catch (IOException e) {
      failure = e; // The documents before it are converted first.
      ended = true;
    }
  }

  /** The remainder of a large document. */
  private final class Rest extends BulkInputStream {
    private boolean done;

    @Override
    public int read(byte[] into, int at, int room) throws IOException {
      while (!done) {
        boolean found = findEnd();
        int count = Math.min(room, examined() - position);
        if (count > 0) {
          System.arraycopy(bytes, position, into, at, count);
          position += count;
          return count;
        }
        done = found || ended;
        if (found) {
          startNext();
        } else if (failure != null) {
          throw failure;
        } else if (!ended) {
          fill();
        }
      }
      return -1;
    }
  }
}
