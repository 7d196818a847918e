package jless.json;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.LongPredicate;
import jless.document.Document;
import jless.document.Index;
import jless.document.PageEditor;
import jless.document.PageTable;
import jless.document.Pages;
import jless.document.Row;
import jless.format.Out;
import jless.scan.page.Comment;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Hides secrets in pages, so that nothing which reads them can show or test one. This is the only
 * place where redaction happens, for the viewer and for streams alike.
 *
 * <p>In a stream, a secret container becomes one string. An index has already counted its rows, so
 * there it keeps its keys, and each scalar in it is hidden.
 */
public final class PageRedactor {
  /** What a redactor goes through. */
  private enum Extent {
    /** The pages of an index, in which every row must stay. */
    INDEX,
    STREAM,
    /** One value, at whose end it stops. */
    VALUE
  }

  private final Redaction redaction;

  /** The pages as they were scanned, in which a rule may look ahead. */
  private final Pages unredacted;

  private final Extent extent;

  /** Tells the rows that start secret pairs, besides those that the rules find. */
  private LongPredicate isSecretPair = _ -> false;

  private PageRedactor(Redaction redaction, Pages unredacted, Extent extent) {
    this.redaction = redaction;
    this.unredacted = unredacted;
    this.extent = extent;
  }

  private boolean keepsRows() {
    return extent == Extent.INDEX;
  }

  private Redaction.Scope scopeOf(Value child, List<Redaction.Scope> open) {
    Redaction.Scope scope = open.getLast().inside(child);
    return child.isContainer() && isSecretPair.test(child.row()) ? scope.asSecretPair() : scope;
  }

  /**
   * An editor for the pages of an index.
   *
   * @param isSecretPair tells the rows at which secret pairs are known to start. In a diff's tree,
   *     the other input's members may put a pair's name beyond the reach of the rules.
   */
  public static PageEditor ofIndex(Index index, Redaction redaction, LongPredicate isSecretPair) {
    Document document = Document.inBackground(index, () -> false);
    return (table, number, page) -> {
      Pages pages = (_, row) -> rowOf(document, table, row);
      PageRedactor redactor = new PageRedactor(redaction, pages, Extent.INDEX);
      redactor.isSecretPair = isSecretPair;
      long firstRow = table.firstRow(number);
      List<Redaction.Scope> open = new ArrayList<>(List.of(redaction.root()));
      for (Row opener : openers(document, table, firstRow, page.entry().nesting().depth())) {
        open.add(redactor.scopeOf(Value.at(pages, opener), open));
      }
      return redactor.redact(new Row(firstRow, number, page, 0), open);
    };
  }

  private static @Nullable Row rowOf(Document document, PageTable table, long row) {
    synchronized (document) {
      return row < table.rows() ? document.at(table).row(row) : null;
    }
  }

  /** The containers that are open before a row, the outermost first. */
  private static List<Row> openers(Document document, PageTable table, long row, int count) {
    List<Row> openers = new ArrayList<>();
    synchronized (document) {
      document.at(table);
      for (int depth = 0; depth < count; depth++) {
        openers.add(document.row(document.ancestor(row - 1, depth)));
      }
    }
    return openers;
  }

  /** The pages of a stream, redacted as they are asked for. */
  static Pages ofStream(Pages stream, Redaction redaction) {
    RedactedPages pages = new RedactedPages(new PageRedactor(redaction, stream, Extent.STREAM));
    pages.ends.put(
        Value.BEFORE_START, new PageEnd(Value.BEFORE_START, 0, List.of(redaction.root())));
    return pages;
  }

  /**
   * A redacted copy of a value, whose parent has the given scope. If the value is long, its later
   * pages are redacted as they are read.
   */
  public static Value ofValue(Value value, Redaction redaction, Redaction.Scope scope) {
    PageRedactor redactor = new PageRedactor(redaction, value.pages, Extent.VALUE);
    List<Redaction.Scope> open = new ArrayList<>(List.of(scope));
    Page first = redactor.redact(new Row(value.row(), 0, value.page, value.row), open);
    if (open.size() == 1) {
      return Value.in(first, 0);
    }
    RedactedPages pages = new RedactedPages(redactor);
    pages.ends.put(first, new PageEnd(value.page, value.pageStart + value.page.rows(), open));
    return Value.at(pages, new Row(0, 0, first, 0));
  }

