package jless.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From a terminal's bytes to events. In the inputs ^ is Escape, and _ a pause. */
class KeyDecoderTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          jé東😀 => j é 東 😀
          ^[A^OB^[1;5C^[5~^[7~^OP^[[B^[Z => <Up> <Down> <C-Right> <PageUp> <Home> <F1> <F2> <S-Tab>
          ^_j^j => <Esc> j <A-j>
          ^^[A => <Esc> <Up>
          a^[99~^[?1;2c^]11;rgb:0/0/0^\\b => a b
          ^[<0;5;_3M^[<0;5;3m^[<65;1;1M => Click[row=2, column=4] Wheel[down=true]
          ^[200~q^[Aq^[201~j => Paste[text=q^[Aq] j
          """)
  void decodes(String input, String expected) {
    ByteBuffer bytes = UTF_8.encode(input.replace('^', '\033'));
    KeyDecoder decoder = new KeyDecoder(millis -> read(bytes, millis));
    assertThat(
            Stream.generate(decoder::next)
                .takeWhile(event -> !(event instanceof Event.Closed))
                .map(
                    event ->
                        event instanceof Event.KeyPress(String name)
                            ? name
                            : event.toString().replace('\033', '^'))
                .collect(Collectors.joining(" ")))
        .isEqualTo(expected);
  }

  /** A pause lasts a tenth of a second, so only a shorter wait times out. */
  private static int read(ByteBuffer bytes, int millis) {
    int next = bytes.hasRemaining() ? bytes.get() & 0xFF : KeyDecoder.END;
    return next != '_'
        ? next
        : millis > 0 && millis < 100 ? KeyDecoder.TIMED_OUT : read(bytes, millis);
  }
}
