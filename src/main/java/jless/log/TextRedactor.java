package jless.log;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jless.format.Out;

/** Redacts what looks like a member in a line that is no record, such as one that was cut short. */
final class TextRedactor {
  /** A string, a number or a literal; of a container, all the rest, as its end is not known. */
  private static final String VALUE = "\"(?:[^\"\\\\]++|\\\\.)*+\"?|[\\[{].*|[^\\s,\\]}]++";

  private final Pattern member;

  /** Of a dotted name only the last part counts, so it hides too much rather than too little. */
  TextRedactor(List<String> names) {
    String keys =
        names.stream()
            .map(
                name ->
                    new String(
                        name.substring(name.lastIndexOf('.') + 1).getBytes(UTF_8), ISO_8859_1))
            .map(key -> Pattern.quote(key).replace("*", "\\E[^\"]*\\Q"))
            .collect(Collectors.joining("|"));
    this.member = Pattern.compile("(?is)([\".](?:" + keys + ")\"\\s*:\\s*)(?:" + VALUE + ")");
  }

  /**
   * Rewrites the text in memory. Latin-1 stands for the bytes, so that all others stay as they are.
   */
  void redact(Out line) {
    String text = new String(line.array(), 0, line.size(), ISO_8859_1);
    line.clear()
        .write(member.matcher(text).replaceAll("$1" + RecordEditor.REDACTED).getBytes(ISO_8859_1));
  }
}
