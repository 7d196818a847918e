package jless.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import jless.format.Out;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.json.JsonPath;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.MemberFilter;
import jless.json.PathWalker;
import jless.json.Value;
import jless.json.ValueParser;
import jless.log.formats.Level;
import jless.log.formats.Slot;
import jless.log.template.Template;
import jless.log.template.Template.Branch;
import jless.log.template.Template.Look;
import jless.log.template.Template.Node;
import jless.log.template.Template.Source;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** One record going through a {@link Template}. */
final class TemplateRun {
  private final LogOptions.Looks looks;
  private final Value record;
  private final Function<Slot, @Nullable Value> parts;
  private final Out out;

  /** The rows that have been printed, counted from the record's. */
  private final BitSet printed = new BitSet();

  /** {@code parts} gives the record's recognised level, time and message. */
  TemplateRun(
      LogOptions.Looks looks, Value record, Function<Slot, @Nullable Value> parts, Out out) {
    this.parts = parts;
    this.looks = looks;

    this.record = record;
    this.out = out;
  }

  void write(List<Node> nodes) {
    for (Node node : nodes) {
      switch (node) {
        case Template.Literal(String text) ->
            out.paint(Style.PLAIN).text(looks.oneLine() ? text.replace('\n', ' ') : text);
        case Template.Placeholder(List<Source> sources, Look look) -> writeFirst(sources, look);
        case Template.Conditional(List<Branch> branches) ->
            branches.stream()
                .filter(this::passes)
                .findFirst()
                .ifPresent(branch -> write(branch.nodes()));
      }
    }
  }

  private boolean isCompact() {
    return looks.compact() || looks.oneLine();
  }

  private boolean passes(Branch branch) {
    return switch (branch.keyword()) {
      case "if" ->
          branch.sources().stream()
              .map(this::resolve)
              .anyMatch(value -> value != null && isTruthy(value));
      case "key" -> branch.sources().stream().map(this::resolve).anyMatch(Objects::nonNull);
      case "config" ->
          switch (branch.config()) {
            case "compact" -> isCompact();
            case "strict" -> looks.strict();
            default -> !out.isColored();
          };
      default -> true;
    };
  }

  private static boolean isTruthy(Value value) {
    return switch (value.kind()) {
      case FALSE, EMPTY_ARRAY, EMPTY_OBJECT -> false;
      case STRING -> !value.text().isEmpty();
      case NUMBER -> Double.parseDouble(value.text()) != 0;
      default -> true;
    };
  }

  /** The source's value; null if it is absent, null, or a rest with nothing in it. */
  private @Nullable Value resolve(Source source) {
    if (source.part() != null) {
      return parts.apply(source.part());
    }
    if (source.rest()) {
      Value rest =
          new ValueParser()
              .filtered(
                  record,
                  child ->
                      printed.get((int) (child.row() - record.row()))
                          ? MemberFilter.Action.DROP
                          : MemberFilter.Action.KEEP_UNLESS_EMPTIED);
      return rest.isContainer() ? rest : null;
    }
    Value found = new PathWalker(source.steps()).first(record);
    if (found == null && source.steps().size() > 1) {
      // ECS and others write "log.level" as one key.
      String pointer = new JsonPath(source.steps(), false).write(JsonPath.Notation.POINTER);
      found = record.member(pointer.substring(1).replace('/', '.').getBytes(UTF_8));
    }
    return found == null || found.kind() == Kind.NULL ? null : found;
  }

  private void writeFirst(List<Source> sources, Look look) {
    for (Source source : sources) {
      Value value = resolve(source);
      if (value != null) {
        if (!source.rest() && !source.steps().isEmpty()) {
          printed.set((int) (value.row() - record.row()));
        }
        writeValue(value, look);
        return;
      }
    }
  }

  private void writeValue(Value value, Look look) {
    out.paint(Style.PLAIN).spaces(look.indent());
    Theme theme = looks.theme();
    if (value.isContainer()) {
      for (Map.Entry<Role, Style> part : look.json().entrySet()) {
        theme = theme.with(part.getKey(), part.getValue());
      }
      new JsonWriter(out, look.compact() || isCompact() ? Layout.MINIFIED : Layout.PRETTY, theme)
          .withMargin(look.indent())
          .write(value);
      return;
    }
    Level level = look.byLevel() ? Level.of(value.text()) : null;
    Style style = level == null ? look.style() : theme.style(level.role()).plus(look.style());

    MessageWriter.write(value, out.paint(style), style, looks.oneLine() ? -1 : look.indent());
  }
}
