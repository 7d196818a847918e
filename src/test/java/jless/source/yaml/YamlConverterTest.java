package jless.source.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import jless.base.BulkInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The converter's own output. In the tables ¶ is a line break, » starts text and ¡ an error. */
class YamlConverterTest {
  private static InputStream inPieces(byte[] bytes, int from, int piece) {
    return new ByteArrayInputStream(bytes, from, bytes.length - from) {
      @Override
      public synchronized int read(byte[] into, int at, int length) {
        return super.read(into, at, Math.min(piece, length));
      }
    };
  }

  private static String convert(InputStream in, YamlConverter.Listener listener)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    YamlConverter.convert(in, out, listener instanceof SourceMap, listener);
    return out.toString(UTF_8).replace((char) Markup.TEXT, '»').replace((char) Markup.ERROR, '¡');
  }

  /** Converts the YAML as from a file and as from a slow pipe, which must agree. */
  private static String convert(String yaml) throws IOException {
    byte[] bytes = yaml.getBytes(UTF_8);
    String whole = convert(new ByteArrayInputStream(bytes), new BrokenDocuments());
    int piece = 1 + bytes.length / 500;
    assertThat(convert(inPieces(bytes, 0, piece), new BrokenDocuments())).isEqualTo(whole);
    return whole;
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          [0755, 0x1F, 0o17, +.5, 1., -007, 1.10] => [0755,0x1F,0o17,+.5,1.,-007,1.10]¶
          a: 1¶...¶b: 2¶...¶%YAML 1.2¶--- c¶ => {"a":1}¶{"b":2}¶"c"¶
          %FOO bar¶--- a¶...¶...¶b => "a"¶"b"¶
          a: 1¶%YAML 1.1¶---¶b: 2 => {"a":1}¶{"b":2}¶
          ---¶word¶%YAML 1.2¶ => "word %YAML 1.2"¶
          a: |¶  ---¶----: 1¶---x: 2¶ => {"a":"---\\n","----":1,"---x":2}¶
          --- |¶abc¶ d¶...¶--- >¶x¶# y¶ => "abc\\n d\\n"¶"x # y\\n"¶
          %TAG !u! tag:u,1:¶--- !u!1 &1¶a: 1¶--- !u!2 &2 stripped¶b: 2¶ => {"tag:u,1:1":{"a":1}}¶{"tag:u,1:2":{"b":2}}¶
          %TAG ! tag:u,1:¶--- !a 1¶--- !a 2¶ => {"tag:u,1:a":1}¶{"!a":2}¶
          a: {{ .b }}:{{ f "}}" | g: [1, #] }} # c => {"a":"{{ .b }}:{{ f \\"}}\\" | g: [1, #] }}"}¶
          {{ k }}: [{{ a, b }}, "${{ c }}", {{ d({}) }}] => {"{{ k }}":["{{ a, b }}","${{ c }}","{{ d({}) }}"]}¶
          [{a: {b: "{{"}}, {{c: 1}: 2}] => [{"a":{"b":"{{"}},{"{\\"c\\":1}":2}]¶
          """)
  void documentsBecomeJson(String yaml, String expected) throws IOException {
    assertThat(convert(yaml.replace('¶', '\n'))).isEqualTo(expected.replace('¶', '\n'));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void aBrokenDocumentIsTextAndTheNextIsRead(String lineBreak) throws IOException {
    String yaml = "a: 1\n---\nb: {}\nc: [2\n\n\uFEFF---\nd: *x\n---\ne: \33\n---\nf: 3\n";
    assertThat(convert(yaml.replace("\n", lineBreak)))
        .isEqualTo(
            """
            {"a":1}
            »---
            »b: {}
            ¡line 4, column 4: expected ',' or ']', but got the end of the document while parsing a flow sequence»c: [2
            »
            »---
            ¡line 7, column 4: the alias *x has no anchor»d: *x
            »---
            ¡line 9, column 4: YAML allows the character U+001B only as an escape»e: \33
            {"f":3}
            """);
  }

  @Test
  void aLargeDocumentIsATreeUpToItsError() throws IOException {
    String items = ("- " + "x".repeat(98) + "\n").repeat(30_000);
    String converted = convert("a:\n" + items + "b: ]\nc: 1\n---\nd: 2\n");
    assertThat(converted).startsWith("{\"a\":[\"xx").endsWith("»b: ]\n»c: 1\n{\"d\":2}\n");
    assertThat(converted.lines())
        .hasSize(5)
        .anyMatch(line -> line.startsWith("¡line 30002, column 4: "));
  }

  @Test
  void aDocumentThatTheInputBreaksOffInIsNotTakenForWhole() {
    InputStream failing =
        new BulkInputStream() {
          @Override
          public int read(byte[] into, int at, int length) throws IOException {
            throw new IOException("gone");
          }
        };
    InputStream in =
        new SequenceInputStream(
            new ByteArrayInputStream("a: 1\n---\nb: 12".getBytes(UTF_8)), failing);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThatThrownBy(() -> YamlConverter.convert(in, out, false, new BrokenDocuments()))
        .hasMessage("gone");
    assertThat(out.toString(UTF_8))
        .startsWith("{\"a\":1}\n")
        .endsWith((char) Markup.TEXT + "b: 12\n");
  }

  @Test
  void manyDocumentsStayInOrderAndMapBackToTheirLines() throws IOException {
    StringBuilder yaml = new StringBuilder();
    StringBuilder expected = new StringBuilder();
    for (int line = 1; line < 90_000; line += 3) {
      yaml.append("---\nline: ").append(line + 1).append("\nnext: ").append(line + 2).append('\n');
      expected
          .append("{\"line\":")
          .append(line + 1)
          .append(",\"next\":")
          .append(line + 2)
          .append("}\n");
    }
    byte[] bytes = yaml.toString().getBytes(UTF_8);
    SourceMap map = new SourceMap(offset -> inPieces(bytes, (int) offset, 1000));
    String json = convert(new ByteArrayInputStream(bytes), map);
    assertThat(json).isEqualTo(expected.toString());
    for (int line : new int[] {3, 30_000, 60_003, 90_000}) {
      assertThat(map.lineOf(json.indexOf("\"next\":" + line + "}"))).isEqualTo(line);
    }
  }

  @Test
  void aCopiedValueMapsToTheLineThatDefinesIt() throws IOException {
    byte[] bytes = "a: &a\n  x: 1\nb:\n  <<: *a\n  y: 2\n---\nc: [\n".getBytes(UTF_8);
    SourceMap map = new SourceMap(offset -> inPieces(bytes, (int) offset, 1000));
    String json = convert(new ByteArrayInputStream(bytes), map);
    assertThat(map.lineOf(json.indexOf("\"y\""))).isEqualTo(5);
    assertThat(map.lineOf(json.lastIndexOf("\"x\""))).isEqualTo(2);
    assertThat(map.lineOf(json.indexOf("c: ["))).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          apiVersion: v1 => YAML YAML
          `# Source: a¶¶---¶# b¶kind: A` => YAML YAML
          --- !u!1 &1¶a: 1 => YAML YAML
          `# The shop¶name: x` => PROBABLY_YAML PROBABLY_YAML
          services:¶  db:¶    image: pg => OTHER PROBABLY_YAML
          - name: a¶  image: b => OTHER PROBABLY_YAML
          INFO: up¶WARN: slow => OTHER OTHER
          config:¶  level: 1¶{"msg":"up"} => OTHER OTHER
          config:¶  level: 1¶web: {"msg":"up"} => OTHER OTHER
          `# started¶{"msg":"up"}` => OTHER OTHER
          --- starting ---¶a: 1 => OTHER OTHER
          ---¶{"a": 1} => OTHER OTHER
          """)
  void isDetectedStrictlyInAPipeAndByShapeInTheViewer(String text, String verdicts) {
    byte[] head = text.replace('¶', '\n').getBytes(UTF_8);
    assertThat(
            YamlDetector.detect(head, head.length, true, false)
                + " "
                + YamlDetector.detect(head, head.length, true, true))
        .isEqualTo(verdicts);
  }
}
