package jless.tui.commands;

import java.util.function.Function;
import jless.format.Numbers;
import jless.scan.scalar.Dialect;
import jless.tui.PromptPreview;
import jless.tui.Session;
import jless.tui.pane.JqResult;
import jless.tui.pane.Pane;
import jless.view.Highlighter;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/**
 * Shows the result of the program that is being typed, or while that has none, the last that had.
 */
final class JqPreview implements PromptPreview {
  private final Session session;
  private final Function<String, JqResult.Request> requests;
  private final String subject;
  private String program = "";

  /** The run of the present line. Once it is shown, {@link #shown} owns it. */
  private @Nullable JqResult attempt;

  private @Nullable Pane shown;

  /** {@code subject} says what the program runs on. */
  JqPreview(Session session, Function<String, JqResult.Request> requests, String subject) {
    this.subject = subject;
    this.session = session;
    this.requests = requests;
  }

  @Override
  public View refresh(String line, View view) {
    if (!line.strip().equals(program)) {
      program = line.strip();
      dropAttempt();
      attempt =
          program.isEmpty() ? null : new JqResult(requests.apply(program), true, session.wake());
    }
    if (attempt == null) {
      show(null);
    } else if (isReady(attempt)) {
      Pane pane = session.pane().overlay("jq", attempt.store(), Dialect.LENIENT, session.display());
      pane.producer().own(attempt);
      pane.startScan();
      show(pane);
    }
    if (shown == null) {
      return view;
    }
    shown.refresh(view.width(), view.height());
    return shown.view();
  }

  /** Whether it is not shown yet, and has a result or has ended well without one. */
  private boolean isReady(JqResult result) {
    return !isShown(result)
        && (result.store().size() > 0 || (result.count() == 0 && result.problem() == null));
  }

  private boolean isShown(JqResult result) {
    return shown != null && result.equals(shown.producer().result());
  }

  private void show(@Nullable Pane pane) {
    if (shown != null) {
      shown.close();
    }
    shown = pane;
  }

  private void dropAttempt() {
    if (attempt != null && isShown(attempt)) {
      attempt.stop();
    } else if (attempt != null) {
      attempt.close();
    }
    attempt = null;
  }

  @Override
  public Highlighter highlighter() {
    return Highlighter.NONE;
  }

  @Override
  public String note() {
    if (attempt == null) {
      return "A jq program for " + subject + "; Tab completes";
    }
    String problem = attempt.problem();
    if (problem != null || attempt.isRunning()) {
      return problem != null ? problem : "Running…";
    }
    return attempt.count() < 0
        ? "The start of the result; Enter goes on"
        : Numbers.counted(attempt.count(), "result") + ", from " + subject;
  }

  @Override
  public boolean isBusy() {
    // A preview that has paused is never read to its end, and its first rows are enough.
    boolean reading =
        shown != null
            && shown.view().document().isBusy()
            && (shown.index().scan().store().isComplete() || shown.view().isEmpty());
    return reading || (attempt != null && (attempt.isRunning() || isReady(attempt)));
  }

  @Override
  public void close() {
    dropAttempt();
    show(null);
  }
}
