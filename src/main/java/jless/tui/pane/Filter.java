package jless.tui.pane;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jless.base.InputException;
import jless.document.Document;
import jless.document.Index;
import jless.document.RowSet;
import jless.document.Selection;
import jless.format.OutputException;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.json.Records;
import jless.log.formats.Level;
import jless.log.time.TimeRange;
import jless.tui.jobs.Job;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** Judges records in the background, and goes on as more of them arrive. */
public final class Filter implements AutoCloseable {
  /**
   * What passes: a predicate or a /pattern, if the text is not empty, a least level and a range of
   * time.
   */
  public record Spec(String text, @Nullable Level level, TimeRange range) {
    public static final Spec NONE = new Spec("", null, TimeRange.ALL);

    public Spec withText(String other) {
      return new Spec(other, level, range);
    }

    public Spec withLevel(@Nullable Level other) {
      return new Spec(text, other, range);
    }

    public Spec withRange(TimeRange other) {
      return new Spec(text, level, other);
    }

    /** Whether it goes by a level or a time, and so is about the records of the whole input. */
    public boolean isForLog() {
      return level != null || !range.isAll();
    }

    /** Whether a filter's text is only words, which the user may have meant to search for. */
    public static boolean isBareText(String text) {
      return !text.isEmpty()
          && text.codePoints().allMatch(c -> Character.isLetterOrDigit(c) || " _-".indexOf(c) >= 0);
    }

    /** As the status row shows it. */
    @Override
    public String toString() {
      return Stream.of(level == null ? "" : "level ≥ " + level.label(), range.toString(), text)
          .filter(part -> !part.isEmpty())
          .collect(Collectors.joining(", "));
    }

    /** What to tell the user when no record passes, with the way out. */
    public String whyNothingPasses() {
      if (!isForLog() && isBareText(text) && !text.contains(" ")) {
        return "No record has ." + text + " set; to search for text, write /" + text;
      }
      List<String> commands =
          Stream.of(
                  level == null ? "" : ":level",
                  range.since() == null ? "" : ":since",
                  range.until() == null ? "" : ":until",
                  text.isEmpty() ? "" : ":filter")
              .filter(command -> !command.isEmpty())
              .toList();
      if (level != null && commands.size() == 1) {
        return "No record is at level " + level.label() + " or above; :level shows all";
      }
      return "Nothing passes the filter; "
          + String.join(" and ", commands)
          + (commands.size() == 1 ? " clears it" : " clear it");
    }

    public boolean isNone() {
      return text.isEmpty() && !isForLog();
    }
  }

  private final Spec spec;
  private final Records records;
  private final JsonPath containerPath;
  private final RecordTest test;
  private final Runnable wake;

  // These belong to the job that is running, and pass from one job to the next.
  private final RowSet.Builder hidden = new RowSet.Builder();
  private long frontier;
  private long passed;
  private long judged;

  private @Nullable Job<Selection> job;
  private Selection selection;
  private boolean behind = true;
  private @Nullable String failure;

  // At first the focus keeps to the row that passes nearest to where it was, until the user moves
  // it.
  private long origin = Document.NONE;
  private long standingIn = Document.NONE;

  Filter(View view, Spec spec, Records records, Runnable wake) {
    this.spec = spec;
    this.records = records;
    this.containerPath = DocumentPaths.of(view.document(), records.container());
    this.test = new RecordTest(spec.text(), spec.level(), spec.range(), view);
    this.wake = wake;
    this.frontier = records.parent(view.document()) + 1;
    this.selection = selection(true);
  }

  /**
   * Whether the record that had the focus has yet to be judged, so that the focus may come back.
   */
  boolean isSettling() {
    return selection.busy() && origin >= selection.frontier();
  }

  /** Whether it has hidden the value that had the focus, and so moved that. */
  public boolean hasMovedFocus() {
    return origin != standingIn;
  }

  public Spec spec() {
    return spec;
  }

  public Records records() {
    return records;
  }

  JsonPath containerPath() {
    return containerPath;
  }

  public @Nullable String failure() {
    return failure;
  }

  /** Gives the view the latest verdicts, and has any new rows judged. */
  @SuppressWarnings("ReferenceEquality") // Each report is a new object.
  View update(View view, boolean documentGrew) {
    behind |= documentGrew;
    collect();
    if (job == null && behind && failure == null) {
      behind = false;
      Index index = view.document().index();
      job = Job.start(wake, self -> judge(self.open(index), self));
    }
    Selection before = view.selection();
    if (selection == before) {
      return view;
    }
    origin = before != null && before.busy() && view.focus() == standingIn ? origin : view.focus();
    View filtered = view.filtered(selection, origin);
    standingIn = filtered.focus();
    return filtered;
  }

  private void collect() {
    if (job == null || !job.isDone()) {
      selection = job == null ? selection : Objects.requireNonNullElse(job.partial(), selection);
      return;
    }
    try {
      selection = job.result();
    } catch (InputException | OutputException e) {
      failure = "the filter stopped: " + e.getMessage();
      selection = selection(false);
    }
    job = null;
  }

  /** Goes on from the frontier, and stops before a record whose end has not arrived. */
  private Selection judge(Document document, Job<Selection> self) {
    boolean finished =
        records.forEach(
            document,
            frontier,
            record -> {
              boolean passes = test.passes(document, record);
              long last = record.lastRow();
              if (last == Document.NONE) {
                return false;
              }
              hidden.add(record.row(), passes ? 0 : last + 1);
              passed += passes ? 1 : 0;
              frontier = last + 1;
              if (++judged % 16 == 0) {
                self.report(() -> selection(true));
              }
              return true;
            });
    test.report(document.index().scan().store().isComplete());
    frontier = finished ? document.childrenEnd(records.container()) : frontier;
    return selection(false);
  }

  private Selection selection(boolean busy) {
    return new Selection(records.container(), hidden.build(), frontier, passed, judged, busy);
  }

  @Override
  public void close() {
    if (job != null) {
      job.cancel();
    }
    test.abort();
  }
}
