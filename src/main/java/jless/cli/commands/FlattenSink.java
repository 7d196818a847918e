package jless.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiConsumer;
import jless.base.Batches;
import jless.format.Out;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.json.JsonPath;
import jless.json.KeyTable;
import jless.json.Parts;
import jless.json.Siblings;
import jless.json.Step;
import jless.json.Value;
import jless.output.sink.WritingSink;
import jless.output.sink.WritingWorker;
import jless.records.InputRecord;
import org.jspecify.annotations.Nullable;

/** Prints a line {@code path = value} for every leaf. */
final class FlattenSink extends WritingSink {
  /** Beyond this many keys, as when they are ids, their steps are worked out afresh. */
  private static final int MOST_KEYS = 10_000;

  private static final byte[] ROOT = ".".getBytes(UTF_8);

  /** It is padded because {@link Out} copies a short text quickest as two whole words. */
  private static final byte[] EQUALS = (" = " + " ".repeat(13)).getBytes(UTF_8);

  /** What to print, of which {@code limit} is the most lines. */
  record Options(Theme theme, boolean containersToo, long maxValueBytes, long limit) {}

  private final Options options;
  private long printed;

  FlattenSink(Options options, Out out) {
    super(out);
    this.options = options;
  }

  @Override
  public boolean has(Trait trait) {
    return trait == Trait.PARALLEL && !isOrdered();
  }

  @Override
  protected boolean isOrdered() {
    return options.limit() != Long.MAX_VALUE;
  }

  @Override
  public boolean add(InputRecord record) {
    return printed < options.limit() && super.add(record) && printed < options.limit();
  }

  @Override
  protected BiConsumer<InputRecord, Out> newWriter() {
    Lines lines = new Lines();
    return (record, to) -> {
      lines.startAt(FileLabel.of(record), pathOf(record));
      lines.write(record.value(), to);
    };
  }

  private static byte[] pathOf(InputRecord record) {
    return record.path().steps().isEmpty() ? new byte[0] : record.path().toString().getBytes(UTF_8);
  }

  @Override
  public @Nullable Parts partsOf(InputRecord record) {
    return isOrdered() ? null : new LongRecord(FileLabel.of(record), pathOf(record));
  }

  /** Writes the lines of values. For one thread. */
  private final class Lines {
    private final ValueWriter values =
        new ValueWriter(options.theme(), false, options.maxValueBytes());
    private final Style keyStyle = options.theme().style(Role.KEY);
    private final boolean counts = isOrdered();

    /** The path of the present value; empty for the root. */
    private final Out path = Out.inMemory();

    private KeyTable<byte[]> steps = new KeyTable<>();
    private int keys;
    private @Nullable String file;

    void startAt(@Nullable String fileName, byte[] start) {
      file = fileName;
      path.clear().write(start);
    }

    /** Writes the value that has the present path. Returns whether more lines are wanted. */
    boolean write(Value value, Out to) {
      if (!value.isContainer()) {
        return writeLine(value, to);
      }
      if (options.containersToo() && !writeLine(value, to)) {
        return false;
      }
      for (Value child = value.release().firstChild(); child != null; child = child.next()) {
        if (!writeChild(child, to)) {
          return false;
        }
      }
      return true;
    }

    boolean writeChild(Value child, Out to) {
      int parent = path.size();
      stepTo(child);
      boolean wanted = write(child, to);
      path.truncate(parent);
      return wanted;
    }

    void stepTo(Value child) {
      byte[] step = child.hasKey() ? stepByKey(child) : null;
      if (path.size() == 0 && (step == null || step[0] != '.')) {
        path.write('.');
      }
      if (step != null) {
        path.write(step);
      } else {
        path.write('[').write(Long.toString(child.index())).write(']');
      }
    }

    private byte[] stepByKey(Value member) {
      byte[] known = steps.get(member);
      if (known != null) {
        return known;
      }
      if (++keys > MOST_KEYS) {
        keys = 0;
        steps = new KeyTable<>();
      }
      return steps.put(
          member, JsonPath.write(Step.to(member), JsonPath.Notation.JQ).getBytes(UTF_8));
    }

    boolean writeLine(Value value, Out to) {
      FileLabel.write(to, file).paint(keyStyle);
      if (path.size() == 0) {
        to.write(ROOT);
      } else {
        to.write(path.array(), 0, path.size());
      }
      to.paint(Style.PLAIN).write(EQUALS, 0, " = ".length());
      if (value.isContainer()) {
        to.write("[" + value.kind().typeName() + "]");
      } else {
        values.plain(value, to);
      }
      to.newline();
      return !counts || ++printed < options.limit();
    }
  }

  private final class LongRecord implements Parts {
    private final @Nullable String file;
    private final byte[] start;
    private final Lines own = new Lines();

    /** The paths of the containers that have begun, the innermost first. */
    private final Deque<byte[]> paths = new ArrayDeque<>();

    LongRecord(@Nullable String file, byte[] start) {
      this.file = file;
      this.start = start;
    }

    @Override
    public void begin(Value container) {
      own.startAt(file, paths.isEmpty() ? start : paths.element());
      if (!paths.isEmpty()) {
        own.stepTo(container);
      }
      paths.push(own.path.toByteArray());
      if (options.containersToo()) {
        var _ = own.writeLine(container, out);
      }
    }

    @Override
    public void end(Value container) {
      paths.pop();
    }

    @Override
    public void add(Siblings children) {
      write(children, own, out);
    }

    private void write(Siblings children, Lines lines, Out to) {
      lines.startAt(file, paths.element());
      children.forEach(child -> lines.writeChild(child, to));
    }

    @Override
    public Batches.Worker<Siblings> newWorker() {
      Lines lines = new Lines();
      return new WritingWorker<>(
          out, (children, to) -> write(children, lines, to), children -> children, this::add);
    }
  }
}
