package jless.tui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import jless.document.Document;
import jless.format.Role;
import jless.json.JsonString;
import jless.json.RowComment;
import jless.source.Input;
import jless.source.Syntax;
import jless.testing.Documents;
import jless.view.Scrolling;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Comments, anchors, YAML output and {@code :open}, by keys. */
class ConfigFilesTest {
  private static final String SHOP =
      """
      # The shop
      base: &base
        image: &img shop # pinned
      web:
        <<: *base
        # Only these.
        ports: [80, 443] # both open
        side: *img
        # debug: true
      # The end
      """;

  @TempDir Path directory;

  private static Driver yaml(String text, String... statements) {
    Input.Options options = new Input.Options(Syntax.YAML, null, false);
    return Driver.of(
            Input.stream("test", new ByteArrayInputStream(text.getBytes(UTF_8)), options),
            statements)
        .await(driver -> driver.pane().index().table().isFinal());
  }

  private static String rows(Driver driver) {
    return String.join("\n", driver.rows()) + "\n";
  }

  @Test
  void commentsAreShownInTheirPlacesAndAreNoRows() {
    Driver driver = yaml(SHOP);
    assertThat(rows(driver))
        .isEqualTo(
            """
             1 ▼ (2) {base: {…}, web: {…}}
                   # The shop
             2   ▽ base: (1) {image: "shop"}  &base
             3       image: "shop"  &img  # pinned
             5   ▽ web: (3) {ports: […], side: "shop", image: "shop"}
                     # Only these.
             6     ▽ ports: (2) [80, 443]  # both open
             7         [0]: 80
             8         [1]: 443
            10       side: "shop"  *img
            11       image: "shop"  <<: *base
                     # debug: true
                   # The end
            """);
    assertThat(driver.styled(Role.COMMENT)).contains("# The shop", "# pinned");
    assertThat(driver.status()).doesNotContain("read with");
    assertThat(driver.copied("jyv")).isEqualTo("{ \"image\": \"shop\" }");
  }

  @Test
  void theyFoldWithTheirContainerAndCanBeHidden() {
    assertThat(rows(yaml(SHOP).keys("3jh"))).contains("# The end").doesNotContain("debug", "Only");
    assertThat(rows(yaml(SHOP).keys(":set nocomments<CR>"))).contains("*img").doesNotContain("#");
  }

  @Test
  void thoseOfJsonAreShownToo() {
    String text =
        """
        /*
         * Top
         */
        {
          a /* key */: [1, /* two */ 2], // list
          "b": { // none\33]0;x
          },
          // last
        } // done
        // end
        """;
    assertThat(rows(Driver.of(text, "set nonumber").keys("m")))
        .isEqualTo(
            """
              /*
               * Top
               */
            ▶ {
                "a": [  /* key */
                  1,
                  /* two */
                  2
                ],  // list
                "b": {}  // none\\u001b]0;x
                // last
              }  // done
              // end
            """);
  }

  @Test
  void aSearchFindsACommentAndFocusesItsValue() {
    Driver driver = yaml(SHOP);
    assertThat(driver.keys("/Only<CR>").path()).isEqualTo("input.web.ports");
    assertThat(driver.styled(Role.CURRENT_MATCH)).containsExactly("Only");
    assertThat(driver.keys("/pinned<CR>").path()).isEqualTo("input.base.image");
    assertThat(driver.keys("/both<CR>").path()).isEqualTo("input.web.ports");
    assertThat(driver.keys("/the end<CR>").styled(Role.CURRENT_MATCH)).containsExactly("The end");
  }

  @Test
  void aLongCommentWrapsAndCanBeScrolledThrough() {
    Driver driver =
        yaml(
            "a: 1\n# first\n" + "# more\n".repeat(100) + "b: 2 # " + "word ".repeat(30) + "last\n");
    assertThat(driver.keys("G").screen()).contains("b: 2", "word last").doesNotContain("first");
    assertThat(driver.keys("gg/first<CR>").screen()).contains("# first");
    assertThat(driver.path()).isEqualTo("input.b");
  }

