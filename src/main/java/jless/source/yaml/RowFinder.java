package jless.source.yaml;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Converts documents again, discarding the output, to find the origins of the rows at some offsets.
 * The row at an offset is the last one that starts at or before it.
 */
final class RowFinder extends DocumentOutput {
  /** The origin of each offset's row, as far as {@link #search} has come. */
  final @Nullable Definition[] origins;

  private final long[] offsets;

  /** The offset in the converted text at which this output's position would be 0. */
  private long base;

  /** The offsets before this index have been passed. */
  private int next;

  private int firstInDocument;
  private @Nullable Definition last;

  /** {@code offsets} must be in ascending order. */
  RowFinder(long[] offsets) {
    this.offsets = offsets;
    this.origins = new Definition[offsets.length];
  }

  /** Says that the next document is the one that was written at an offset. */
  void continueAt(long offset) {
    base = offset - position();
  }

  /** The offset at which the next document was written. */
  long offset() {
    return base + position();
  }

  /** Converts a document, and returns the index of the first offset that lies beyond it. */
  int search(YamlDocument document) throws IOException {
    firstInDocument = next;
    last = null;
    try {
      DocumentConverter.convert(document, this);
      passTo(offset());
    } catch (CancellationException _) {
      // All the rows were found in a large document.
    }
    return next;
  }

  private void passTo(long offset) {
    for (; next < offsets.length && offsets[next] < offset; next++) {
      origins[next] = last;
    }
  }

  @Override
  void rowStarts(int pending, Definition origin) {
    if (last == null) {
      last = origin;
    }
    passTo(offset() + pending);
    last = origin;
    if (next == offsets.length && isCommitted()) {
      throw new CancellationException(); // Until then, the rows might be replaced by text.
    }
  }

  @Override
  void rollBack() {
    super.rollBack();
    next = firstInDocument;
    last = null;
  }

  @Override
  boolean needsOrigins() {
    return true;
  }

  @Override
  boolean isAnnotated() {
    return true;
  }

  @Override
  void pass(byte[] output, int count) {}
}
