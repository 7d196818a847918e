package jless.records.log;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.json.PathWalker;
import jless.json.Step;
import jless.json.Value;
import jless.records.formats.Slot;
import org.jspecify.annotations.Nullable;

/** Fills in the holes of a message: Serilog's {@code {Name}}, and Logback's {@code {}}. */
public final class MessageTemplate {
  /** A named hole, or a doubled brace. */
  private static final Pattern NAMED = Pattern.compile("\\{\\{|}}|\\{[@$]?(\\w+)(?:[,:][^}]*)?}");

  private static final Pattern POSITIONAL = Pattern.compile("\\{}");

  private MessageTemplate() {}

  /** The message in a field with its holes filled; null if it is not a template. */
  public static @Nullable String filled(LogRecord record, int field) {
    if (record.name(field).isTemplate) {
      return fill(
          NAMED,
          record.value(field).text(),
          hole ->
              hole.group(1) == null ? hole.group().substring(1) : property(record, hole.group(1)));
    }
    int arguments = record.companion(Slot.MESSAGE);
    if (arguments == LogRecord.ABSENT) {
      return null;
    }
    Queue<String> texts = new ArrayDeque<>();
    for (Value each = record.value(arguments).firstChild(); each != null; each = each.next()) {
      texts.add(each.text());
    }
    return fill(POSITIONAL, record.value(field).text(), _ -> texts.poll());
  }

  /** A hole with no value stays as it is. */
  private static String fill(
      Pattern holes, String template, Function<MatchResult, @Nullable String> values) {
    return holes
        .matcher(template)
        .replaceAll(
            hole ->
                Matcher.quoteReplacement(
                    Objects.requireNonNullElse(values.apply(hole), hole.group())));
  }

  /** A property's text: under "Properties", or in the compact format beside the template. */
  private static @Nullable String property(LogRecord record, String name) {
    Step key = new Step.Key(name);
    for (List<Step> steps : List.of(List.of(new Step.Key("Properties"), key), List.of(key))) {
      Value value = new PathWalker(steps).first(record.object());
      if (value != null) {
        return value.text();
      }
    }
    return null;
  }
}
