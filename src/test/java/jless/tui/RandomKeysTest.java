package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import jless.document.Document;
import jless.testing.Documents;
import jless.view.Mode;
import jless.view.Scrolling;
import jless.view.View;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whatever is typed, in a window of any size, the focus is a visible row on the screen. */
class RandomKeysTest {
  private static final String[] KEYS =
      ("j j k h l J K H 0 $ w b g G 7G 9g 3j % c C e E <Space> m W W L <C-e> <C-y> <C-d> <C-u> <C-f> <C-b> zt zz zb zM zR . , ; 9. <lt> > n N * # ]e [e"
              + " <C-o> <Tab> Ma 'a yv yp /a<CR> ?é<CR> &/a<CR> &.n<CR> &<CR> :error<CR>"
              + " T T T x s s = =<CR> :sort<CR> :columns<CR> :columns<Space>a,key<CR> yc ya za zc zo '' &<C-u><CR> :set<Space>sticky!<CR> :sort-keys<CR>"
              + " | |.[]?<CR> |..<CR> |[.]<Tab><CR> |.<Tab> :jq<Space>[..]<CR> <C-]> y|"
              + " + - +<CR> -<CR> =- u u u <C-r> :take<Space>2<CR> :take<CR> :records<Space>.[]<CR> :records<Space>.[][]<CR> :records<CR> c<CR> c,<Tab><CR> &!/a<CR> :schema<CR> :count<Space>.[].a<CR>"
              + " S S Sl S<Tab> ==<CR> :count<Space>.<Space>by<Space>key()<CR> :count<Space>a<Space>by<Space>5m<CR>"
              + " f f<CR> fa<Down><CR> fé<PageDown> /k ym <CR> <Esc> <Esc>")
          .split(" ");

  @Property(tries = 120, seed = "7")
  void theFocusStaysVisible(@ForAll Random random) {
    Driver driver =
        Driver.of(
            random.nextBoolean() ? Documents.valid(random, 80) : Documents.mixed(random, 15),
            "set nonumber");
    StringBuilder typed = new StringBuilder();
    for (int step = 0; step < 60; step++) {
      if (random.nextInt(8) == 0) {
        driver.resize(
            1 + random.nextInt(random.nextBoolean() ? 12 : 90),
            1 + random.nextInt(random.nextBoolean() ? 4 : 20));
        typed.append(driver.terminal.size);
      }
      String keys = Documents.pick(random, KEYS);
      typed.append(keys).append(' ');
      View view = driver.keys(keys).pane().view();
      if (!view.isEmpty()) {
        assertThat(isVisible(view, view.focus())).as("after %s", typed).isTrue();
        assertThat(view.height() == 0 || Scrolling.isFocusOnScreen(view))
            .as("after %s", typed)
            .isTrue();
      }
    }
  }

  private static boolean isVisible(View view, long row) {
    if (view.mode() == Mode.TABLE) {
      return !view.isFilteredOut(row)
          && view.table().records().recordAt(view.document(), row) != Document.NONE;
    }
    Document document = view.document();
    for (long at = document.parent(row); at != Document.NONE; at = document.parent(at)) {
      if (view.isCollapsed(at)) {
        return false;
      }
    }
    return !view.isFilteredOut(row)
        && (!document.kind(row).isCloser() || (view.mode() == Mode.LINE && !view.isCollapsed(row)));
  }
}
