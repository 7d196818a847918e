package jless.source.yaml;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.StreamDataWriter;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.emitter.Emitter;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;

/**
 * Writes one document in block style, so that readers of YAML 1.1 and of 1.2 get the same value.
 */
public final class YamlEmitter {
  private static final DumpSettings SETTINGS =
      DumpSettings.builder().setSplitLines(false).setWidth(Integer.MAX_VALUE).build();

  private static final ImplicitTuple UNTAGGED = new ImplicitTuple(true, true);

  /** The words that are no strings in YAML 1.1 or 1.2, in lower case. */
  private static final Set<String> RESERVED =
      Set.of(
          "", "~", "null", "true", "false", "yes", "no", "on", "off", "y", "n", "=", "<<", ".inf",
          "+.inf", "-.inf", ".nan");

  /** Numbers in any base, with underscores or colons, and dates. It errs towards quoting. */
  private static final Pattern NUMBER_OR_DATE =
      Pattern.compile(
          "[-+]?(?:0[box][_\\p{XDigit}]+|[.0-9_][.0-9_:]*(?:[eE][-+]?[0-9]+)?)"
              + "|[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}(?:[Tt \t].*)?");

  /** YAML 1.1 needs a point, and a sign on the exponent: it reads {@code 1e3} as a string. */
  private static final Pattern FLOAT_IN_BOTH = Pattern.compile("-?[0-9]+\\.[0-9]*[eE][-+][0-9]+");

  /**
   * What the emitter leaves raw even in double quotes, though YAML 1.1 refuses it or breaks a line
   * at it.
   */
  private static final Pattern LEFT_RAW = Pattern.compile("[\\x7F-\\x9F\\u2028\\u2029]");

  private final Emitter emitter;

  /** Whether a string may have such a character. Then only double-quoted scalars hold any. */
  private boolean hasQuotedControls;

  /** Starts a document, whose text goes to {@code out} in pieces. */
  public YamlEmitter(Consumer<String> out) {
    this.emitter =
        new Emitter(
            SETTINGS,
            new StreamDataWriter() {
              @Override
              public void write(String text) {
                out.accept(hasQuotedControls ? escapeControls(text) : text);
              }

              @Override
              public void write(String text, int from, int length) {
                write(text.substring(from, from + length));
              }
            });
    emit(new StreamStartEvent());
    emit(new DocumentStartEvent(false, Optional.empty(), Map.of()));
  }

  public void open(boolean mapping) {
    emit(
        mapping
            ? new MappingStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK)
            : new SequenceStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
  }

  public void close(boolean mapping) {
    emit(mapping ? new MappingEndEvent() : new SequenceEndEvent());
  }

  /** Writes a key or a string. The emitter adds quotes where the syntax needs them. */
  public void string(String text) {
    ScalarStyle style = ScalarStyle.PLAIN;
    boolean controls = needsEscapes(text);
    hasQuotedControls |= controls;
    if (controls || resemblesAnotherType(text)) {
      style = ScalarStyle.DOUBLE_QUOTED;
    } else if (text.contains("\n")) {
      style = text.isBlank() ? ScalarStyle.DOUBLE_QUOTED : ScalarStyle.LITERAL;
    }
    emit(new ScalarEvent(Optional.empty(), Optional.empty(), UNTAGGED, text, style));
  }

  /** Writes a JSON number, {@code NaN}, {@code Infinity}, {@code true}, {@code false} or null. */
  public void literal(String json) {
    String text = json.replace("NaN", ".nan").replace("Infinity", ".inf");
    boolean exponent = json.charAt(0) <= '9' && (json.contains("e") || json.contains("E"));
    boolean tagged = exponent && !FLOAT_IN_BOTH.matcher(json).matches();
    emit(
        new ScalarEvent(
            Optional.empty(),
            tagged ? Optional.of("tag:yaml.org,2002:float") : Optional.empty(),
            tagged ? new ImplicitTuple(false, false) : UNTAGGED,
            text,
            ScalarStyle.PLAIN));
  }

  /** Ends the document. */
  public void finish() {
    emit(new DocumentEndEvent(false));
    emit(new StreamEndEvent());
  }

  void emit(Event event) {
    emitter.emit(event);
  }

  private static String escapeControls(String text) {
    return LEFT_RAW
        .matcher(text)
        .replaceAll(
            raw -> Matcher.quoteReplacement("\\u%04X".formatted((int) raw.group().charAt(0))));
  }

  private static boolean resemblesAnotherType(String text) {
    return (text.length() <= "false".length() && RESERVED.contains(text.toLowerCase(Locale.ROOT)))
        || ((text.charAt(0) <= '9' || text.charAt(0) == '_')
            && NUMBER_OR_DATE.matcher(text).matches());
  }

  /** Whether the text has a character that some reader takes for a line break or drops. */
  private static boolean needsEscapes(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\r' || (c >= 0x7F && c <= 0x9F) || c == 0x2028 || c == 0x2029 || c == 0xFEFF) {
        return true;
      }
    }
    return false;
  }
}
