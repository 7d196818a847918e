package jless.output.diff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jless.config.Config;
import jless.diff.DiffRequest;
import jless.document.Document;
import jless.document.Index;
import jless.json.DocumentPaths;
import jless.json.Value;
import jless.query.Query;
import jless.scan.Scan;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.MemoryStore;
import jless.source.Store;
import jless.testing.Await;
import jless.testing.Edits;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MergedTreeTest {
  private static Input inputOf(String text) {
    return Input.stream(
        "input.json", new ByteArrayInputStream(text.getBytes(UTF_8)), Input.Options.DEFAULT);
  }

  private static DiffRun finished(String old, String young) {
    DiffRequest request =
        new DiffRequest(
            inputOf(old), inputOf(young), Dialect.LENIENT, Query.NONE, List.of(), List.of(), false);
    DiffRun run = new DiffRun(request, new Config(Map.of(), _ -> true).querySettings(), true);
    run.start(_ -> {}, () -> {});
    Await.until(run::isDone, () -> "the comparison did not end");
    assertThat(run.store().failure()).isNull();
    return run;
  }

  private static Document documentOf(Store store) {
    return Document.inBackground(Index.complete(new Scan(store, Dialect.LENIENT)), () -> false);
  }

  @Property(tries = 300, seed = "26")
  void everyRowHasThePathAndTheTokenThatItHasInItsInput(@ForAll Random random) {
    Edits edits = new Edits(random);
    List<Object> values = edits.list(1 + random.nextInt(random.nextBoolean() ? 1 : 8), 60);
    Supplier<String> text =
        () ->
            values.stream()
                .map(
                    each ->
                        each instanceof Integer number
                            ? "line " + number + (number == 0 ? "\n" : "")
                            : edits.json(each, false))
                .collect(Collectors.joining("\n", random.nextBoolean() ? "" : "{}\n", "\n{}"));
    boolean isLone = random.nextBoolean();
    String old = isLone ? edits.json(values, false) : text.get();
    IntStream.range(0, random.nextInt(6)).forEach(_ -> edits.editList(values));
    String young = isLone ? edits.json(values, random.nextBoolean()) : text.get();

    try (DiffRun run = finished(old, young)) {
      Document tree = documentOf(run.store());
      Document older = documentOf(new MemoryStore(old.getBytes(UTF_8)));
      Document newer = documentOf(new MemoryStore(young.getBytes(UTF_8)));
      long newRows = 0;
      for (long row = 0; row < tree.rows(); row++) {
        Mark mark = run.marks().at(row);
        Document side = mark.type().isFromOld() ? older : newer;
        long sideRow = mark.sideRowOf(row);
        boolean isMadeUp = mark.type() == Mark.Type.CLOSER && !side.kind(sideRow).isCloser();
        newRows += mark.type().isFromOld() || isMadeUp ? 0 : 1;
        assertThat(run.marks().pathOf(tree, row))
            .as("%s to %s", old, young)
            .isEqualTo(DocumentPaths.of(side, sideRow));
        if (!mark.type().isOpener() && !isMadeUp) {
          assertThat(Value.of(tree.row(row)).token())
              .hasToString(Value.of(side.row(sideRow)).token().toString());
        }
      }
      assertThat(newRows).isEqualTo(newer.rows());
    }
  }
}
