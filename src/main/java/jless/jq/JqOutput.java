package jless.jq;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Consumer;
import jless.format.Out;
import jless.format.Style;
import jless.format.Theme;
import jless.jq.node.NodeWriter;
import jless.json.JsonWriter;
import jless.json.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Where results go, and how they are written.
 *
 * @param raw whether a string is written as the text that it stands for
 * @param joined whether no line feed follows a result
 * @param prompt whether each result is flushed, as somebody is watching
 */
public record JqOutput(
    Out out,
    Layout layout,
    @Nullable Theme theme,
    boolean raw,
    boolean joined,
    boolean sorted,
    boolean prompt) {
  /** Compact JSON, a result to a line. */
  public static JqOutput lines(Out out) {
    return new JqOutput(out, Layout.MINIFIED, null, false, false, false, true);
  }

  /** What writes results to {@link #out}, or to a buffer for it. */
  Consumer<JsonNode> writer(Out to) {
    NodeWriter writer =
        new NodeWriter(
            new JsonWriter(to, layout, theme),
            sorted ? NodeWriter.Form.SORTED : NodeWriter.Form.AS_WRITTEN);
    return result -> {
      if (raw && result.isTextual()) {
        to.text(result.textValue());
      } else {
        writer.write(result);
      }
      var _ = joined ? to.paint(Style.PLAIN) : to.newline();
    };
  }
}
