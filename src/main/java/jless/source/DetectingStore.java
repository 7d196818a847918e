package jless.source;

import static java.util.Objects.requireNonNull;

import jless.base.Threads;
import jless.source.yaml.SourceMap;
import jless.source.yaml.YamlConverter;
import jless.source.yaml.YamlDetector.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * The viewer's store over text that may be YAML. It is empty until the first lines have settled
 * that. From then on it is either the text itself or the text's conversion to JSON.
 */
final class DetectingStore implements Store {
  /** A pipe that pauses for this long is judged by the lines that it has sent. */
  private static final long PATIENCE_MILLIS = 500;

  private static final long POLL_MILLIS = 10;

  private final Store text;

  private final YamlReading yaml;
  private final Runnable closeText;
  private volatile @Nullable Store chosen;
  private volatile @Nullable SourceMap sourceMap;
  private long judgedSize;
  private long judgedMillis;
  private boolean closed;

  DetectingStore(Store text, YamlReading yaml, Runnable closeText) {
    this.yaml = yaml;
    this.text = text;

    this.closeText = closeText;
  }

  private @Nullable Store chosen() {
    Store store = chosen;
    return store != null ? store : choose();
  }

  private synchronized @Nullable Store choose() {
    boolean complete = text.isComplete();
    long size = text.size();
    if (chosen != null || (size == 0 && !complete)) {
      return chosen;
    }
    long now = System.nanoTime() / 1_000_000;
    if (size != judgedSize) {
      judgedMillis = now;
    }
    judgedSize = size;
    Verdict verdict = yaml.decide(text, complete || now - judgedMillis >= PATIENCE_MILLIS, true);
    if (verdict.isYaml()) {
      SourceMap map = new SourceMap(offset -> new StoreStream(text, offset, false));
      sourceMap = map;
      chosen =
          Spool.of(
              out ->
                  YamlConverter.convert(
                      yaml.watched(new StoreStream(text, 0, true)), out, true, map),
              () -> true);
    } else if (verdict == Verdict.OTHER) {
      chosen = text;
    }
    return chosen;
  }

  @Override
  public long size() {
    Store store = chosen();
    return store == null ? 0 : store.size();
  }

  @Override
  public boolean isComplete() {
    Store store = chosen();
    return store != null && store.isComplete();
  }

  @Override
  public boolean isPouring() {
    Store store = chosen();
    return text.isPouring()
        || (store != null && !store.isComplete() && (text.isComplete() || store.isPouring()));
  }

  @Override
  public void read(long offset, byte[] into, int at, int length) {
    if (length > 0) {
      requireNonNull(chosen).read(offset, into, at, length);
    }
  }

  @Override
  public void awaitMore(long size) {
    text.awaitMore(0);
    while (chosen() == null) {
      Threads.sleep(POLL_MILLIS);
    }
    requireNonNull(chosen).awaitMore(size);
  }

  @Override
  public @Nullable RuntimeException failure() {
    Store store = chosen;
    return store == null ? null : store.failure();
  }

  @Override
  public boolean isConverted() {
    return sourceMap != null;
  }

  @Override
  public void noteDroppedZeros(String spelled, String json) {
    yaml.noteDroppedZeros(spelled, json);
  }

  @Override
  public @Nullable SourceMap sourceMap() {
    return sourceMap;
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    if (chosen == null) {
      chosen = new MemoryStore(new byte[0]);
    } else if (sourceMap != null) {
      chosen.close();
    }
    closeText.run();
  }
}
