package jless.query.driver;

import static java.util.Objects.requireNonNull;

import java.util.function.Predicate;
import jless.json.Value;
import jless.json.ValueStream;
import jless.query.stage.Pipeline;
import jless.records.InputRecord;
import jless.records.RecordRule;
import jless.records.Records;
import jless.records.Sources;
import jless.scan.Scan;
import jless.scan.scalar.Dialect;
import jless.source.Backlog;
import jless.source.Input;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/** A plain file whose records are its lines, so that it can be read from any of them on. */
final class LineFile {
  /** So much of the start is read to tell what the records are, and to date a range of time. */
  private static final int HEAD_BYTES = 1 << 18;

  /** The first stretch that is tried at the end. Each further one is four times as long. */
  private static final int FIRST_STRETCH = 1 << 16;

  private final Input input;
  private final InputLoop loop;
  private final Sources sources;
  private final int file;

  private LineFile(Input input, InputLoop loop, Sources sources, int file) {
    this.input = input;
    this.loop = loop;
    this.sources = sources;
    this.file = file;
  }

  /** Returns null unless the input is such a file. */
  static @Nullable LineFile of(Input input, InputLoop loop, Sources sources, int file) {
    try (Store plain = input.openPlainFile()) {
      if (plain == null || loop.dialect() == Dialect.STRICT) {
        return null;
      }
    }
    LineFile lines = new LineFile(input, loop, sources, file);
    return lines.startsWithRecordLine() ? lines : null;
  }

  private boolean startsWithRecordLine() {
    try (Store head = input.slice(0, HEAD_BYTES, false).openForOnePass(true)) {
      Value first = RecordRule.firstValue(valuesOf(head));
      return first != null
          && first.isWhole()
          && RecordRule.find(null, first, sources).records().areTopLevel();
    }
  }

  private Value valuesOf(Store store) {
    return loop.read(new Scan(store, loop.dialect()), new ValueStream.Observer() {}).input();
  }

  /** An offset from which on the file has at least so many records that the filter passes. */
  long startOfTail(long wanted, Pipeline pipeline) {
    if (!pipeline.window().isAll() && !pipeline.window().isDated()) {
      var _ = count(0, HEAD_BYTES, pipeline.newProbe());
      if (!pipeline.window().isDated()) {
        return 0;
      }
    }
    try (Store plain = requireNonNull(input.openPlainFile())) {
      long start = plain.size();
      long found = 0;
      for (long reach = FIRST_STRETCH; reach < plain.size() / 2; reach *= 4) {
        long earlier = lineStart(plain, plain.size() - reach, start);
        found += count(earlier, start, pipeline.newProbe());
        start = earlier;
        if (found >= wanted && start < plain.size()) {
          return start;
        }
      }
      return 0;
    }
  }

  private long count(long from, long to, Predicate<InputRecord> passes) {
    if (from == to) {
      return 0;
    }
    try (Store stretch = input.slice(from, to, false).openForOnePass(true)) {
      long[] count = {0};
      Records.SEQUENCE
          .walker()
          .forEachFrom(
              valuesOf(stretch).release().firstChild(),
              value -> {
                count[0] += passes.test(new InputRecord(value, sources, file, 0, 0)) ? 1 : 0;
                return true;
              });
      // Where lines are joined, the first and the last may be only parts of a record.
      return stretch instanceof Backlog ? Math.max(0, count[0] - 2) : count[0];
    }
  }

  /**
   * The first line from one offset up to another that cannot be part of the line before it: it is
   * not indented and starts with no closer, and that line leaves nothing open. Otherwise the end.
   */
  private static long lineStart(Store plain, long from, long to) {
    byte[] bytes = new byte[FIRST_STRETCH];
    int lastVisible = ',';
    boolean afterBreak = false;
    for (long offset = from; offset < to; offset += bytes.length) {
      int length = (int) Math.min(bytes.length, to - offset);
      plain.read(offset, bytes, 0, length);
      for (int i = 0; i < length; i++) {
        int c = bytes[i];
        if (afterBreak && " \t\r\n}],\"".indexOf(c) < 0 && ",:[{".indexOf(lastVisible) < 0) {
          return offset + i;
        }
        afterBreak = c == '\n';
        if (c != '\n' && c != '\r' && c != ' ') {
          lastVisible = c;
        }
      }
    }
    return to;
  }
}
