package jless.query.driver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jless.records.Origin;
import jless.source.Input;
import jless.source.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The way back from a record to its file. */
class OriginalFileTest {
  @TempDir Path folder;

  @Test
  void commentsInYamlDoNotShiftARecordsLine() throws IOException {
    String yaml = "# a long comment, which a query never sees\n- n: 1\n- n: 2 # two\n- n: 3\n";
    Input file =
        Input.file(
            "a.yaml", Files.writeString(folder.resolve("a.yaml"), yaml), Input.Options.DEFAULT);
    StringBuilder json = new StringBuilder();
    try (Store read = file.openForOnePass(true)) {
      read.drain((bytes, length) -> json.append(new String(bytes, 0, length, UTF_8)));
    }

    assertThat(OriginalFile.lineOf(file, new Origin(0, 2, null, json.lastIndexOf("{"), 0)))
        .isEqualTo(4);
  }
}
