package jless.source.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Comments and labels in converted YAML, and parts cut out of it. In the tables ¶ is a line break.
 */
class YamlPartsTest {
  private static final String SHOP =
      """
      # The shop
      ---
      base: &base
        mode: 0755 # rwx
        motd: &motd |
          Hello
            there
      port: &port 'a, b'

      # The database
      db: # not the cache
        # small
        size: 1.0  # for now

        own: &own [1, 2]
        again: *own
        <<: *base
        list:
          - *base
          - *motd # greet
          - {x: *port, y: *base}
        text: *motd
        # later: 2
      note: >- # folded
          a
          b
      ref: !Ref db
      copy: *base
      odd: |2
           x
      none:
      """;

  private static String convert(byte[] yaml, YamlConverter.Listener listener) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    YamlConverter.convert(new ByteArrayInputStream(yaml), out, true, listener);
    return out.toString(UTF_8);
  }

  /** The YAML of the row that starts with the last occurrence of some converted text. */
  private static String part(String yaml, String row) throws IOException {
    byte[] bytes = yaml.getBytes(UTF_8);
    SourceMap map =
        new SourceMap(offset -> new ByteArrayInputStream(bytes, (int) offset, bytes.length));
    long[] offsets = {convert(bytes, map).lastIndexOf(row)};
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    map.extract(offsets, (_, part) -> requireNonNull(part).text().transferTo(text));
    return text.toString(UTF_8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          `#a¶---¶#b¶k: 1 #c¶#d¶` => ¶//#a¶{¶//#b¶"k":1//#c¶¶//#d¶}¶
          k: #a¶  #b¶  - x#y #c¶#d¶l: '#' => {"k":[//#a¶¶//#b¶"x#y"//#c¶]¶//#d¶,"l":"#"}¶
          k: | #a¶  #text¶l: [1, #b¶  2¶  #c¶ ] #d => {"k":"#text\\n"//#a¶,"l":[1//#b¶,2¶//#c¶]//#d¶}¶
          k:¶  #a¶  !!str #b¶  v #c¶ => {¶//#a¶¶//#b¶"k":"v"//#c¶}¶
          - 1¶- #a¶  k: !t 2 => [1¶//#a¶,{"k":{"!t":2}}]¶
          a: &x {k: 1}¶b: *x¶c:¶  <<: *x #m¶  l: 2 => {/* &x */"a":{"k":1}/*19 *x */,"b":{"k":1},"c":{¶//#m¶"l":2/*45 <<: *x */,"k":1}}¶
          """)
  void commentsAndLabelsGoBesideTheirRows(String yaml, String expected) throws IOException {
    assertThat(
            convert(yaml.replace('¶', '\n').getBytes(UTF_8), new BrokenDocuments())
                .replace('\n', '¶'))
        .isEqualTo(expected);
  }

  @Test
  void aPartKeepsItsTextAndAliasesFromOutsideAreWrittenOut() throws IOException {
    assertThat(part(SHOP, "\"db\":"))
        .isEqualTo(
            """
            # The database
            # not the cache
            # small
            size: 1.0  # for now

            own: &own [1, 2]
            again: *own
            <<:
              mode: 0755
              motd: |
                Hello
                  there
            list:
              - mode: 0755
                motd: |
                  Hello
                    there
              - | # greet
                Hello
                  there
              - {x: 'a, b', y: {mode: 0755, motd: "Hello\\n  there\\n"}}
            text: |
              Hello
                there
            # later: 2
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          "note" => >- # folded¶  a¶  b¶
          "ref" => !Ref db¶
          "copy" => mode: 0755 # rwx¶motd: &motd |¶  Hello¶    there¶
          "mode" => 0755 # rwx¶
          "odd" => |2¶     x¶
          "none" => null¶
          """)
  void everyKindOfValueIsAPart(String row, String expected) throws IOException {
    assertThat(part(SHOP, row).replace('\n', '¶')).isEqualTo(expected);
  }

  @Test
  void aDocumentIsCopiedWithTheDirectivesThatItNeeds() throws IOException {
    assertThat(part(SHOP, "{/* &base")).isEqualTo(SHOP.replace("---\n", ""));
    String unity = "%TAG !u! tag:u,1:\n--- !u!1\na: 1\n--- !u!2\nb: [!u!3 c] # d\n";
    assertThat(part(unity, "{\"tag:u,1:2"))
        .isEqualTo("%TAG !u! tag:u,1:\n--- !u!2\nb: [!u!3 c] # d\n");
    assertThat(part(unity, "\"b\"")).isEqualTo("[!<tag:u,1:3> 'c']\n");
  }
}
