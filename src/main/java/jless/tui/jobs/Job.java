package jless.tui.jobs;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import jless.base.InputException;
import jless.base.Threads;
import jless.document.Document;
import jless.document.Index;
import org.jspecify.annotations.Nullable;

/** Work on a thread of its own, which can report progress and be cancelled. */
public final class Job<T> {
  private static final long REPORT_NANOS = 50_000_000;

  private final CompletableFuture<T> result = new CompletableFuture<>();
  private final Runnable wake;
  private volatile boolean cancelled;
  private volatile Runnable onCancel = () -> {};
  private volatile @Nullable Document reading;
  private volatile @Nullable T partial;
  private long nextReport = System.nanoTime() + REPORT_NANOS;

  private Job(Runnable wake) {
    this.wake = wake;
  }

  /** Starts the work. {@code wake} is run whenever there is a new result, whole or partial. */
  public static <T> Job<T> start(Runnable wake, Function<Job<T>, T> work) {
    Job<T> job = new Job<>(wake);
    Threads.start("job", () -> job.run(work));
    return job;
  }

  private void run(Function<Job<T>, T> work) {
    try {
      result.complete(work.apply(this));
    } catch (OutOfMemoryError _) {
      result.completeExceptionally(new InputException("there is not enough memory for that"));
    } catch (RuntimeException | Error e) {
      result.completeExceptionally(e);
    }
    wake.run();
  }

  /** For the work: a document of its own, which shows its progress and stops it when cancelled. */
  public Document open(Index index) {
    return track(Document.inBackground(index, this::isCancelled));
  }

  /** For the work: has its progress go by how far it has read in a document. */
  public Document track(Document document) {
    reading = document;
    return document;
  }

  /** For the work: offers the result so far, which is asked for only if a report is due. */
  public void report(Supplier<T> soFar) {
    if (System.nanoTime() - nextReport >= 0) {
      partial = soFar.get();
      nextReport = System.nanoTime() + REPORT_NANOS;
      wake.run();
    }
  }

  public boolean isCancelled() {
    return cancelled;
  }

  public void cancel() {
    cancelled = true;
    onCancel.run();
  }

  /** For the work: passes a cancellation on to something that does not ask {@link #isCancelled}. */
  public void onCancel(Runnable action) {
    onCancel = action;
    if (cancelled) {
      action.run();
    }
  }

  public boolean isDone() {
    return result.isDone();
  }

  /** How far it has read, from 0 to 100. */
  public int percent() {
    Document document = reading;
    return document == null ? 0 : document.percentRead();
  }

  /** The latest result that it has reported, if any. */
  public @Nullable T partial() {
    return partial;
  }

  /** The result of a job that is done, or the exception that its work threw. */
  public T result() {
    return Threads.result(result);
  }
}
