package jless.source.yaml;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import jless.base.Threads;
import org.jspecify.annotations.Nullable;

/**
 * Converts a stream of YAML documents on several threads. Each thread takes a batch of documents
 * from the splitter, converts it in memory, and writes it when all earlier batches are written.
 */
public final class YamlConverter {
  /** More threads would outrun the splitter, and each may hold a few megabytes. */
  private static final int MAX_WORKERS = Math.min(Threads.WORKERS, 8);

  /** Hears how a conversion is going, in the order of the input. */
  public interface Listener {
    /** The document at {@code start} is about to be written at {@code offset} in the output. */
    default void reached(DocumentStart start, long offset) {}

    /** A document is broken. The message has the line and column. */
    default void broken(String message) {}
  }

  private final OutputStream out;
  private final boolean annotated;
  private final Listener listener;

  // Guarded by the splitter's monitor.
  private final DocumentSplitter splitter;
  private long batchesTaken;
  private int workers;

  // Guarded by this object's monitor.
  private long batchesWritten;
  private boolean finished;
  private @Nullable Throwable failure;

  /** Used only by the thread whose batch is being written. */
  private long written;

  private YamlConverter(InputStream in, OutputStream out, boolean annotated, Listener listener) {
    this.annotated = annotated;
    this.splitter = new DocumentSplitter(in, DocumentStart.FIRST);
    this.out = out;
    this.listener = listener;
  }

  /**
   * Converts all of the input, to the format that {@link Markup} describes, with comments and
   * labels if {@code annotated}.
   */
  public static void convert(InputStream in, OutputStream out, boolean annotated, Listener listener)
      throws IOException {
    YamlConverter converter = new YamlConverter(in, out, annotated, listener);
    converter.addWorker();
    Throwable failure = converter.awaitEnd();
    if (failure instanceof IOException e) {
      throw e;
    } else if (failure instanceof RuntimeException e) {
      throw e;
    } else if (failure instanceof Error e) {
      throw e;
    }
  }

  private void addWorker() {
    workers++;
    Threads.start("yaml", new Worker());
  }

  private synchronized @Nullable Throwable awaitEnd() {
    while (!finished) {
      Threads.await(this, 0);
    }
    return failure;
  }

  /** Waits until the earlier batches are written; returns false if the conversion ends first. */
  private synchronized boolean awaitTurn(long batch) {
    while (batchesWritten < batch && !finished) {
      Threads.await(this, 0);
    }
    return !finished;
  }

  private synchronized void endTurn() {
    batchesWritten++;
    notifyAll();
  }

  /** Ends the conversion once the earlier batches are written. */
  private synchronized void finish(long batch, @Nullable Throwable cause) {
    if (awaitTurn(batch)) {
      finished = true;
      failure = cause;
      notifyAll();
    }
  }

  private final class Worker extends DocumentOutput implements Runnable {
    private final List<String> errors = new ArrayList<>();
    private long batch;
    private @Nullable DocumentStart unannounced;

    @Override
    public void run() {
      try {
        while (convertBatch()) {
          endTurn();
        }
        finish(batch, null);
      } catch (IOException | RuntimeException | Error e) {
        finish(batch, e);
      }
    }

    /** Returns false at the end of the input. */
    private boolean convertBatch() throws IOException {
      List<YamlDocument> documents;
      synchronized (splitter) {
        batch = batchesTaken++;
        documents = splitter.nextBatch();
        if (documents.isEmpty()) {
          return false;
        }
        if (documents.getFirst().rest() != null) {
          convert(documents); // It is read through the splitter, so the others have to wait.
          return true;
        }
        if (workers < MAX_WORKERS && batch > 0 && splitter.mayHaveMore()) {
          addWorker();
        }
      }
      convert(documents);
      return true;
    }

    private void convert(List<YamlDocument> documents) throws IOException {
      unannounced = documents.getFirst().start();
      try {
        for (YamlDocument document : documents) {
          DocumentConverter.convert(document, this);
        }
      } finally {
        flush();
      }
    }

    @Override
    boolean isAnnotated() {
      return annotated;
    }

    @Override
    void broken(YamlError error) {
      errors.add(String.valueOf(error.getMessage()));
    }

    @Override
    void pass(byte[] output, int count) throws IOException {
      if (!awaitTurn(batch)) {
        throw new CancellationException();
      }
      if (unannounced != null) {
        listener.reached(unannounced, written);
        unannounced = null;
      }
      for (String error : errors) {
        listener.broken(error);
      }
      errors.clear();
      out.write(output, 0, count);
      written += count;
    }
  }
}
