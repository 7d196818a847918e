package jless.source.yaml;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongFunction;
import jless.base.InputException;
import org.jspecify.annotations.Nullable;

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
    long[] line = {checkpointAt(offset).getValue().line()};
    try {
      find(
          new long[] {offset},
          (_, _, origin) -> line[0] = origin == null ? line[0] : origin.line());
    } catch (IOException | InputException _) {
      // The input failed before the row, so the checkpoint is the nearest known line.
    }
    return line[0];
  }

  /** All the YAML that has arrived. */
  public YamlPart whole() {
    return new YamlPart(yamlFrom.apply(0), "");
  }

  /** Takes the YAML of values. */
  public interface PartSink {
    /** {@code part} is null if the value at that index cannot be given as it was written. */
    void accept(int index, @Nullable YamlPart part) throws IOException;
  }

  /** Gives the sink the YAML of the value at each of the offsets, which must be ascending. */
  public void extract(long[] offsets, PartSink sink) throws IOException {
    PartExtractor extractor = new PartExtractor(yamlFrom);
    find(
        offsets,
        (index, start, origin) ->
            sink.accept(index, origin == null ? null : extractor.extract(start, origin)));
  }

  private interface OriginSink {
    void accept(int index, DocumentStart document, @Nullable Definition origin) throws IOException;
  }

  private void find(long[] offsets, OriginSink sink) throws IOException {
    RowFinder finder = new RowFinder(offsets);
    DocumentSplitter splitter = null;
    for (int index = 0; index < offsets.length; ) {
      Map.Entry<Long, DocumentStart> checkpoint = checkpointAt(offsets[index]);
      if (splitter == null || checkpoint.getKey() > finder.offset()) {
        splitter =
            new DocumentSplitter(
                yamlFrom.apply(checkpoint.getValue().offset()), checkpoint.getValue());
        finder.continueAt(checkpoint.getKey());
      }
      YamlDocument document = splitter.next();
      for (int end = finder.search(document); index < end; index++) {
        sink.accept(index, document.start(), finder.origins[index]);
      }
    }
  }

  private synchronized Map.Entry<Long, DocumentStart> checkpointAt(long offset) {
    return requireNonNull(checkpoints.floorEntry(offset));
  }
}
