package jless.log.stream;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import jless.base.InputException;
import jless.base.Threads;
import jless.format.Out;
import jless.log.Recognition;
import jless.scan.page.ScanSizes;
import jless.source.Input;
import org.jspecify.annotations.Nullable;

/**
 * Interleaves inputs by time, streaming. Each line gets its input's label as a prefix, so the
 * result is itself a log. It always takes the earliest of the inputs' next lines, and so keeps the
 * order within each.
 */
public final class Merger implements Input.Converter {
  /** When following, a line waits this long for an earlier one from an input that is quiet. */
  private static final long PATIENCE_NANOS = 300_000_000;

  private static final int POLL_MILLIS = 50;

  private final List<String> labels;
  private final Recognition recognition;

  public Merger(List<String> labels, Recognition recognition) {
    this.labels = labels;
    this.recognition = recognition;
  }

  /** A label for each input, all of one length: its file's name, or its path if names repeat. */
  public static List<String> labelsOf(List<Input> inputs) {
    List<String> paths = inputs.stream().map(Input::name).toList();
    List<String> files =
        paths.stream().map(path -> path.substring(path.lastIndexOf('/') + 1)).toList();
    List<String> labels =
        (Set.copyOf(files).size() == files.size() ? files : paths)
            .stream().map(Merger::harmless).toList();
    int width = labels.stream().mapToInt(String::length).max().orElse(0);
    return labels.stream().map(label -> label + " ".repeat(width - label.length())).toList();
  }

  /** A name that can be taken neither for JSON or a comment, nor for a sentence with a level. */
  private static String harmless(String name) {
    String word = name.replaceAll("[^\\p{L}\\p{N}._/-]", "_").replaceAll("/+", "/");
    return word.matches(".*[A-Z]{3}.*") ? word.toLowerCase(Locale.ROOT) : word;
  }

  @Override
  public void convert(List<Input> inputs, OutputStream sink) {
    Object lock = new Object();
    ScanSizes usual = ScanSizes.DEFAULT;
    // The inputs share what one of them would have for scanning ahead.
    int chunkSize = Math.max(usual.pageSize(), usual.chunkSize() / inputs.size());
    List<MergeSource> sources = new ArrayList<>();
    try {
      for (Input input : inputs) {
        sources.add(open(input, labels.get(sources.size()), lock));
        sources
            .getLast()
            .start(
                new ScanSizes(usual.pageSize(), chunkSize, usual.lookback(), usual.residentSize()));
      }
      merge(
          new ArrayList<>(sources),
          lock,
          inputs.getFirst().isFollowed(),
          new Out(sink, false, false));
      for (MergeSource source : sources) {
        RuntimeException failure = source.failure();
        if (failure != null) {
          throw failure;
        }
      }
    } finally {
      sources.forEach(MergeSource::close);
    }
  }

  private MergeSource open(Input input, String label, Object lock) {
    try {
      return new MergeSource(input, label, recognition, lock);
    } catch (InputException e) {
      throw new InputException(input.name() + ": " + e.getMessage());
    }
  }

  private static void merge(List<MergeSource> open, Object lock, boolean live, Out out) {
    while (!open.isEmpty()) {
      MergeSource next = next(open, live);
      if (next != null) {
        next.writeLine(out);
        continue;
      }
      out.flush();
      synchronized (lock) {
        if (!open.removeIf(MergeSource::isExhausted) && next(open, live) == null) {
          Threads.await(
              lock, live && open.stream().anyMatch(MergeSource::hasLine) ? POLL_MILLIS : 0);
        }
      }
    }
    out.flush();
  }

  /** The source whose line comes next; null if that cannot be told yet. */
  private static @Nullable MergeSource next(List<MergeSource> sources, boolean live) {
    MergeSource earliest = null;
    boolean passedOver = false;
    for (MergeSource source : sources) {
      if (source.hasLine()) {
        earliest = earliest == null || source.time() < earliest.time() ? source : earliest;
      } else if (live && source.isCaughtUp()) {
        passedOver = true;
      } else {
        return null;
      }
    }
    boolean early =
        passedOver
            && earliest != null
            && System.nanoTime() - earliest.arrivalNanos() < PATIENCE_NANOS;
    return early ? null : earliest;
  }
}
