package jless.tui;

import java.util.BitSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import jless.base.InputException;
import jless.base.Threads;
import jless.base.UserException;
import jless.document.Cursor;
import jless.document.Document;
import jless.document.Index;
import jless.document.Selection;
import jless.format.Layout;
import jless.format.Out;
import jless.format.Printer;
import jless.log.Level;
import jless.log.LogRenderer;
import jless.query.Condition;
import jless.query.DocumentPaths;
import jless.query.JsonPath;
import jless.search.pattern.Regex;
import jless.search.pattern.RegexMatcher;
import jless.view.Mode;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/** Judges the children of one container in the background, and goes on as more of them arrive. */
final class Filter implements AutoCloseable {
  private static final long REPORT_NANOS = 50_000_000;

  /** What passes: a predicate or a /pattern, if the text is not empty, and a least level. */
  record Spec(String text, @Nullable Level level) {
    static final Spec NONE = new Spec("", null);

    Spec withText(String other) {
      return new Spec(other, level);
    }

    Spec withLevel(@Nullable Level other) {
      return new Spec(text, other);
    }

    boolean isNone() {
      return text.isEmpty() && level == null;
    }
  }

  private final Spec spec;
  private final long parent;
  private final JsonPath parentPath;
  private final Runnable wake;
  private final @Nullable Condition condition;
  private final @Nullable RegexMatcher pattern;
  private final LogRenderer logs;

  /** Whether a predicate sees a record as log mode shows it. */
  private final boolean unwraps;

  private final Out line = Out.inMemory();
  private final Out shownLine = Out.inMemory();
  private final Printer printer = new Printer(line, Layout.ONE_LINE);
  private final Semaphore grown = new Semaphore(1);
  private final BitSet shown = new BitSet();
  private volatile Selection selection;
  private volatile @Nullable String failure;
  private volatile boolean closed;

  /**
   * Starts it.
   *
   * @throws UserException if the predicate or the pattern is wrong
   */
  Filter(Session session, View view, Spec spec, long parent) {
    Document document = view.document();
    boolean byText = spec.text().startsWith("/");
    this.spec = spec;
    this.parent = parent;
    this.parentPath = parent == Document.NONE ? JsonPath.ROOT : DocumentPaths.of(document, parent);
    this.wake = session.wake;
    this.pattern = byText ? Regex.typed(spec.text().substring(1)).matcher() : null;
    this.condition = byText || spec.text().isEmpty() ? null : Condition.parse(spec.text());
    this.logs = session.display().logLines().get();
    this.unwraps = view.mode() == Mode.LOG;
    this.selection = new Selection(parent, new BitSet(), 0, true);
    Index index = document.index();
    Threads.start("filter", () -> run(Document.inBackground(index, () -> closed)));
  }

  Spec spec() {
    return spec;
  }

  JsonPath parentPath() {
    return parentPath;
  }

  Selection selection() {
    return selection;
  }

  @Nullable String failure() {
    return failure;
  }

  /** Gives the view the latest verdicts; returns whether there were new ones. */
  @SuppressWarnings("ReferenceEquality")
  boolean update(View view, boolean documentGrew) {
    if (documentGrew) {
      grown.release();
    }
    Selection latest = selection;
    boolean changed = latest != view.selection();
    if (changed) {
      view.select(latest);
    }
    return changed;
  }

  private void run(Document document) {
    try {
      while (!closed) {
        grown.acquireUninterruptibly();
        grown.drainPermits();
        document.refresh();
        judge(document);
      }
    } catch (CancellationException _) {
      // It was closed.
    } catch (InputException | OutOfMemoryError e) {
      failure = "the filter stopped: " + e.getMessage();
      publish(selection.judged(), false);
    }
  }

  /** Goes on from the last child that was judged, since that may have been unfinished. */
  private void judge(Document document) {
    int index = (int) Math.max(0, selection.judged() - 1);
    long row = document.awaitChild(parent, index);
    long nextReport = System.nanoTime() + REPORT_NANOS;
    for (Cursor cursor = row == Document.NONE ? null : document.cursor(row);
        cursor != null && cursor.hasValue(); ) {
      if (index == Integer.MAX_VALUE - 1) {
        throw new InputException("there are more than 2,147,483,646 records");
      }
      shown.set(index++, passes(cursor));
      cursor.skipValue();
      if (index % 16 == 0 && System.nanoTime() - nextReport >= 0) {
        nextReport = System.nanoTime() + REPORT_NANOS;
        publish(index, true);
      }
    }
    publish(row == Document.NONE ? selection.judged() : index, false);
  }

  private void publish(long judged, boolean busy) {
    selection = new Selection(parent, (BitSet) shown.clone(), judged, busy);
    wake.run();
  }

  private boolean passes(Cursor value) {
    if (condition != null
        && (value.kind().isText() || !condition.holds(unwraps ? logs.unwrapped(value) : value))) {
      return false;
    }
    if (logs.isBelow(value, spec.level())) {
      return false;
    }
    if (pattern == null) {
      return true;
    }
    line.clear();
    if (value.depth() == 0 && value.page().hasKey(value.row())) {
      line.text(value.page(), value.page().keyStart(value.row()), value.page().keyEnd(value.row()))
          .write(' ');
    }
    printer.print(value.fork());
    shownLine.clear().token(line.array(), 0, line.size());
    return pattern.isFoundIn(shownLine.array(), 0, shownLine.size(), false);
  }

  @Override
  public void close() {
    closed = true;
    grown.release();
    if (pattern != null) {
      pattern.abort();
    }
    if (condition != null) {
      condition.abort();
    }
  }
}
