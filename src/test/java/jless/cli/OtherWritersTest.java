package jless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.GZIPOutputStream;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What other programs write is read as they mean it, and they can read what is written here. */
class OtherWritersTest {
  private static String jq(String input, String flag, String program) {
    return Jless.given(input).run("jq", flag, "-c", program).ok().strip();
  }

  @Test
  void logfmtHasSlogsQuotedKeysAndGosEscapes() {
    assertThat(jq("level=INFO \"user name\"=bo\n", "--logfmt", ".[\"user name\"]"))
        .isEqualTo("\"bo\"");
    assertThat(jq("level=INFO msg=\"\\a\\v\\U000e0041\"\n", "--logfmt", ".msg | explode"))
        .isEqualTo("[7,11,917569]");
  }

  @Test
  void aMergeOfATaggedMappingAddsItsMembers() {
    assertThat(jq("a: &a !t {x: 1}\nb:\n  <<: [*a, {'!u': {y: 2}}]\n", "--yaml", ".b"))
        .isEqualTo("{\"x\":1,\"!u\":{\"y\":2}}");
  }

  @Test
  void anAliasMeansTheLatestAnchorOfItsName() {
    assertThat(jq("a: &x [&x 2]\nb: *x\n", "--yaml", ".b")).isEqualTo("2");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 512, 200_000})
  void zerosAfterGzipArePaddingAndAnythingAfterThemIsNot(int zeros) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write("{\"a\":1}\n".getBytes(UTF_8));
    }
    bytes.write(new byte[zeros]);
    assertThat(Jless.given(bytes.toByteArray()).run("get", ".a")).isEqualTo(new Run(0, "1\n", ""));

    bytes.write('x');
    assertThat(Jless.given(bytes.toByteArray()).run("get", ".a").err())
        .contains("after the last whole member");
  }

  @Test
  void aRowOfOneEmptyCellIsNoBlankLine() {
    assertThat(Jless.given("{\"a\":\"x\"} {\"a\":\"\"}").run("--output", "csv").out().lines())
        .containsExactly("a", "x", "\"\"");
  }
}
