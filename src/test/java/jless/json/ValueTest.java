package jless.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import jless.base.Batches;
import jless.base.Cores;
import jless.document.Document;
import jless.format.Out;
import jless.format.OutputException;
import jless.records.Records;
import jless.records.ShownRecords;
import jless.scan.page.ScanSizes;
import jless.testing.Documents;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A value reads the same over a stream and over an index, wherever pages end. */
class ValueTest {
  private static ValueStream stream(String text, ScanSizes sizes) {
    return new ValueStream(Documents.scan(text, sizes), new ValueStream.Observer() {});
  }

  /** Describes every value, after looking ahead in it in ways that must not disturb the walk. */
  private static void describe(Value container, PathStack paths, Random ways, List<String> lines) {
    for (Value value = container.release().firstChild(); value != null; value = value.next()) {
      Value last = value.element(-1);
      String lastText = last == null ? "" : last.text();
      String look =
          switch (ways.nextInt(6)) {
            case 0 -> value.size() + " " + value.isWhole();
            case 1 -> value.detach().text();
            case 2 -> value.lastRow() + " " + value.copy().text();
            case 3 -> String.valueOf(value.member("key".getBytes(UTF_8)) != null);
            default -> lastText;
          };
      lines.add(
          value.row()
              + " "
              + value.index()
              + " "
              + paths.pathOf(value)
              + " "
              + value.token()
              + " "
              + look);
      if (ways.nextInt(4) > 0) {
        describe(value, paths, ways, lines);
      }
    }
  }

  private static List<String> describe(Value input, long seed) {
    List<String> lines = new ArrayList<>();
    describe(input, new PathStack(), new Random(seed), lines);
    return lines;
  }

  @Property(tries = 300, seed = "12")
  void aStreamAndAnIndexInTinyPagesAgreeWithOnePage(@ForAll Random random) {
    String text = Documents.valid(random, 200);
    ScanSizes tiny = Documents.tiny(random);
    long seed = random.nextLong();
    List<String> expected =
        describe(Value.at(Documents.open(text, ScanSizes.DEFAULT), Document.NONE), seed);

    assertThat(describe(stream(text, tiny).input(), seed)).isEqualTo(expected);
    assertThat(describe(Value.at(Documents.open(text, tiny), Document.NONE), seed))
        .isEqualTo(expected);
  }

  @Property(tries = 100, seed = "13")
  void aSecondReadingOfAStreamCountsNoTextLineTwice(@ForAll Random random) {
    String text = Documents.mixed(random, 60);
    ScanSizes tiny = Documents.tiny(random);
    ValueStream values = stream(text, tiny);

    Value scout = values.input().firstChild();
    for (int steps = random.nextInt(60); scout != null && steps > 0; steps--) {
      scout = scout.next();
    }
    values.input().size();

    assertThat(values.diagnostics().textLines())
        .isEqualTo(Documents.open(text, tiny).table().diagnostics().textLines());
  }

  @Property(tries = 200, seed = "14")
  void theRecordsAreTheSameFromAnyRowOn(@ForAll Random random) {
    String text = Documents.mixed(random, 8);
    ScanSizes tiny = Documents.tiny(random);
    Document document = Documents.open(text, tiny);
    long from = random.nextLong(document.rows());
    List<Long> streamed = new ArrayList<>();
    List<Long> resumed = new ArrayList<>();

    Records.SEQUENCE
        .walker()
        .forEachFrom(
            stream(text, tiny).input().firstChild(),
            record -> record.lastRow() < from || streamed.add(record.row()));
    Records.SEQUENCE.forEach(document, from, record -> resumed.add(record.row()));

    assertThat(resumed)
        .isEqualTo(streamed)
        .allMatch(row -> Records.SEQUENCE.recordAt(document, row) == row);
  }

  @Test
  void outputInMemoryRefusesAtItsLimitAndCutsBetweenCharacters() {
    Out out = Out.inMemory();

    assertThat(out.collect(4, to -> to.text("a東京"))).isFalse();
    assertThat(out).hasToString("a東");
    assertThat(out.collect(5, to -> to.text("a東京"))).isFalse();
    assertThat(out).hasToString("a東");
    assertThat(out.collect(7, to -> to.text("a東京"))).isTrue();
    assertThatThrownBy(() -> out.write('x')).isInstanceOf(OutputException.class);
  }

  @Test
  void batchesOnAllCoresGiveEveryRecordOnceAndInOrder() {
    StringBuilder text = new StringBuilder("[");
    for (int i = 0; i < 60_000; i++) {
      text.append(
          "{\"n\":" + i + ",\"s\":\"" + "x".repeat(i == 30_000 ? 900_000 : i % 90) + "\"},");
    }
    String json = text.append("{\"n\":60000}]").toString();
    List<Long> streamed = new ArrayList<>();
    List<Long> indexed = new ArrayList<>();

    ValueStream values = stream(json, ScanSizes.DEFAULT);
    Batches<Value> batches = new Batches<>(() -> new Numbers(streamed), values.scan().cores());
    values.share(
        batches,
        () ->
            Records.SEQUENCE
                .walker()
                .forEachFrom(
                    values.input().firstChild(),
                    record -> {
                      Siblings shared = Siblings.from(record);
                      if (shared == null) {
                        return batches.drain() && streamed.add(record.firstChild().smallInteger());
                      }
                      return batches.add(
                          worker -> shared.forEach(worker::add),
                          shared.pageOffset(),
                          shared.core());
                    }));
    new ShownRecords(Records.SEQUENCE, null)
        .share(
            Documents.open(json, ScanSizes.DEFAULT),
            0,
            new Batches<>(() -> new Numbers(indexed), new Cores()));

    assertThat(streamed.equals(LongStream.rangeClosed(0, 60_000).boxed().toList())).isTrue();
    assertThat(indexed.equals(streamed)).isTrue();
  }

  /** Collects each record's first member. */
  private static final class Numbers implements Batches.Worker<Value> {
    private final List<Long> numbers = new ArrayList<>();
    private final List<Long> delivered;

    Numbers(List<Long> delivered) {
      this.delivered = delivered;
    }

    @Override
    public void add(Value record) {
      numbers.add(record.firstChild().smallInteger());
    }

    @Override
    public BooleanSupplier endBatch() {
      List<Long> batch = List.copyOf(numbers);
      numbers.clear();
      return () -> {
        delivered.addAll(batch);
        return true;
      };
    }
  }
}
