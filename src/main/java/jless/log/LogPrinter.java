package jless.log;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import jless.document.Cursor;
import jless.format.Layout;
import jless.format.Out;
import jless.format.Printer;
import jless.format.Role;
import jless.format.Theme;
import jless.query.Condition;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.search.pattern.RegexMatcher;
import org.jspecify.annotations.Nullable;

/** Streams a log: chooses among its records and text lines, and writes them with their context. */
public final class LogPrinter {
  /**
   * Which lines are shown. Text lines have no level and no fields, so under {@code level} or {@code
   * where} alone they pass through, but are not counted as chosen.
   *
   * @param take stop after this many have been chosen
   * @param maxLines a record on more lines than this is text; 0 for no limit
   */
  public record Choice(
      @Nullable Level level,
      @Nullable Condition where,
      @Nullable RegexMatcher grep,
      boolean invert,
      boolean jsonOnly,
      int before,
      int after,
      long take,
      int maxLines) {}

  /** How many lines there were of each sort. */
  public record Counts(long records, long textLines, long filtered) {}

  private final Choice choice;
  private final LogRenderer renderer;
  private final Theme theme;
  private final boolean marksGaps;
  private final boolean keepsPrefixes;
  private final @Nullable TextRedactor redactor;
  private final int lineGap;
  private final Out out;
  private final Out scratch = Out.inMemory();
  private final Deque<Page> waiting = new ArrayDeque<>();
  private int owedAfter;
  private boolean skippedAny;

  private long records;
  private long textLines;
  private long chosen;
  private long shown;

  /** {@code out} must be guarded. {@code lineGap} blank lines follow each record. */
  public LogPrinter(LogOptions options, Choice choice, int lineGap, Out out) {
    this.choice = choice;
    this.renderer = new LogRenderer(options);
    this.theme = options.looks().theme();
    this.marksGaps =
        choice.before() + choice.after() > 0 && options.looks().form() != LogOptions.Form.JSON;
    this.keepsPrefixes = !choice.jsonOnly() || options.looks().form() != LogOptions.Form.JSON;
    this.redactor =
        options.fields().redact().isEmpty() ? null : new TextRedactor(options.fields().redact());
    this.lineGap = lineGap;
    this.out = out;
  }

  public Counts counts() {
    return new Counts(records, textLines, records + textLines - shown);
  }

  /** Prints from the cursor to the end of its input; false if as many as were wanted have been. */
  public boolean print(Cursor cursor) {
    while (wantsMore() && cursor.hasRow()) {
      if (holdsRecords(cursor)) {
        cursor.next();
        while (wantsMore() && cursor.hasValue()) {
          item(cursor);
        }
        cursor.next();
      } else {
        item(cursor);
      }
    }
    return wantsMore();
  }

  /** Whether the value at the cursor is an array of records, rather than one record. */
  public static boolean holdsRecords(Cursor cursor) {
    if (cursor.kind() != Kind.ARRAY) {
      return false;
    }
    try (Cursor first = cursor.fork()) {
      first.next();
      return first.hasRow() && first.kind() == Kind.OBJECT;
    }
  }

  private boolean wantsMore() {
    return chosen < choice.take() || owedAfter > 0;
  }

  private void item(Cursor cursor) {
    Cursor value = cursor.kind() == Kind.TEXT_PIECE ? longLine(cursor) : cursor.takeWhole();
    Page page = value.page();
    int row = value.row();
    boolean isRecord = isRecord(page, row);
    records += isRecord ? 1 : 0;
    textLines += isRecord ? 0 : 1;
    if (chosen < choice.take() && isChosen(value, isRecord)) {
      chosen++;
      while (!waiting.isEmpty()) {
        show(waiting.peek(), 0, isRecord(waiting.remove(), 0));
      }
      show(page, row, isRecord);
      owedAfter = choice.after();
    } else if (isRecord || !choice.jsonOnly()) {
      boolean passesThrough =
          !isRecord && choice.grep() == null && choice.before() + choice.after() == 0;
      if (owedAfter > 0 || passesThrough) {
        owedAfter = Math.max(0, owedAfter - 1);
        show(page, row, isRecord);
      } else {
        remember(page, row);
      }
    }
  }

  /** The pieces of a long text line, as the rows of one page. */
  private static Cursor longLine(Cursor cursor) {
    PageBuffer line = cursor.page().blankCopy();
    for (boolean more = true; more && cursor.hasRow(); cursor.next()) {
      line.append(cursor.page(), cursor.row());
      more = cursor.kind() == Kind.TEXT_PIECE;
    }
    return Cursor.within(line, 0);
  }

  private static int lastRow(Page page, int row) {
    return page.kind(row) == Kind.TEXT_PIECE ? page.rows() - 1 : page.lastRowOf(row);
  }

  private boolean isRecord(Page page, int row) {
    if (!page.kind(row).isObject()) {
      return false;
    }
    int last = page.lastRowOf(row);
    return !page.isMissing(last)
        && (choice.maxLines() == 0
            || page.lineBreaks(page.start(row), page.end(last)) < choice.maxLines());
  }

  private boolean isChosen(Cursor value, boolean isRecord) {
    if (!isRecord && choice.jsonOnly()) {
      return false;
    }
    if (isRecord && renderer.isBelow(value, choice.level())) {
      return false;
    }
    if (isRecord && choice.where() != null && !choice.where().holds(renderer.unwrapped(value))) {
      return false;
    }
    if (choice.grep() == null) {
      return isRecord || (choice.level() == null && choice.where() == null);
    }
    asWritten(value.page(), value.row());
    return choice.grep().isFoundIn(scratch.array(), 0, scratch.size(), isRecord) != choice.invert();
  }

  /** Puts an item in {@link #scratch} as the input has it, or as near to that as is known. */
  private void asWritten(Page page, int row) {
    scratch.clear();
    if (page.isVerbatim() || page.kind(row).isText()) {
      scratch.write(page.bytes(), page.keyStart(row), page.end(lastRow(page, row)));
    } else {
      scratch
          .write(page.bytes(), page.keyStart(row), page.keyEnd(row))
          .spaces(page.hasKey(row) ? 1 : 0);
      new Printer(scratch, Layout.MINIFIED).print(Cursor.within(page, row));
    }
  }

  private void remember(Page page, int row) {
    if (choice.before() > 0) {
      PageBuffer copy = page.blankCopy();
      IntStream.rangeClosed(row, lastRow(page, row)).forEach(each -> copy.append(page, each));
      waiting.add(copy);
    }
    if (choice.before() == 0 || waiting.size() > choice.before()) {
      waiting.poll();
      skippedAny = true;
    }
  }

  private void show(Page page, int row, boolean isRecord) {
    if (marksGaps && skippedAny && shown > 0) {
      out.paint(theme.style(Role.PREVIEW)).write("--").newline();
    }
    skippedAny = false;
    shown++;
    if (isRecord) {
      renderer.write(page, row, new Prefix(page, row, keepsPrefixes), out);
    } else {
      asWritten(page, row);
      if (redactor != null) {
        redactor.redact(scratch);
      }
      MessageWriter.writeText(
          scratch.array(), 0, scratch.size(), out.paint(theme.style(Role.TEXT)));
    }
    for (int line = isRecord ? lineGap : 0; line >= 0; line--) {
      out.newline();
    }
  }
}
