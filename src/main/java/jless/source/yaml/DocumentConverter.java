package jless.source.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import jless.base.Location;
import jless.base.Words;
import org.jspecify.annotations.Nullable;

/** Converts one document: to JSON if it is sound, and otherwise to marked lines of text. */
final class DocumentConverter {
  /**
   * A document up to this size, with no aliases, is first parsed without positions. Its JSON can be
   * rolled back, so it can be parsed again if it proves broken.
   */
  private static final int MAX_UNMARKED = 1 << 17;

  private DocumentConverter() {}

  static void convert(YamlDocument document, DocumentOutput out) throws IOException {
    out.startDocument();
    YamlDocument adapted = ParserWorkarounds.apply(document);
    boolean small = document.rest() == null && document.head().length <= MAX_UNMARKED;
    boolean comments = out.isAnnotated() && (!small || contains(adapted.head(), '#'));
    boolean marks = !small || comments || out.needsOrigins() || contains(adapted.head(), '*');
    Events events = new Events(adapted, marks);
    YamlError error = write(document, events, comments, out);
    if (error != null && !marks && !out.isCommitted()) {
      out.rollBack();
      error = write(document, new Events(adapted, true), false, out); // To learn where it is.
    }
    if (error == null) {
      return;
    }
    out.broken(error);
    DocumentText text = document.rest() == null ? new DocumentText(document) : events.text;
    if (out.isCommitted()) {
      // The error must be the next thing that the scanner meets, as the JSON may be unfinished.
      out.write('\n');
      writeAsText(text, error, text.firstUnreleasedLine(), out);
    } else {
      out.rollBack();
      writeAsText(text, error, error.line(), out);
    }
  }

  /** Writes the document as JSON, up to its error if it has one. */
  private static @Nullable YamlError write(
      YamlDocument document, Events events, boolean comments, DocumentOutput out)
      throws IOException {
    if (document.cutShort()) {
      return new YamlError(
          new Location(document.start().line(), 1), "the input breaks off in this document");
    }
    boolean written;
    try (JsonRows rows = new JsonRows(out)) {
      written = new DocumentParser(document.start(), events, comments, out, rows).write();
    } catch (YamlError error) {
      return error;
    }
    if (written) {
      out.write('\n');
    }
    return null;
  }

  private static boolean contains(byte[] text, char c) {
    return Words.indexOf(text, 0, text.length, c) < text.length;
  }

  /** Writes what is left of the text, with the error on the given line or else on the last. */
  private static void writeAsText(
      DocumentText text, YamlError error, long errorLine, DocumentOutput out) throws IOException {
    InputStream in = new BufferedInputStream(text.unreleased());
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    long line = text.firstUnreleasedLine();
    int c = in.read();
    do {
      content.reset();
      for (; c >= 0 && !LineKind.isBreak(c) && content.size() < 1 << 16; c = in.read()) {
        content.write(c);
      }
      boolean whole = c < 0 || LineKind.isBreak(c);
      if (whole) {
        c = skipBreak(in, c);
      }
      out.rowStarts(0, Definition.ofLine(line));
      if (line == errorLine || (line < errorLine && (c < 0 || !whole))) {
        out.write(Markup.ERROR);
        out.write(String.valueOf(error.getMessage()).getBytes(UTF_8));
      }
      out.write(Markup.TEXT);
      content.writeTo(out);
      if (!whole) {
        for (; c >= 0 && !LineKind.isBreak(c); c = in.read()) {
          out.write(c);
        }
        c = skipBreak(in, c);
      }
      out.write('\n');
      line++;
    } while (c >= 0);
  }

  /** Passes the line break that starts with {@code c}, and returns the byte after it. */
  private static int skipBreak(InputStream in, int c) throws IOException {
    int next = c < 0 ? c : in.read();
    return c == '\r' && next == '\n' ? in.read() : next;
  }
}
