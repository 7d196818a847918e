package jless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static jless.cli.QuickPathsTest.assertSame;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.base.Notices;
import jless.records.formats.Level;
import jless.records.log.QuickReader;
import jless.records.log.Recognition;
import jless.testing.Run;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** The sieve for levels and times changes no answer, in a large file or in a pipe. */
class LogSieveTest {
  private static final List<String> SHAPES =
      List.of(
          "{\"time\":TIME,\"level\":LEVEL,\"msg\":TEXT,\"n\":NUMBER}",
          "{\"time\":TIME,\"level\":LEVEL,\"msg\":TEXT,\"n\":[NUMBER,{\"level\":LEVEL}],\"ok\":true}\r",
          "{\"level\": LEVEL, \"severity\": LEVEL, \"timestamp\": TIME, \"ts\": TIME}",
          "{\"level\":LEVEL,\"time\":TIME,\"pid\":1,\"hostname\":TEXT}",
          "{\"@t\":TIME,\"Level\":LEVEL}",
          "{\"date\":TIME,\"priority\":LEVEL}",
          "{\"log\":\"{\\\"level\\\":\\\"error\\\"}\\n\",\"time\":TIME,\"level\":LEVEL}",
          "{\"Records\":[{\"eventTime\":TIME}],\"time\":TIME,\"level\":LEVEL}",
          "web | {\"time\":TIME,\"level\":LEVEL}",
          "{\"time\":TIME,\"level\":LEVEL,\"cut\":",
          "[\n{\"time\":TIME,\"level\":LEVEL}\n]",
          "  at some trace",
          "");

  private static String pick(Random random, String usual, String... rare) {
    return random.nextInt(40) > 0 ? usual : rare[random.nextInt(rare.length)];
  }

  private static String value(String kind, Random random) {
    return switch (kind) {
      case "TIME" ->
          pick(
              random,
              "\"2026-01-15T10:0" + random.nextInt(10) + ":00Z\"",
              "1768471500",
              "153",
              "\"soon\"",
              "null");
      case "LEVEL" ->
          pick(
              random,
              List.of("\"info\"", "\"debug\"", "30").get(random.nextInt(3)),
              "\"error\"",
              "50",
              "\"\\u0065rror\"",
              "\"gold\"",
              "8");
      case "NUMBER" -> pick(random, "" + random.nextInt(), "-0.5e+3", "01", "1.", "-", "NaN", "1e");
      default ->
          pick(
              random,
              "\"some words\"",
              "\"é\\n\\\"\"",
              "\"\\q\"",
              "\"\\u12\"",
              "\"a\tb\"",
              "\"open");
    };
  }

  @Property(tries = 1, seed = "14", shrinking = ShrinkingMode.OFF)
  void aSiftedLogGivesWhatAnUnsiftedOneDoes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Pattern hole = Pattern.compile("TIME|LEVEL|NUMBER|TEXT");
    StringBuilder log = new StringBuilder();
    // A range is used only once the scan has dated it, which may be some megabytes on.
    while (log.length() < 8_000_000) {
      String shape = SHAPES.get(random.nextInt(SHAPES.size()));
      for (int run = random.nextInt(shape.endsWith("}") || shape.endsWith("\r") ? 40 : 3);
          run > 0;
          run--) {
        log.append(
                hole.matcher(shape)
                    .replaceAll(found -> Matcher.quoteReplacement(value(found.group(), random))))
            .append('\n');
      }
    }
    Path file = Files.writeString(Files.createTempFile("sieve", ".log"), log);
    try {
      for (String flags : List.of("-lerror", "--since=10:07 -lwarn", "--timeline --until=10:05")) {
        String command = "log -zUTC --summary --level-scale=pino " + flags;
        // A query that may stop early is not sifted.
        Run plain = Jless.given(log.toString()).run((command + " --take=999999999").split(" "));
        assertSame(flags, Jless.given(log.toString()).run(command.split(" ")), plain);
        Run filed = new Jless().run((command + " " + file).split(" "));
        String notes = filed.err().replace(file.toString(), "stdin");
        assertSame(flags, new Run(filed.code(), filed.out(), notes), plain);
      }
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void aKnownSkeletonIsReadQuicklyAndAFaultyLineIsNot() {
    QuickReader reader =
        new QuickReader(
            new Recognition(Map.of(), Map.of(), List.of(), null, ZoneOffset.UTC, new Notices()));
    String line = "{\"level\":\"%s\",\"time\":%s}\n        ";
    assertThat(reader.read(line.formatted("info", 1768471200).getBytes(UTF_8), 0)).isEqualTo(35);
    assertThat(reader.read(line.formatted("err", "1768471201.5").getBytes(UTF_8), 0)).isEqualTo(36);
    assertThat(reader.level()).isEqualTo(Level.ERROR);
    assertThat(reader.time()).isEqualTo(1_768_471_201_500_000_000L);
    assertThat(reader.read(line.formatted("info", "1 2").getBytes(UTF_8), 0)).isEqualTo(-1);
  }
}
