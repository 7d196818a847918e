package jless.tui;

import static org.assertj.core.api.Assertions.assertThat;

import jless.format.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The list of paths on {@code f}, by keys. */
class FinderTest {
  private static final String API =
      """
      {"css":{"scroll":1},"users":[{"id":1},{"id":2,"n\\u00e4me":"Bo\\u001b"}],
       "api":{"Element":{"scrollIntoViewIfNeeded":0,"scrollIntoView":{"ok":true},"scrollTo":2}}}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          felscrview<CR> => input.api.Element.scrollIntoView
          felscrview<Down><CR> => input.api.Element.scrollIntoView.ok
          fscroll<CR> => input.css.scroll
          fto elem<CR> => input.api.Element.scrollTo
          fE<CR> => input.api.Element
          fnäme<CR> => input.users[1]["näme"]
          f.users[].id<CR> => input.users[0].id
          zMfok<CR> => input.api.Element.scrollIntoView.ok
          jfok<CR><C-o> => input.css
          fok<Esc> => input
          fzzz<CR> => input
          jjj&.id==2<CR>fid<CR> => input.users[1].id
          """)
  void enterGoesToTheFirstValueAtTheBestPath(String keys, String path) {
    Driver driver = Driver.of(API);
    for (String part : keys.splitWithDelimiters("<CR>", 0)) {
      driver.keys(part);
    }
    assertThat(driver.path()).isEqualTo(path);
  }

  @Test
  void enterThatIsTypedAheadWaitsForTheList() {
    assertThat(Driver.of(API).keys("felscrview<CR>j").path())
        .isEqualTo("input.api.Element.scrollIntoView.ok");
  }

  @Test
  void theListHasEachPathOnceBesideAPreview() {
    Driver driver = Driver.of(API).resize(120, 8).keys("fusers");
    assertThat(driver.rows().stream().map(row -> row.replaceAll(" +│", " │")))
        .containsExactly(
            "▶ users │ [",
            "  users[] │   {",
            "  users[].id │     \"id\": 1",
            "  users[].näme │   },",
            " │   {",
            " │     \"id\": 2,");
    assertThat(driver.status()).startsWith("4 of 12 paths");
    assertThat(driver.styled(Role.MATCH)).hasSize(4).containsOnly("users");
    assertThat(driver.keys("ä").screen()).contains("\"Bo\\u001b\"");
  }
}
