package jless.query.driver;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import jless.base.Batches;
import jless.base.Cores;
import jless.base.InputException;
import jless.base.Notices;
import jless.json.ValueStream;
import jless.query.ContextLines;
import jless.query.Filter;
import jless.query.Query;
import jless.query.QuerySettings;
import jless.query.Sink;
import jless.query.stage.FilterCounts;
import jless.query.stage.Pipeline;
import jless.records.InputRecord;
import jless.records.Records;
import jless.records.Sources;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.source.FileStore;
import jless.source.Input;
import jless.source.LineRewriting;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/** Runs a query in one pass over some inputs, in bounded memory and on all cores. */
public final class StreamDriver {
  /**
   * What to run.
   *
   * @param context the records to show round each chosen one
   */
  public record Task(
      List<Input> inputs,
      Dialect dialect,
      Query query,
      ContextLines context,
      QuerySettings settings) {
    public Sources newSources() {
      List<String> names = new ArrayList<>();
      for (Input input : inputs) {
        names.add(input.name());
      }
      return new Sources(names, query.merge(), settings.recognition(), null);
    }
  }

  /**
   * How a run has gone.
   *
   * @param records how many the filter was given, like {@code textLines}
   * @param programFailed whether the jq program failed on some record
   */
  public record Summary(
      Set<Trouble> troubles, long records, long textLines, boolean programFailed) {
    public boolean isSound() {
      return Trouble.isSound(troubles);
    }
  }

  private final Task task;
  private final Query query;
  private final Sink sink;
  private final Console console;
  private final Consumer<String> teller;
  private final Notices notices;
  private final Sources sources;
  private final InputLoop loop;
  private final Pipeline pipeline;
  private final Batches<InputRecord> batches;
  private final boolean parallel;

  private @Nullable OpenInput current;
  private long sieved;

  private StreamDriver(Task task, Sink sink, Console console) {
    this.task = task;
    this.query = task.query();
    this.sink = sink;
    this.console = console;
    this.teller = console::say;
    this.notices = task.settings().notices();
    this.sources = task.newSources();
    this.loop = new InputLoop(task.dialect(), query.redact(), textUse(sink), console);
    this.pipeline = new Pipeline(query, task.context(), sources, task.settings(), sink);
    this.batches = new Batches<>(pipeline::newWorker, loop.cores);
    this.parallel = pipeline.isParallel();
  }

  /**
   * Gives the sink the query's records, and tells the console what was wrong with the inputs.
   *
   * @throws UserException if the query is wrong, before anything is read
   */
  public static Summary run(Task task, Sink sink, Console console) {
    StreamDriver driver = new StreamDriver(task, sink, console);
    try (Pipeline pipeline = driver.pipeline) {
      if (task.query().merge()) {
        driver.merge();
      } else {
        driver.readInTurn();
      }
      pipeline.finish();
      driver.tellNotices();
      FilterCounts counts = pipeline.counts();
      return new Summary(
          driver.loop.troubles(),
          counts.records() + driver.sieved,
          counts.textLines(),
          driver.notices.hasFailures());
    }
  }

  private static InputLoop.TextUse textUse(Sink sink) {
    if (sink.has(Sink.Trait.LOG)) {
      return InputLoop.TextUse.EXPECTED;
    }
    if (sink.has(Sink.Trait.WARNS_OF_TEXT)) {
      return InputLoop.TextUse.UNEXPECTED;
    }
    return sink.has(Sink.Trait.SHOWS_TEXT) ? InputLoop.TextUse.SHOWN : InputLoop.TextUse.SKIPPED;
  }

  private void readInTurn() {
    for (int file = 0; file < task.inputs().size(); file++) {
      Input input = task.inputs().get(file);
      try {
        if (read(prepare(input, file), file) == Sink.Progress.DONE) {
          return;
        }
      } catch (InputException e) {
        loop.fail(input, e);
      }
    }
  }

  /** The input with its split lines joined, and without the start if only a tail is wanted. */
  private Input prepare(Input given, int file) {
    boolean readsRecords = query.choosesRecords() || sink.has(Sink.Trait.RECORDS);
    boolean joins = (readsRecords || !query.redact().isEmpty()) && !given.isYaml();
    Input input = joins ? given.rewritten(LineRewriting.JOIN_SPLIT_LINES) : given;
    LineFile lines = query.tail() == Query.ALL ? null : asLines(input, file);
    long start = lines == null ? 0 : lines.startOfTail(query.tail(), pipeline);
    sources.skip(file, start);
    return start == 0 ? input : input.slice(start, Long.MAX_VALUE, input.isFollowed());
  }

  /** The input as a file whose lines can be passed over; null if it is none, or they cannot. */
  private @Nullable LineFile asLines(Input input, int file) {
    return query.records() != null || pipeline.needsIndexes()
        ? null
        : LineFile.of(input, loop, sources, file);
  }

