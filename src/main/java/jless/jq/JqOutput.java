package jless.jq;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.function.Consumer;
import jless.format.Out;
import jless.format.Style;
import jless.format.Theme;
import jless.jq.value.JqError;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import jless.jq.value.JqWriter;
import jless.json.JsonWriter;
import jless.json.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Where results go, and how they are written.
 *
 * @param raw whether a string is written as the text that it stands for
 * @param before what precedes each result that is written as JSON
 * @param after what follows each result
 * @param prompt whether each result is flushed, as somebody is watching
 */
public record JqOutput(
    Out out, Json json, boolean raw, String before, String after, boolean prompt) {
  /**
   * How JSON is set out.
   *
   * @param indentation that of one level; null for all on one line
   * @param ascii whether every other character is escaped
   */
  public record Json(
      @Nullable String indentation, @Nullable Theme theme, boolean sorted, boolean ascii) {
    private JqWriter writer(Out to) {
      JsonWriter writer =
          indentation == null
              ? new JsonWriter(to, Layout.MINIFIED, theme)
              : new JsonWriter(to, Layout.PRETTY, theme).withIndentation(indentation);
      return new JqWriter(writer, sorted ? JqWriter.Form.SORTED : JqWriter.Form.AS_WRITTEN);
    }
  }

  /** Compact JSON, a result to a line. */
  public static JqOutput lines(Out out, boolean sorted, boolean prompt) {
    return new JqOutput(out, new Json(null, null, sorted, false), false, "", "\n", prompt);
  }

  /** What writes results to {@link #out}, or to a buffer for it. */
  Consumer<JqValue> writer(Out to) {
    Out text = json.ascii() ? new Out(null, to.isGuarded(), to.isColored()) : to;
    JqWriter writer = json.writer(text);
    byte[] start = before.getBytes(UTF_8);
    byte[] end = after.getBytes(UTF_8);
    return result -> {
      // As in jq, a string that is to be escaped stays in its quotes.
      if (raw && !json.ascii() && result instanceof JqString string) {
        if (after.equals("\0") && string.text().contains(after)) {
          throw new JqError("Cannot dump a string containing NUL with --raw-output0 option");
        }
        to.text(string.text());
      } else {
        to.write(start);
        writer.write(result);
        text.paint(Style.PLAIN);
      }
      if (json.ascii()) {
        writeAscii(text.toString(), to);
        text.clear();
      }
      to.write(end);
    };
  }

  /** JSON has other characters only in strings, so each can be escaped where it stands. */
  private static void writeAscii(String json, Out to) {
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (c < 0x80) {
        to.write(c);
      } else {
        to.write("\\u" + HexFormat.of().toHexDigits(c));
      }
    }
  }
}
