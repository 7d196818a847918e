package jless.source.convert;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Joining split lines and reading logfmt. Each input also goes through a byte at a time. */
class LineFilterTest {
  private static String through(Function<OutputStream, LineFilter> newFilter, String input)
      throws IOException {
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    ByteArrayOutputStream byBytes = new ByteArrayOutputStream();
    try (LineFilter first = newFilter.apply(whole);
        LineFilter second = newFilter.apply(byBytes)) {
      first.write(input.getBytes(UTF_8));
      for (byte each : input.getBytes(UTF_8)) {
        second.write(each);
      }
    }
    assertThat(byBytes.toString(UTF_8)).isEqualTo(whole.toString(UTF_8));
    return whole.toString(UTF_8);
  }

  private static String docker(String log, String stream) {
    return "{\"log\":\"" + log + "\",\"stream\":\"" + stream + "\",\"time\":\"t\"}\n";
  }

  @Test
  void dockersPiecesAreJoinedForEachStream() throws IOException {
    String input =
        docker("a\\\\n", "stdout") + docker("e\\n", "stderr") + "text\n" + docker("b\\n", "stdout");
    assertThat(through(SplitLines::new, input))
        .isEqualTo(docker("e\\n", "stderr") + "text\n" + docker("a\\\\nb\\n", "stdout"));
  }

  @Test
  void entriesThatNeverEndInALineBreakAreLeftAlone() throws IOException {
    for (int count : new int[] {3, 40}) {
      String input =
          IntStream.range(0, count)
              .mapToObj(i -> docker("m" + i, "stdout"))
              .collect(Collectors.joining());
      assertThat(through(SplitLines::new, input)).isEqualTo(input);
    }
  }

  @Test
  void soAreCrisAndAPieceAtTheEndIsKept() throws IOException {
    String input = "T1 stdout P a \nT2 stderr P x\nT3 stdout P b\r\nT4 stdout F\nT5 stdout F c";
    String date = "2026-01-15T10:00:0";
    assertThat(through(SplitLines::new, input.replace("T", date)).replace(date, "T"))
        .isEqualTo("T1 stdout F a b\nT5 stdout F c\nT2 stderr P x\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          a=1 b="x \\"y\\"" c= ok => {"a":1,"b":"x \\"y\\"","c":"","ok":true}
          id=007 v=1.10 t=true s="1" url=/a?b=é => {"id":"007","v":1.10,"t":true,"s":"1","url":"/a?b=é"}
          m="\\x1b\\q" p=C:\\a => {"m":"\\u001b\\\\q","p":"C:\\\\a"}
          web-1 | a=1 b=2 => web-1 | {"a":1,"b":2}
          listening on port=80 => listening on port=80
          x=1 is not a record => x=1 is not a record
          a=1 b="cut => a=1 b="cut
          {"q":"a=1 b=2"} => {"q":"a=1 b=2"}
          """)
  void logfmtBecomesJsonAndOtherLinesStay(String line, String expected) throws IOException {
    assertThat(through(Logfmt::new, line + "\n")).isEqualTo(expected + "\n");
  }
}
