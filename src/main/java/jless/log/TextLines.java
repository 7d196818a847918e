package jless.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jless.format.Out;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.json.Text;
import org.jspecify.annotations.Nullable;

/** Writes text lines and the prefixes of records: redacted, and with a source's label in colour. */
public final class TextLines {
  /** What stands between the label of a merged input and its line. */
  public static final String AFTER_LABEL = " |";

  /** Mid-tones that differ from each other, and read on black and on white. */
  private static final List<String> COLORS =
      List.of("31", "130", "97", "65", "168", "100", "62", "29");

  private final Theme theme;
  private final @Nullable TextRedactor redactor;
  private final List<byte[]> labels = new ArrayList<>();
  private final List<Style> styles = new ArrayList<>();

  public TextLines(LogOptions options) {
    List<String> secrets = options.fields().redact();
    this.theme = options.looks().theme();
    this.redactor = secrets.isEmpty() ? null : new TextRedactor(secrets);
    // A theme without colours has none for loggers either.
    boolean colored = !theme.style(Role.LOGGER).equals(Style.PLAIN);
    for (String source : options.sources()) {
      styles.add(colored ? Style.parse(COLORS.get(labels.size() % COLORS.size())) : Style.PLAIN);
      labels.add((source + AFTER_LABEL).getBytes(UTF_8));
    }
  }

  private int sourceOf(byte[] bytes, int from, int to) {
    for (int source = 0; source < labels.size(); source++) {
      byte[] label = labels.get(source);
      if (Arrays.equals(bytes, from, Math.min(to, from + label.length), label, 0, label.length)) {
        return source;
      }
    }
    return -1;
  }

  /** Where a line starts as its own input has it, after the label that merging gave it. */
  public int afterLabel(byte[] bytes, int from, int to) {
    int source = sourceOf(bytes, from, to);
    return source < 0 ? from : Math.min(to, from + labels.get(source).length + 1);
  }

  public void write(Text text, Out out) {
    write(text.bytes(), text.from(), text.to(), out);
  }

  public void write(byte[] bytes, int from, int to, Out out) {
    int source = sourceOf(bytes, from, to);
    int start = source < 0 ? from : from + labels.get(source).length;
    if (source >= 0) {
      out.paint(styles.get(source)).text(bytes, from, start);
    }
    out.paint(theme.style(Role.TEXT));
    if (redactor == null) {
      MessageWriter.writeText(bytes, start, to, out);
    } else {
      byte[] redacted = redactor.redact(bytes, start, to);
      MessageWriter.writeText(redacted, 0, redacted.length, out);
    }
  }
}
