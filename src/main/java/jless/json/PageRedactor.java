package jless.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jless.document.Document;
import jless.document.Index;
import jless.document.PageEditor;
import jless.document.PageTable;
import jless.format.Out;
import jless.scan.page.Comment;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Hides secrets in a document's pages, so that nothing which reads them can show one: not the tree,
 * a search, a yank or a file that is written. A secret container keeps its rows and its keys, and
 * each scalar in it is hidden.
 */
public final class PageRedactor implements PageEditor {
  private static final byte[] REDACTED = JsonWriter.REDACTED.getBytes(UTF_8);

  private final Redaction redaction;
  private final Document unedited;

  public PageRedactor(Index index, Redaction redaction) {
    this.redaction = redaction;
    this.unedited = Document.inBackground(index, () -> false);
  }

  @Override
  public Page edit(PageTable table, int number, Page page) {
    List<Redaction.Name> open = openAtStart(table, number, page.entry().nesting().depth());
    Map<Integer, byte[]> labels = new HashMap<>();
    Map<Integer, byte[]> tokens = new HashMap<>();
    for (int row = 0; row < page.rows(); row++) {
      Value value = Value.in(page, row);
      Kind kind = value.kind();
      if (kind.isCloser()) {
        continue;
      }
      Redaction.Name name = open.get(value.depth()).inside(value);
      if (value.hasPrefix()) {
        putIfChanged(labels, row, page.copy(page.keyStart(row), page.keyEnd(row)));
      }
      if (kind.isOpener()) {
        open.subList(value.depth() + 1, open.size()).clear();
        open.add(name);
      } else if (kind.isText()) {
        putIfChanged(tokens, row, page.copy(value.start(), value.end()));
      } else if (name.secret || kind == Kind.STRING) {
        tokens.compute(row, (_, _) -> name.secret ? REDACTED : redaction.inString(value));
      }
    }
    boolean unchanged = labels.isEmpty() && tokens.isEmpty() && page.comments().isEmpty();
    return unchanged ? page : rewritten(page, labels, tokens);
  }

  private void putIfChanged(Map<Integer, byte[]> changes, int row, byte[] text) {
    byte[] hidden = redaction.inText().apply(text);
    changes.compute(row, (_, _) -> Arrays.equals(text, hidden) ? null : hidden);
  }

  /** The names of the input and of the containers that are open where a page starts. */
  private synchronized List<Redaction.Name> openAtStart(PageTable table, int number, int depth) {
    List<Redaction.Name> open = new ArrayList<>(List.of(redaction.root()));
    unedited.at(table);
    for (int outer = 0; outer < depth; outer++) {
      // A top-level value has no key, so there is no need to find it.
      open.add(
          outer == 0
              ? open.getLast()
              : open.getLast()
                  .inside(
                      Value.at(unedited, unedited.ancestor(table.firstRow(number) - 1, outer))));
    }
    return open;
  }

  private Page rewritten(Page page, Map<Integer, byte[]> labels, Map<Integer, byte[]> tokens) {
    PageBuffer copy = PageBuffer.blankCopy(page, page.store());
    copy.redacted = true;
    Out bytes = Out.inMemory();
    copy.comments = new ArrayList<>();
    for (int row = 0; row < page.rows(); row++) {
      writeCommentsBefore(page.keyStart(row), page, copy.comments, bytes);
      int keyStart = bytes.size();
      int start = write(labels.get(row), page, page.keyStart(row), page.keyEnd(row), bytes);
      int end = write(tokens.get(row), page, page.start(row), page.end(row), bytes);
      Kind kind =
          tokens.containsKey(row) && !page.kind(row).isText() ? Kind.STRING : page.kind(row);
      copy.add(kind.ordinal(), page.depthCode(row), keyStart, start, start, end);
      copy.setSource(page.sourceOffset(row), page.sourceStart(row), page.sourceEnd(row));
      bytes.write(' '); // No two rows start at the same position.
    }
    writeCommentsBefore(Integer.MAX_VALUE, page, copy.comments, bytes);
    copy.bytes = bytes.array();
    copy.resident = bytes.size();

    copy.escapes = page.escapes();
    copy.exit = page.exit();
    copy.ending = page.ending();
    copy.diagnostics = page.diagnostics();
    return copy;
  }

  /** Writes the page's next comments up to a position. They may hold secrets, as text lines may. */
  private void writeCommentsBefore(int position, Page page, List<Comment> written, Out out) {
    for (Comment next : page.comments().subList(written.size(), page.comments().size())) {
      if (next.from() >= position) {
        return;
      }
      int from = out.size();
      out.write(redaction.inText().apply(page.copy(next.from(), next.to())));
      written.add(new Comment(next.row(), next.place(), from, out.size(), next.target()));
      out.write('\n');
    }
  }

  private static int write(byte @Nullable [] replacement, Page page, int from, int to, Out out) {
    return (replacement != null ? out.write(replacement) : out.write(page.bytes(), from, to))
        .size();
  }
}
