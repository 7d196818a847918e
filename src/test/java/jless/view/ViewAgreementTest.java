package jless.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import jless.document.Document;
import jless.format.Theme;
import jless.records.Records;
import jless.records.Sources;
import jless.testing.Documents;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The paged view, with its folds as rules, agrees with a {@link NaiveView} under random keys. */
class ViewAgreementTest {
  private static final String KEYS = "jjjkkhlllH cCeEE0$gG%JJKKwbm";

  @Property(tries = 400, seed = "8")
  void theFocusAndTheVisibleRowsAgree(@ForAll Random random) {
    String text = Documents.valid(random, 150);
    Document document = Documents.open(text, Documents.tiny(random));
    View view =
        View.of(
            document,
            new Display(
                true,
                false,
                false,
                true,
                false,
                3,
                Theme.standard(),
                new Display.LogLook(() -> null, false, false)),
            new ViewedRecords(
                Records.TOP_LEVEL,
                null,
                false,
                new Sources(List.of("test"), false, () -> null, null)));
    view = view.resized(40, 10_000);
    NaiveView model = new NaiveView(document);
    StringBuilder typed = new StringBuilder();
    for (int step = 0; step < 60; step++) {
      char key = KEYS.charAt(random.nextInt(KEYS.length()));
      int count = "jkJKwb".indexOf(key) >= 0 && random.nextInt(3) == 0 ? 2 + random.nextInt(20) : 1;
      typed.append(count > 1 ? "(" + count + ")" : "").append(key);
      view = press(view, key, count);
      IntStream.range(0, count).forEach(_ -> model.press(key));
      assertThat(view.focus()).as("%s on %s", typed, text).isEqualTo(model.focus);
    }
    view = Motions.first(view);
    assertThat(
            view.paint(Highlighter.NONE).stream()
                .map(line -> Integer.parseInt(line.toString().strip().split(" ")[0]) - 1))
        .isEqualTo(
            IntStream.range(0, (int) document.rows()).filter(model::isVisible).boxed().toList());
  }

  private static View press(View view, char key, int count) {
    return switch (key) {
      case 'j' -> Motions.down(view, count);
      case 'k' -> Motions.up(view, count);
      case 'h' -> Motions.left(view);
      case 'l' -> Motions.right(view);
      case 'H' -> Motions.parent(view);
      case ' ' -> Folding.toggle(view);
      case 'c', 'C', 'e', 'E' -> Folding.siblings(view, key == 'c' || key == 'C', key < 'a');
      case '0' -> Motions.firstSibling(view);
      case '$' -> Motions.lastSibling(view);
      case 'g' -> Motions.first(view);
      case 'G' -> Motions.last(view);
      case '%' -> Motions.matchingBracket(view);
      case 'J' -> Motions.nextSibling(view, count);
      case 'K' -> Motions.previousSibling(view, count);
      case 'w' -> Motions.nextDepthChange(view, count);
      case 'b' -> Motions.previousDepthChange(view, count);
      default -> Folding.setMode(view, view.mode() == Mode.DATA ? Mode.LINE : Mode.DATA);
    };
  }
}
