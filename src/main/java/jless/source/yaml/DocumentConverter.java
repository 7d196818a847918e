package jless.source.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import jless.base.Location;

/** Converts one document: to JSON if it is sound, and otherwise to marked lines of text. */
final class DocumentConverter {
  private DocumentConverter() {}

  static void convert(YamlDocument document, DocumentOutput out) throws IOException {
    out.startDocument();
    YamlDocument adapted = ParserWorkarounds.apply(document);
    DocumentText text = new DocumentText(adapted);
    try {
      if (document.cutShort()) {
        throw new YamlError(
            new Location(document.start().line(), 1), "the input breaks off in this document");
      }
      boolean written;
      try (JsonRows rows = new JsonRows(out)) {
        written = new DocumentParser(adapted, text, out, rows).write();
      }
      if (written) {
        out.write('\n');
      }
    } catch (YamlError error) {
      out.broken(error);
      if (out.isCommitted()) {
        // The error must be the next thing that the scanner meets, as the JSON may be unfinished.
        out.write('\n');
        writeAsText(text, error, text.firstUnreleasedLine(), out);
      } else {
        out.rollBack();
        DocumentText whole = document.rest() == null ? new DocumentText(document) : text;
        writeAsText(whole, error, error.line(), out);
      }
    }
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
      c = whole ? skipBreak(in, c) : c;
      out.rowStarts(0, line);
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
