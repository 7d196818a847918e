package jless.source.yaml;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.LongFunction;

/**
 * Maps offsets in converted YAML back to the YAML. It keeps only a checkpoint every so often, and
 * answers a question by converting again from the nearest one.
 */
public final class SourceMap implements YamlConverter.Listener {
  private static final int CHECKPOINT_SPACING = 1 << 16;

  private final LongFunction<InputStream> yamlFrom;
  private final NavigableMap<Long, DocumentStart> checkpoints = new TreeMap<>();

  /** {@code yamlFrom} reads the YAML that has arrived so far, from an offset. */
  public SourceMap(LongFunction<InputStream> yamlFrom) {
    this.yamlFrom = yamlFrom;
    checkpoints.put(0L, DocumentStart.FIRST);
  }

  @Override
  public synchronized void reached(DocumentStart start, long offset) {
    if (offset - checkpoints.lastKey() >= CHECKPOINT_SPACING) {
      checkpoints.put(offset, start);
    }
  }

  /** The line of the YAML that defines the row at an offset. */
  public long lineOf(long offset) {
    Map.Entry<Long, DocumentStart> checkpoint;
    synchronized (this) {
      checkpoint = requireNonNull(checkpoints.floorEntry(offset));
    }
    DocumentStart start = checkpoint.getValue();
    RowFinder finder = new RowFinder(offset - checkpoint.getKey(), start.line());
    try {
      finder.search(new DocumentSplitter(yamlFrom.apply(start.offset()), start));
    } catch (CancellationException | IOException _) {
      // The row was reached, or else the input failed and the last line read is the nearest.
    }
    return finder.line;
  }

  /** Discards the output, and remembers the last row that starts at or before an offset. */
  private static final class RowFinder extends DocumentOutput {
    private final long offset;
    private long line;

    RowFinder(long offset, long line) {
      this.offset = offset;
      this.line = line;
    }

    void search(DocumentSplitter splitter) throws IOException {
      for (var batch = splitter.nextBatch(); !batch.isEmpty(); batch = splitter.nextBatch()) {
        for (YamlDocument document : batch) {
          DocumentConverter.convert(document, this);
          if (position() > offset) {
            return;
          }
        }
      }
    }

    @Override
    void rowStarts(int pending, long rowLine) {
      if (position() + pending <= offset) {
        line = rowLine;
      } else if (isCommitted()) {
        throw new CancellationException(); // Until then, the rows might be replaced by text.
      }
    }

    @Override
    void pass(byte[] output, int count) {}
  }
}
