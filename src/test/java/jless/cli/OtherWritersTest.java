package jless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import jless.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @Test
  void yamlHasTheEscapesOfSeparatorsOnlyInDoubleQuotes() {
    assertThat(jq("- \"\\L\\P\\\\L\"\n- '\\L'\n- a\\P\n", "--yaml", "map(explode)"))
        .isEqualTo("[[8232,8233,92,76],[92,76],[97,92,80]]");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStoredZipThatWasWrittenToAPipeIsRead(boolean wideSizes) {
    String text = "[\"" + "x".repeat(100_000) + "\"]";
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    archive.writeBytes(storedEntry("folder/", "", wideSizes));
    archive.writeBytes(storedEntry("folder/a.json", text, wideSizes));
    byte[] cut = Arrays.copyOf(archive.toByteArray(), 50_000);
    archive.writeBytes("PK\1\2".getBytes(UTF_8));
    assertThat(Jless.given(archive.toByteArray()).run("jq", ".[0] | length"))
        .isEqualTo(new Run(0, "100000\n", ""));
    assertThat(Jless.given(cut).run("jq", ".").code()).isEqualTo(2);
  }

  private static byte[] storedEntry(String name, String text, boolean wideSizes) {
    CRC32 checksum = new CRC32();
    checksum.update(text.getBytes(UTF_8));
    ByteBuffer entry = ByteBuffer.allocate(100 + text.length()).order(ByteOrder.LITTLE_ENDIAN);
    entry
        .put("PK\3\4".getBytes(UTF_8))
        .putShort(6, (short) 8)
        .putShort(26, (short) name.length())
        .position(30);
    entry.put((name + text + "PK\7\10").getBytes(UTF_8)).putInt((int) checksum.getValue());
    if (wideSizes) {
      entry.putLong(text.length()).putLong(text.length());
    } else {
      entry.putInt(text.length()).putInt(text.length());
    }
    return Arrays.copyOf(entry.array(), entry.position());
  }

  @Test
  void theHeadersOfEveryResponseAreText() {
    String response = "HTTP/1.1 200 OK\r\nNEL: {\"id\":0}\r\n\r\n{\"id\":7}\nweb: {\"id\":8}\n";
    assertThat(
            Jless.given(response.repeat(5000)).run("jq", "-n", "[inputs.id] | length, min").out())
        .isEqualTo("10000\n7\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
      id,name⏎1,"Ann, B"⏎ => CSV
      "id";"name"⏎"1";"Ann"⏎ => CSV
      id\tname⏎1\tAnn⏎ => TSV
      [package]⏎name = "a"⏎ => TOML
      title = "a"⏎port = 1⏎ => TOML
      <?xml version="1.0"?>⏎<a/>⏎ => XML
      <!DOCTYPE html><title>502</title> => HTML
      """)
  void anotherFormatIsNamedInItsError(String text, String format) {
    assertThat(Jless.given(text.replace('⏎', '\n')).run("get", ".a").err())
        .contains("looks like " + format);
  }

  @Test
  void theFormulaGuardSaysOnceWhatItDoesAndCanBeTurnedOff() {
    Jless jless = Jless.given("{\"a\":\"@x\"}\n{\"a\":\"=y\"}\n");
    Run guarded = jless.run("--output", "csv");
    assertThat(guarded.out()).isEqualTo("a\r\n'@x\r\n'=y\r\n");
    assertThat(guarded.err()).containsOnlyOnce("--no-formula-guard");
    assertThat(
            Jless.given("{\"a\":\"@x\"}").run("get", ".", "--output", "tsv", "--no-formula-guard"))
        .isEqualTo(new Run(0, "a\n@x\n", ""));
  }
}
