package jless.output.log;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import jless.format.Out;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.MemberFilter;
import jless.json.Value;
import jless.json.ValueParser;
import jless.output.template.Template;
import jless.output.template.Template.Branch;
import jless.output.template.Template.Look;
import jless.output.template.Template.Node;
import jless.output.template.Template.Source;
import jless.records.Field;
import jless.records.formats.Level;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** One record going through a {@link Template}. */
final class TemplateRun {
  private final LogOptions.Looks looks;
  private final Value record;
  private final Function<Field, @Nullable Value> values;
  private final Out out;

  /** The rows that have been printed, counted from the record's. */
  private final BitSet printed = new BitSet();

  /** {@code values} finds a field of the record. */
  TemplateRun(
      LogOptions.Looks looks, Value record, Function<Field, @Nullable Value> values, Out out) {
    this.values = values;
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
    Value found = values.apply(source.field());
    return found == null || found.kind() == Kind.NULL ? null : found;
  }

  private void writeFirst(List<Source> sources, Look look) {
    for (Source source : sources) {
      Value value = resolve(source);
      if (value != null) {
        if (!source.field().steps().isEmpty() && isInRecord(value)) {
          printed.set((int) (value.row() - record.row()));
        }
        writeValue(value, look);
        return;
      }
    }
  }

  /** False for a value from inside an envelope, whose rows are not the record's. */
  @SuppressWarnings("ReferenceEquality")
  private boolean isInRecord(Value value) {
    Value outer = value;
    while (outer.depth() > record.depth()) {
      outer = outer.parent();
    }
    return outer == record;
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
