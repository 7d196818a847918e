package jless.log.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import jless.format.Out;
import jless.format.Role;
import jless.format.Theme;
import jless.json.Text;
import jless.json.Value;
import jless.log.LogOptions;
import jless.log.LogRenderer;
import jless.log.TextLines;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** Writes the chosen lines of a log, one after another, with their context. For one thread. */
final class LogPrinter {
  final LineChooser chooser;
  private final Criteria criteria;
  private final LogRenderer renderer;
  private final TextLines lines;
  private final Theme theme;
  private final boolean asJson;
  private final boolean marksGaps;
  private final boolean keepsPrefixes;
  private final int lineGap;
  private final Deque<Value> waiting = new ArrayDeque<>();
  private int owedAfter;
  private boolean skippedAny;
  private long records;
  private long textLines;
  private long chosen;
  private long shown;

  /** {@code lineGap} blank lines follow each record. */
  LogPrinter(LogOptions options, Criteria criteria, int lineGap) {
    this.asJson = options.looks().form() == LogOptions.Form.JSON;
    this.criteria = criteria;
    this.chooser = new LineChooser(options, criteria);
    this.renderer = new LogRenderer(options);
    this.lines = new TextLines(options);
    this.theme = options.looks().theme();
    this.marksGaps = criteria.hasContext() && !asJson;
    this.keepsPrefixes = !criteria.jsonOnly() || !asJson;
    this.lineGap = lineGap;
  }

  /** The lines since the last call. */
  LineCounts takeCounts() {
    LineCounts counts = new LineCounts(records, textLines, shown);
    records = 0;
    textLines = 0;
    shown = 0;
    return counts;
  }

  long shown() {
    return shown;
  }

  boolean wantsMore() {
    return chosen < criteria.take() || owedAfter > 0;
  }

  /** Takes the next record or text line. {@code out} must be guarded. */
  void add(Value value, Out out) {
    boolean isRecord = chooser.isRecord(value);
    records += isRecord ? 1 : 0;
    textLines += isRecord ? 0 : 1;
    LineChooser.Choice choice = chooser.choose(value, isRecord);
    if (choice == LineChooser.Choice.CHOSEN && chosen < criteria.take()) {
      chosen++;
      while (!waiting.isEmpty()) {
        show(waiting.element(), chooser.isRecord(waiting.remove()), null, out);
      }
      show(value, isRecord, chooser.reshaped(), out);
      owedAfter = criteria.after();
    } else if (choice != LineChooser.Choice.HIDDEN) {
      boolean passesThrough = !isRecord && criteria.grep() == null && !criteria.hasContext();
      if (owedAfter > 0 || passesThrough) {
        owedAfter = Math.max(0, owedAfter - 1);
        show(value, isRecord, null, out);
      } else {
        remember(value);
      }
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

  private void show(Value value, boolean isRecord, @Nullable List<Value> reshaped, Out out) {
    if (marksGaps && skippedAny && shown > 0) {
      out.paint(theme.style(Role.PREVIEW)).write("--").newline();
    }
    skippedAny = false;
    shown++;
    Text prefix = keepsPrefixes && value.hasPrefix() ? value.label() : null;
    if (reshaped == null) {
      write(value, isRecord, prefix, out);
      return;
    }
    for (Value result : reshaped) {
      // A string is shown as a line of text, unless the output is to be JSON.
      boolean asText = result.kind() == Kind.STRING && !asJson;
      write(
          asText ? Value.ofText(result.text().getBytes(UTF_8)) : result,
          result.kind().isObject(),
          prefix,
          out);
    }
  }

  private void write(Value value, boolean isRecord, @Nullable Text prefix, Out out) {
    if (isRecord) {
      renderer.write(value, prefix, out);
    } else {
      Out text = chooser.asWritten(value);
      lines.write(text.array(), 0, text.size(), out);
    }
    for (int line = isRecord ? lineGap : 0; line >= 0; line--) {
      out.newline();
    }
  }
}