  /** However the input is paged, each comment is shown once and in order. */
  @Property(tries = 30, seed = "17")
  void noCommentIsLostAtTheEdgeOfAPage(@ForAll Random random) {
    StringBuilder text = new StringBuilder("[");
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      String comment = "// c" + i + ".";
      expected.add(comment);
      text.append(Documents.pick(random, new String[] {"1, ", "[2], ", "{\"a\":[3]},\n", "[],\n"}))
          .append(comment)
          .append('\n');
    }
    Document document = Documents.open(text + "]", Documents.tiny(random));
    List<String> found = new ArrayList<>();
    for (long row = 0; row < document.rows(); row++) {
      RowComment.of(document, row).forEach(comment -> found.add(comment.text().toString()));
    }
    assertThat(found).as("%s", text).isEqualTo(expected);
  }

  @Test
  void anAliasAndAMergedKeyLeadToTheirDefinitions() {
    Driver driver = yaml(SHOP);
    assertThat(driver.keys("Gk<C-]>").path()).isEqualTo("input.base.image");
    assertThat(driver.keys("G<C-]>").path()).isEqualTo("input.base.image");
    assertThat(driver.keys("<C-o>").path()).isEqualTo("input.web.image");
  }

  @Test
  void aKubernetesObjectIsNamedInItsPreview() {
    String text =
        "apiVersion: v1\ndata: {a: b}\nkind: ConfigMap\nmetadata: {name: shop}\n---\nkind: x\n";
    assertThat(yaml(text, "set nonumber").keys("c").rows().getFirst())
        .startsWith("▶ ConfigMap/shop (4) {");
  }

  @Test
  void aValueIsCopiedAndSavedAsYaml() throws IOException {
    assertThat(yaml(SHOP).copied("jyY")).isEqualTo("# The shop\nimage: &img shop # pinned\n");
    assertThat(Driver.of("{\"a\":[\"no\"]}").copied("yY")).isEqualTo("a:\n- \"no\"\n");
    Path file = directory.resolve("part.yml");
    yaml("a: 1 # x\n---\na: 2\n---\n# y\na: 3\n")
        .keys(":filter .a != 2<CR>:write " + file + "<CR>");
    assertThat(file).hasContent("a: 1 # x\n---\n# y\na: 3\n");
    yaml("- a: 1 # x\n  b: 0\n- a: 2\n# y\n- a: 3\n")
        .keys(":filter .a != 2<CR>gg:write! " + file + "<CR>");
    assertThat(file).hasContent("- a: 1 # x\n  b: 0\n# y\n- a: 3\n");
  }

  private static Driver opened(String string) {
    return Driver.of(JsonString.quote(string), "set nonumber").keys(":open<CR>");
  }

  private static String base64(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }

  @Test
  void openSaysWhatItTookAStringFor() throws IOException {
    Driver driver =
        opened(base64("user: ada # admin\n".getBytes(UTF_8))).awaitText("user: \"ada\"  # admin");
    assertThat(driver.message()).startsWith("Opened as base64, then YAML");

    String token =
        base64("{\"alg\":\"none\"}".getBytes(UTF_8))
            + "."
            + base64("{\"sub\":7}".getBytes(UTF_8))
            + ".c2ln";
    assertThat(opened(token).screen())
        .contains("a JWT", "alg: \"none\"", "sub: 7", "signature: \"c2ln\"");

    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write("[5]".getBytes(UTF_8));
    }
    assertThat(opened(base64(zipped.toByteArray())).screen()).contains("gzip, then JSON", "[0]: 5");

    driver = opened("#!/bin/sh\necho \"hi\"\n42\n");
    assertThat(driver.message()).startsWith("Opened as text");
    assertThat(driver.keys("/hi<CR>").screen()).contains("echo \"hi\"");
    assertThat(opened("test").message()).startsWith("Opened as text");
  }

  @Test
  void aWrappedStringShowsQuotesBackslashesAndTabs() {
    assertThat(Driver.of("\"a \\\"b\\\" C:\\\\d\\te\"", "set wrap").screen())
        .contains("\"a \"b\" C:\\d    e\"");
  }

  @Test
  void redactionHoldsInCommentsAndInYamlOutput() {
    Driver driver = yaml("# was token=old\ntoken: new # rotated\n", "set redact=token");
    assertThat(driver.screen()).contains("# was", "# rotated").doesNotContain("old", "new");
    assertThat(driver.copied("yY")).isEqualTo("token: '[REDACTED]'\n");
  }

  /**
   * Comments have lines of their own, which every motion and every size of screen must allow for.
   */
  @Property(tries = 10, seed = "17")
  void anyKeysLeaveTheFocusOnAValue(@ForAll Random random) {
    String[] keys = {
      "j",
      "k",
      "h",
      "l",
      "c",
      "e",
      "m",
      "G",
      "gg",
      "J",
      "<C-e>",
      "<C-y>",
      "<C-d>",
      "<C-u>",
      "zt",
      "zb",
      "n",
      "<C-]>",
      ":set wrap!<CR>",
      ":set comments!<CR>"
    };
    Driver driver =
        yaml(SHOP + "---\n# " + "long ".repeat(40) + "\n- 1 # " + "wide ".repeat(20))
            .keys("/o<CR>");
    for (int i = 0; i < 60; i++) {
      if (i % 20 == 0) {
        driver.resize(20 + random.nextInt(60), 3 + random.nextInt(12));
      }
      driver.keys(Documents.pick(random, keys));
      assertThat(Scrolling.isFocusOnScreen(driver.pane().view())).as(driver.screen()).isTrue();
      assertThat(driver.screen()).doesNotContain("nternal error");
    }
  }
}