  private Sink.Progress read(Input input, int file) {
    if (sink.has(Sink.Trait.NEEDS_SOURCE) && canIndex(input)) {
      return read(loop.openIndexed(input), file, null);
    }
    boolean copiesYaml = sink.has(Sink.Trait.COPIES_YAML) && query.redact().isEmpty();
    try (Store store = loop.openStore(input, !copiesYaml)) {
      if (copiesYaml) {
        store.awaitMore(0); // The first bytes tell whether a nameless input is YAML.
        if (input.isYaml()) {
          sink.copyYaml(store);
          return Sink.Progress.READ;
        }
      }
      LineSieve sieve = sieveFor(input, store);
      if (sieve == null) {
        return read(loop.open(input, store, this::pause), file, null);
      }
      LongConsumer progress = _ -> console.progress(store, sieve.position());
      Runnable onPause = store instanceof FileStore ? () -> {} : this::pause;
      Sink.Progress end =
          read(loop.open(input, sieve.start(), ScanSizes.DEFAULT, onPause, progress), file, sieve);
      sieved += sieve.taken();
      return end;
    }
  }

  /**
   * An index means reading to the end before any output, so only what may be YAML waits for one.
   */
  private boolean canIndex(Input input) {
    if (!query.redact().isEmpty() || input.isFollowed()) {
      return false;
    }
    try (Store plain = input.openPlainFile()) {
      return plain == null
          && (!query.choosesRecords() || (input.isYaml() && input.regularFile() != null));
    }
  }

  /**
   * A sieve for the lines of an input; null if it would be of no use, or could change the result.
   */
  private @Nullable LineSieve sieveFor(Input input, Store store) {
    Filter filter = query.filter();
    Sink.OfTimes timeline =
        sink instanceof Sink.OfTimes times && query.testsOnlyTimeAndLevel() ? times : null;
    boolean useful =
        (timeline != null || filter.level() != null || !filter.range().isAll())
            && !input.isFollowed()
            && !(store.isComplete() && store.size() < LineSieve.SMALLEST_FILE);
    boolean safe =
        parallel
            && query.records() == null
            && query.redact().isEmpty()
            && query.jq() == null
            && !pipeline.needsIndexes()
            && !sink.has(Sink.Trait.NEEDS_OFFSETS)
            && task.dialect() != Dialect.STRICT;
    if (!useful || !safe) {
      return null;
    }
    store.awaitMore(0); // The first bytes tell whether a nameless input is YAML.
    return store.isConverted()
        ? null
        : new LineSieve(
            store, filter.level(), pipeline.window(), sources.recognition(), timeline, loop.cores);
  }

  private Sink.Progress read(OpenInput open, int file, @Nullable LineSieve sieve) {
    try (open) {
      current = open;
      pipeline.beginInput();
      Consumer<String> notes = note -> console.say(open.input().name() + ": " + note);
      Consumer<Records> onFound =
          records -> {
            sink.beginInput(records);
            if (sieve != null && records.areTopLevel()) {
              sieve.activate();
            }
          };
      RecordReader reader =
          new RecordReader(
              query, sink, sources, file, notes, onFound, open.input().skippedBytes() == 0);
      boolean wanted =
          open.isStreamed()
              ? new Feeder(open.values(), reader, pipeline, batches, this::tellNotices).run()
              : reader.read(open.root(), value -> add(reader.record(value)));
      tellNotices();
      if (sink.has(Sink.Trait.COPIES_YAML) && open.store().isConverted()) {
        notes.accept("YAML is redacted as JSON, so its comments, tags and spelling are not kept");
      }
      Sink.Progress progress = sink.endInput(!wanted);
      loop.finish(open, progress);
      reader.reportIfNone(loop, open.input());
      return progress;
    }
  }

  private boolean add(InputRecord record) {
    boolean wanted = pipeline.add(record);
    tellNotices();
    return wanted;
  }

  /** The input may never end, so this is the time to say what is known and show what is held. */
  private void pause() {
    OpenInput open = requireNonNull(current);
    tellNotices();
    console.flush();
    boolean heldBack = open.input().isFollowed() && pipeline.awaitsEnd();
    if ((heldBack || query.choosesRecords()) && open.awaitStandstill() && !standStill(heldBack)) {
      throw new ValueStream.Stop();
    }
  }

  /** Hears that the inputs have given all that they have for now; returns whether to go on. */
  private boolean standStill(boolean followed) {
    boolean wanted = !followed || pipeline.catchUp();
    pipeline.report(false);
    tellNotices();
    console.flush();
    console.caughtUp();
    return wanted;
  }

  private void merge() {
    List<Input> inputs = new ArrayList<>();
    for (Input input : task.inputs()) {
      try {
        inputs.add(prepare(input, inputs.size()));
      } catch (InputException e) {
        loop.fail(input, e);
        return;
      }
    }
    IntFunction<RecordReader> readers =
        file -> {
          Input input = inputs.get(file);
          return new RecordReader(
              query, sink, sources, file, input::notice, _ -> {}, input.skippedBytes() == 0);
        };
    new Merger(loop, notices).run(inputs, readers, new MergedRecords());
    var _ = batches.drain();
  }

  private final class MergedRecords implements Merger.Receiver {
    @Override
    public boolean add(InputRecord record, long offset) {
      tellNotices();
      return parallel
          ? batches.add(worker -> worker.add(record), offset, Cores.ANY)
          : StreamDriver.this.add(record);
    }

    @Override
    public boolean pause(boolean caughtUp) {
      boolean wanted = batches.drain() && (!caughtUp || standStill(true));
      console.flush();
      return wanted;
    }
  }

  private void tellNotices() {
    notices.forEach(teller);
  }
}
