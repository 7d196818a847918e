package jless.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import org.junit.jupiter.api.Test;

/** Opening an input for the viewer. */
class InputTest {
  private static final String YAML = "db:\n  image: pg\n";

  private static String content(Store store) throws IOException {
    return new String(new StoreStream(store, 0, true).readAllBytes(), UTF_8);
  }

  @Test
  void aPipeCanBeReadAgainInTheOtherSyntax() throws IOException {
    Input input =
        Input.stream(
            "stdin", new ByteArrayInputStream(YAML.getBytes(UTF_8)), Input.Options.DEFAULT);
    Store guessed = input.open();
    assertThat(content(guessed)).isEqualTo("{\"db\":{\"image\":\"pg\"}}\n");
    assertThat(input.isGuessedYaml()).isTrue();
    assertThat(input.lineOf(guessed, "{\"db\":{".length())).isEqualTo(2);

    Store text = input.as(Syntax.JSON).open();
    guessed.close();
    assertThat(content(text)).isEqualTo(YAML);
    assertThat(text.isConverted()).isFalse();

    try (Store again = input.as(Syntax.YAML).open()) {
      text.close();
      assertThat(content(again)).startsWith("{\"db\"");
    }
  }

  @Test
  void aPipeThatPausesOnALineLikeYamlIsShownAsText() throws IOException {
    try (PipedOutputStream pipe = new PipedOutputStream();
        Store store =
            Input.stream("stdin", new PipedInputStream(pipe), Input.Options.DEFAULT).open()) {
      pipe.write("INFO: up\n".getBytes(UTF_8));
      pipe.flush();
      store.awaitMore(0);
      assertThat(store.size()).isEqualTo("INFO: up\n".length());
      assertThat(store.isConverted()).isFalse();
    }
  }
}
