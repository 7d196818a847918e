package jless.search.paths;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jless.document.Document;
import jless.json.Value;
import jless.scan.page.ScanSizes;
import jless.testing.Documents;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RankingTest {
  @Property(tries = 300, seed = "8")
  void everyPathIsCollectedOnceAndMatchedAsASubsequence(@ForAll Random random) {
    String json = Documents.valid(random, 120);
    Document document = Documents.open(json, Documents.tiny(random));
    Map<String, Long> expected = new LinkedHashMap<>();
    for (Value root = Value.at(document, Document.NONE).firstChild();
        root != null;
        root = root.next()) {
      addPaths(root, "", expected);
    }
    PathTree tree = new PathTree();
    String query = Documents.pick(random, new String[] {"a", "ke", "a.k", "[]a", "é", "東y"});
    Pattern subsequence =
        Pattern.compile(
            query
                .chars()
                .mapToObj(c -> Pattern.quote(Character.toString(c)))
                .collect(Collectors.joining(".*", "(?isu)", "")));

    assertThat(PathCollector.collect(document, null, tree)).isTrue();
    List<Integer> all = IntStream.range(0, tree.size()).boxed().toList();
    assertThat(all.stream().map(tree::firstRow))
        .as(json)
        .containsExactlyElementsOf(expected.values());
    assertThat(Ranking.of(tree, new FuzzyQuery(query), () -> false).best())
        .as("%s in %s", query, json)
        .containsExactlyInAnyOrderElementsOf(
            all.stream().filter(path -> subsequence.matcher(tree.text(path)).find()).toList());
  }

  private static void addPaths(Value container, String path, Map<String, Long> firstRows) {
    for (Value child = container.firstChild(); child != null; child = child.next()) {
      String own = path + (child.hasKey() ? "\0" + child.key() : "\1");
      firstRows.putIfAbsent(own, child.row());
      addPaths(child, own, firstRows);
    }
  }

  @Test
  void aDocumentWithTooManyPathsFillsTheTree() {
    String json =
        IntStream.rangeClosed(0, PathTree.MOST_PATHS)
            .mapToObj(n -> "\"" + n + "\":0")
            .collect(Collectors.joining(",", "{", "}"));
    PathTree tree = new PathTree();

    assertThat(PathCollector.collect(Documents.open(json, ScanSizes.DEFAULT), null, tree))
        .isFalse();

    Ranking ranking = Ranking.of(tree, new FuzzyQuery("1499999"), () -> false);
    assertThat(ranking.considered()).isEqualTo(PathTree.MOST_PATHS);
    assertThat(tree.firstRow(ranking.best().getFirst())).isEqualTo(PathTree.MOST_PATHS);
  }
}
