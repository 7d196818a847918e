package jless.log;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import jless.format.Out;
import jless.format.Role;
import jless.format.Theme;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Records;
import jless.json.Value;
import jless.log.formats.Level;
import jless.query.Condition;
import jless.scan.page.Kind;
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
  public record Criteria(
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

  private final Criteria criteria;
  private final LogRenderer renderer;
  private final Theme theme;
  private final boolean marksGaps;
  private final boolean keepsPrefixes;
  private final TextLines lines;
  private final int lineGap;
  private final Out out;
  private final Out scratch = Out.inMemory();
  private final Deque<Value> waiting = new ArrayDeque<>();

  /** The pieces so far of a long text line. */
  private final Out pieces = Out.inMemory();

  private int owedAfter;
  private boolean skippedAny;

  private long records;
  private long textLines;
  private long chosen;
  private long shown;

  /** {@code out} must be guarded. {@code lineGap} blank lines follow each record. */
  public LogPrinter(LogOptions options, Criteria criteria, int lineGap, Out out) {
    this.criteria = criteria;
    this.renderer = new LogRenderer(options);
    this.theme = options.looks().theme();
    this.marksGaps =
        criteria.before() + criteria.after() > 0 && options.looks().form() != LogOptions.Form.JSON;
    this.keepsPrefixes = !criteria.jsonOnly() || options.looks().form() != LogOptions.Form.JSON;
    this.lines = new TextLines(options);
    this.lineGap = lineGap;
    this.out = out;
  }

  public Counts counts() {
    return new Counts(records, textLines, records + textLines - shown);
  }

  /** Prints an input; returns false once as many lines as were wanted have been. */
  public boolean print(Value input) {
    if (wantsMore() && Records.forEach(input, this::take) && pieces.size() > 0) {
      take(Value.ofText(new byte[0]));
    }
    return wantsMore();
  }

  private boolean take(Value value) {
    if (value.kind() == Kind.TEXT_PIECE) {
      value.token().write(pieces);
    } else if (pieces.size() > 0) {
      item(Value.ofText(Arrays.copyOf(value.token().write(pieces).array(), pieces.size())));
      pieces.clear();
    } else {
      item(value);
    }
    return wantsMore();
  }

  private boolean wantsMore() {
    return chosen < criteria.take() || owedAfter > 0;
  }

  private void item(Value value) {
    boolean isRecord = isRecord(value);
    records += isRecord ? 1 : 0;
    textLines += isRecord ? 0 : 1;
    if (chosen < criteria.take() && isChosen(value, isRecord)) {
      chosen++;
      while (!waiting.isEmpty()) {
        show(waiting.element(), isRecord(waiting.remove()));
      }
      show(value, isRecord);
      owedAfter = criteria.after();
    } else if (isRecord || !criteria.jsonOnly()) {
      boolean passesThrough =
          !isRecord && criteria.grep() == null && criteria.before() + criteria.after() == 0;
      if (owedAfter > 0 || passesThrough) {
        owedAfter = Math.max(0, owedAfter - 1);
        show(value, isRecord);
      } else {
        remember(value);
      }
    }
  }

  private boolean isRecord(Value value) {
    return value.kind().isObject()
        && value.isWhole()
        && (criteria.maxLines() == 0 || LogRenderer.linesOf(value) <= criteria.maxLines());
  }

  private boolean isChosen(Value value, boolean isRecord) {
    if (!isRecord && criteria.jsonOnly()) {
      return false;
    }
    if (isRecord && renderer.isBelow(value, criteria.level())) {
      return false;
    }
    if (isRecord
        && criteria.where() != null
        && !criteria.where().holds(renderer.unwrapped(value))) {
      return false;
    }
    if (criteria.grep() == null) {
      return isRecord || (criteria.level() == null && criteria.where() == null);
    }
    asWritten(value);
    return criteria.grep().isFoundIn(scratch.array(), 0, scratch.size(), isRecord)
        != criteria.invert();
  }

  /** Puts an item in {@link #scratch} as the input has it, or as near to that as is known. */
  private void asWritten(Value value) {
    scratch.clear();
    int end = value.verbatimEnd();
    if (end >= 0) {
      scratch.write(value.bytes(), value.label().from(), end);
    } else {
      new JsonWriter(
              value.label().write(scratch).spaces(value.hasPrefix() ? 1 : 0), Layout.MINIFIED)
          .write(value);
    }
  }

  private void remember(Value value) {
    if (criteria.before() > 0) {
      waiting.add(value.detach());
    }
    if (criteria.before() == 0 || waiting.size() > criteria.before()) {
      waiting.poll();
      skippedAny = true;
    }
  }

  private void show(Value value, boolean isRecord) {
    if (marksGaps && skippedAny && shown > 0) {
      out.paint(theme.style(Role.PREVIEW)).write("--").newline();
    }
    skippedAny = false;
    shown++;
    if (isRecord) {
      renderer.write(value, keepsPrefixes && value.hasPrefix() ? value.label() : null, out);
    } else {
      asWritten(value);
      lines.write(scratch.array(), 0, scratch.size(), out);
    }
    for (int line = isRecord ? lineGap : 0; line >= 0; line--) {
      out.newline();
    }
  }
}
