package jless.source;

import jless.base.Location;
import jless.source.yaml.SourceMap;
import org.jspecify.annotations.Nullable;

/** A store whose readers wait for its end, however long its producer pauses. */
public record AwaitedStore(Store store) implements Store {
  @Override
  public long size() {
    return store.size();
  }

  @Override
  public boolean isComplete() {
    return store.isComplete();
  }

  @Override
  public boolean isPouring() {
    return !store.isComplete();
  }

  @Override
  public void read(long offset, byte[] into, int at, int length) {
    store.read(offset, into, at, length);
  }

  @Override
  public void awaitMore(long size) {
    store.awaitMore(size);
  }

  @Override
  public Location locate(long offset) {
    return store.locate(offset);
  }

  @Override
  public @Nullable RuntimeException failure() {
    return store.failure();
  }

  @Override
  public boolean isConverted() {
    return store.isConverted();
  }

  @Override
  public @Nullable SourceMap sourceMap() {
    return store.sourceMap();
  }

  @Override
  public void noteDroppedZeros(String spelled, String json) {
    store.noteDroppedZeros(spelled, json);
  }

  @Override
  public void close() {
    store.close();
  }
}
