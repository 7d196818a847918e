package jless.tui.pane;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import jless.base.InputException;
import jless.base.UserException;
import jless.document.Document;
import jless.document.Index;
import jless.format.Numbers;
import jless.format.Out;
import jless.format.OutputException;
import jless.jq.JqCompletions;
import jless.jq.JqListener;
import jless.jq.JqOptions;
import jless.jq.JqOutput;
import jless.jq.JqRun;
import jless.jq.JqSubject;
import jless.json.JsonPath;
import jless.scan.page.Fault;
import jless.source.Spool;
import jless.source.Store;
import jless.tui.jobs.Job;
import org.jspecify.annotations.Nullable;

/** The results of a jq program on a document, which come into a store from the background. */
public final class JqResult implements AutoCloseable {
  /** A preview waits after this much, which is more than a screen can show. */
  private static final long PREVIEW_BYTES = 1 << 18;

  /** A preview may hold no more, as collecting a larger heap would hold up the keys. */
  private static final long PREVIEW_MEMORY = 160 << 20;

  /**
   * A program and what it runs on.
   *
   * @param fileName what {@code input_filename} gives
   * @param commandLine the shell command that gives the same result; null if there is none
   */
  public record Request(
      String program,
      Index source,
      JqSubject subject,
      Map<String, String> environment,
      @Nullable String fileName,
      @Nullable String commandLine) {
    /** The texts that the program could become, as it is only the start of one. */
    public List<String> completions() {
      return JqCompletions.of(
          program, JqOptions.of(environment).allowing(PREVIEW_MEMORY), source, subject);
    }
  }

  private final Request request;
  private final boolean preview;
  private final Runnable wake;
  private final Store store;
  private final CompletableFuture<Boolean> hasResults = new CompletableFuture<>();
  private final CompletableFuture<Boolean> stopped = new CompletableFuture<>();
  private final AtomicReference<@Nullable String> news = new AtomicReference<>();
  private final AtomicLong failures = new AtomicLong();
  private volatile @Nullable String firstFailure;
  private volatile long count = -1;
  private volatile boolean running = true;

  /** Starts the program. A {@code preview} goes only as far as a first screen needs. */
  public JqResult(Request request, boolean preview, Runnable wake) {
    this.request = request;
    this.preview = preview;
    this.wake = wake;
    this.store = Spool.of(this::produce);
  }

  private void produce(OutputStream spool) {
    try {
      JqOptions options = JqOptions.of(request.environment());
      JqRun run =
          new JqRun(
              request.program(),
              preview ? options.allowing(PREVIEW_MEMORY) : options,
              new Listener(true));
      var _ = stopped.thenRun(run::cancel);
      Out out = new Out(new Sink(spool), false, false);
      count =
          run.run(
                  Document.inBackground(request.source(), stopped::isDone),
                  request.subject(),
                  JqOutput.lines(out, false, true))
              .results();
      reportDamage();
    } catch (CancellationException _) {
      news.set("Stopped, so these are only the first results");
    } catch (UserException | InputException | OutputException e) {
      fail(String.valueOf(e.getMessage()));
    } finally {
      news.set(firstFailure == null || stopped.isDone() ? news.get() : problem());
      running = false;
      hasResults.complete(false);
      wake.run();
    }
  }

  /** The program has passed over whatever breaks off. */
  private void reportDamage() {
    Index source = request.source();
    Fault damage = source.table().diagnostics().damage();
    if (damage != null) {
      fail("the input is broken: " + Fault.withoutQuote(damage.describe(source.scan().store())));
    }
  }

  private void fail(String message) {
    if (failures.getAndIncrement() == 0) {
      firstFailure = message;
      tell(message);
    }
  }

  private void tell(String message) {
    news.set(message);
    wake.run();
  }

  public Request request() {
    return request;
  }

  /** Holds the results, a line each. */
  public Store store() {
    return store;
  }

  /** Waits for the first result or the end, and returns whether there is a result. */
  public boolean awaitFirst() {
    return hasResults.join();
  }

  public boolean isRunning() {
    return running;
  }

  /** How many results there are; -1 until the program has come to its end. */
  public long count() {
    return count;
  }

  /** What has gone wrong so far, if anything has. */
  public @Nullable String problem() {
    long more = failures.get() - 1;
    String first = firstFailure;
    return first == null || more == 0
        ? first
        : first + " (and " + Numbers.counted(more, "more error") + ")";
  }

  /** Something to tell the user, or null. */
  @Nullable String takeNews() {
    return news.getAndSet(null);
  }

  /** Stops the program and keeps the results so far; returns whether it was running. */
  public boolean stop() {
    boolean wasRunning = running;
    return stopped.complete(true) && wasRunning;
  }

  /** Finds the row in the source that a part of a result came from, or {@link Document#NONE}. */
  public long origin(JsonPath part, Job<?> job) {
    JqRun run =
        new JqRun(request.program(), JqOptions.of(request.environment()), new Listener(false));
    job.onCancel(run::cancel);
    return run.origin(job.open(request.source()), request.subject(), part.steps());
  }

  @Override
  public void close() {
    stop();
    store.close();
  }

  private final class Listener implements JqListener {
    /** Whether the user is to hear of this run, which is not so for a repeat. */
    private final boolean heard;

    Listener(boolean heard) {
      this.heard = heard;
    }

    @Override
    public void failed(String message) {
      if (heard) {
        fail(message);
      }
    }

    @Override
    public void told(String message) {
      if (heard) {
        tell(message);
      }
    }

    @Override
    public @Nullable String inputName() {
      return request.fileName();
    }
  }

  /** Where a long value is copied from the source, this is the place that notices a stop. */
  private final class Sink extends OutputStream {
    private final OutputStream spool;
    private long written;

    Sink(OutputStream spool) {
      this.spool = spool;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      if (preview && written >= PREVIEW_BYTES) {
        running = false;
        wake.run();
        stopped.join();
      }
      if (stopped.isDone()) {
        throw new CancellationException();
      }
      spool.write(bytes, from, length);
      written += length;
      if (hasResults.complete(true)) {
        wake.run();
      }
    }
  }
}