  /**
   * Returns a redacted copy of a page, from a row on.
   *
   * @param open the scopes of the input and of the containers that are open before that row; on
   *     return, of those that are open where it ends
   */
  private Page redact(Row first, List<Redaction.Scope> open) {
    Page page = first.page();
    long firstRow = first.number() - first.index();
    Copy copy = new Copy(page);
    for (int row = first.index(); row < page.rows(); row++) {
      if (row > first.index() && hasEnded(open)) {
        break;
      }
      Value value = Value.at(unredacted, new Row(firstRow + row, 0, page, row));
      Kind kind = value.kind();
      if (kind.isCloser()) {
        if (!open.removeLast().isSecret() || keepsRows()) {
          copy.add(row, null);
        }
        continue;
      }
      Redaction.Scope scope = scopeOf(value, open);
      if (kind.isText()) {
        copy.add(row, redaction.inText(page.copy(value.start(), value.end())));
      } else if (keepsRows() || !open.getLast().isSecret()) {
        copy.add(row, keepsRows() && kind.isOpener() ? null : scope.replacement(value));
        if (!keepsRows()
            && kind.isOpener()
            && scope.isSecret()
            && value.endsWithin(Value.LONGEST_RECORD)) {
          copy.extendSource(row, value.inputSize());
        }
      }
      if (kind.isOpener()) {
        open.add(scope);
      }
    }
    return copy.finish();
  }

  private boolean hasEnded(List<Redaction.Scope> open) {
    return extent == Extent.VALUE && open.size() == 1;
  }

  /** The redacted page, while it is being written. */
  private final class Copy {
    private final Page page;
    private final PageBuffer copy;
    private final Out bytes = Out.inMemory();

    Copy(Page page) {
      this.page = page;
      this.copy = PageBuffer.blankCopy(page, page.store());
      copy.redacted = true;
      copy.comments = new ArrayList<>();
      copy.reserve(extent == Extent.VALUE ? 0 : page.rows());
    }

    /** Adds a row, with another token in place of its own if one is given. */
    void add(int row, byte @Nullable [] token) {
      addCommentsBefore(page.keyStart(row));
      int keyStart = bytes.size();
      if (page.depth(row) == 0 && page.hasKey(row)) {
        bytes.write(redaction.inText(page.copy(page.keyStart(row), page.keyEnd(row))));
      } else {
        bytes.write(page.bytes(), page.keyStart(row), page.keyEnd(row));
      }
      int start = bytes.size();
      Kind kind = page.kind(row);
      if (token == null) {
        bytes.write(page.bytes(), page.start(row), page.end(row));
      } else {
        bytes.write(token);
        if (!kind.isText()) {
          kind = Kind.STRING;
        }
      }
      copy.add(kind.ordinal(), page.depthCode(row), keyStart, start, start, bytes.size());
      copy.setSource(page.sourceOffset(row), page.sourceStart(row), page.sourceEnd(row));
      bytes.write(' '); // No two rows start at the same position.
    }

    /**
     * Has the row that was just added take as much of the input as the container that it stands
     * for.
     */
    void extendSource(int row, long size) {
      copy.setSource(page.sourceOffset(row), page.sourceStart(row), page.sourceStart(row) + size);
    }

    /** Only the viewer shows comments. They may hold secrets, as text lines may. */
    private void addCommentsBefore(int position) {
      while (keepsRows() && copy.comments.size() < page.comments().size()) {
        Comment next = page.comments().get(copy.comments.size());
        if (next.from() >= position) {
          return;
        }
        int from = bytes.size();
        bytes.write(redaction.inText(page.copy(next.from(), next.to())));
        copy.comments.add(new Comment(next.row(), next.place(), from, bytes.size(), next.target()));
        bytes.write('\n');
      }
    }

    Page finish() {
      addCommentsBefore(Integer.MAX_VALUE);
      copy.bytes = bytes.array();
      copy.resident = bytes.size();
      copy.escapes = page.escapes();
      copy.exit = page.exit();
      copy.ending = page.ending();
      copy.diagnostics = page.diagnostics();
      return copy;
    }
  }

  /** Where a redacted page ends among the scanned ones, and the scopes that are open there. */
  private static final class PageEnd {
    final Page scanned;
    final long nextRow;
    final List<Redaction.Scope> open;
    WeakReference<@Nullable Page> next = new WeakReference<>(null);

    PageEnd(Page scanned, long nextRow, List<Redaction.Scope> open) {
      this.scanned = scanned;
      this.nextRow = nextRow;
      this.open = open;
    }
  }

  /** A reader may turn from any page that it still holds, so each remembers its end. */
  private static final class RedactedPages implements Pages {
    final Map<Page, PageEnd> ends = new WeakHashMap<>();
    private final PageRedactor redactor;

    RedactedPages(PageRedactor redactor) {
      this.redactor = redactor;
    }

    @Override
    public @Nullable Row after(Page page, long number) {
      PageEnd end = requireNonNull(ends.get(page));
      Page next = end.next.get();
      Page scanned = end.scanned;
      long nextRow = end.nextRow;
      List<Redaction.Scope> open = new ArrayList<>(end.open);
      // A page that lies wholly inside a secret has no rows left.
      while (next == null || next.rows() == 0) {
        Row first = redactor.hasEnded(open) ? null : redactor.unredacted.after(scanned, nextRow);
        if (first == null) {
          return null;
        }
        scanned = first.page();
        nextRow += scanned.rows() - first.index();
        next = redactor.redact(first, open);
      }
      ends.putIfAbsent(next, new PageEnd(scanned, nextRow, open));
      end.next = new WeakReference<>(next);
      return new Row(number, 0, next, 0);
    }
  }
}
