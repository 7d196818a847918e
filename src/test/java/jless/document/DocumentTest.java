package jless.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import jless.json.Text;
import jless.json.ValueParser;
import jless.testing.Documents;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DocumentTest {
  @Property(tries = 200, seed = "3")
  void navigationAgreesWithAWalkOverAllRows(@ForAll Random random) {
    String text =
        random.nextInt(4) == 0 ? Documents.mixed(random, 30) : Documents.valid(random, 1500);
    text = random.nextInt(4) == 0 ? "[".repeat(30) + text + "]".repeat(30) : text;
    Document document = Documents.open(text, Documents.tiny(random));

    Deque<long[]> open = new ArrayDeque<>(List.of(new long[] {Document.NONE, 0}));
    for (long row = 0; row < document.rows(); row++) {
      if (document.kind(row).isCloser()) {
        long[] closed = open.pop();
        assertThat(document.valueStart(row)).isEqualTo(closed[0]);
        assertThat(document.valueEnd(closed[0])).isEqualTo(row);
        assertThat(document.childCount(closed[0])).isEqualTo(closed[1]);
        continue;
      }
      long[] parent = open.element();
      assertThat(document.parent(row)).isEqualTo(parent[0]);
      assertThat(document.indexInParent(row)).isEqualTo(parent[1]);
      assertThat(document.child(parent[0], parent[1]++)).isEqualTo(row);
      if (document.kind(row).isOpener()) {
        open.push(new long[] {row, 0});
      }
    }
  }

  @Property(tries = 200, seed = "4")
  void aCharactersStartIsFoundFromAnywhereInIt(@ForAll Random random) {
    String[] characters = {"a", "u", "é", "😀", "\\\\", "\\\\", "\\n", "\\u0041", "\\ud83d\\ude00"};
    StringBuilder text = new StringBuilder("\"");
    List<Integer> starts = new ArrayList<>(List.of(0));
    for (int i = 0; i < 80; i++) {
      String character = Documents.pick(random, characters);
      starts.addAll(Collections.nCopies(character.getBytes(UTF_8).length, starts.size()));
      text.append(character);
    }
    Text token = new ValueParser().parse(text + "\"").token();

    for (int position = 0; position < starts.size(); position++) {
      assertThat(token.characterStart(position)).isEqualTo(starts.get(position));
    }
  }
}
