package jless.log;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jless.document.Cursor;
import jless.format.Layout;
import jless.format.Out;
import jless.format.Printer;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.log.Template.Branch;
import jless.log.Template.Look;
import jless.log.Template.Node;
import jless.log.Template.Source;
import jless.query.JsonPath;
import jless.query.Step;
import jless.query.Walk;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import org.jspecify.annotations.Nullable;

/** One record going through a {@link Template}. */
final class TemplateRun {
  private final LogOptions.Looks looks;
  private final Page page;
  private final int record;
  private final Out out;

  /** The rows that have been printed, counted from the record's. */
  private final BitSet printed = new BitSet();

  private int found;

  TemplateRun(LogOptions.Looks looks, Page page, int record, Out out) {
    this.looks = looks;
    this.page = page;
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

  private static boolean isTruthy(Cursor value) {
    return switch (value.kind()) {
      case FALSE, EMPTY_ARRAY, EMPTY_OBJECT -> false;
      case STRING -> !value.text().isEmpty();
      case NUMBER -> Double.parseDouble(value.token()) != 0;
      default -> true;
    };
  }

  /** The source's value; null if it is absent, null, or a rest with nothing in it. */
  private @Nullable Cursor resolve(Source source) {
    if (source.rest()) {
      PageBuffer rest = page.blankCopy();
      return copyUnprinted(record, rest) ? Cursor.within(rest, 0) : null;
    }
    if (!find(source.steps()) && source.steps().size() > 1) {
      // ECS and others write "log.level" as one key.
      String dotted =
          new JsonPath(source.steps(), false)
              .write(JsonPath.Notation.POINTER)
              .substring(1)
              .replace('/', '.');
      find(List.of(new Step.Key(dotted)));
    }
    return found < 0 || page.kind(found) == Kind.NULL ? null : Cursor.within(page, found);
  }

  private boolean find(List<Step> steps) {
    found = -1;
    Walk.each(
        Cursor.within(page, record),
        steps,
        null,
        value -> {
          found = value.row();
          return false;
        });
    return found >= 0;
  }

  /** Copies what has not been printed of a value; false if nothing is left of it. */
  private boolean copyUnprinted(int row, PageBuffer copy) {
    if (!hasUnprinted(row) || (row == record && !page.kind(row).isOpener())) {
      return false;
    }
    copy.append(page, row);
    if (page.kind(row).isOpener()) {
      int child = row + 1;
      for (; !page.kind(child).isCloser(); child = page.lastRowOf(child) + 1) {
        copyUnprinted(child, copy);
      }
      copy.append(page, child);
    }
    return true;
  }

  private boolean hasUnprinted(int row) {
    int last = page.lastRowOf(row);
    for (int at = row; at <= last; at++) {
      if (printed.get(at - record)) {
        at = page.lastRowOf(at);
      } else if (!page.kind(at).isOpener() && !page.kind(at).isCloser()) {
        return true;
      }
    }
    return false;
  }

  private void writeFirst(List<Source> sources, Look look) {
    for (Source source : sources) {
      Cursor value = resolve(source);
      if (value != null) {
        if (!source.rest() && !source.steps().isEmpty()) {
          printed.set(value.row() - record);
        }
        writeValue(value, look);
        return;
      }
    }
  }

  private void writeValue(Cursor value, Look look) {
    out.paint(Style.PLAIN).spaces(look.indent());
    Theme theme = looks.theme();
    if (value.kind().isOpener()) {
      for (Map.Entry<Role, Style> part : look.json().entrySet()) {
        theme = theme.with(part.getKey(), part.getValue());
      }
      new Printer(out, look.compact() || isCompact() ? Layout.MINIFIED : Layout.PRETTY, theme)
          .withMargin(look.indent())
          .print(value);
      return;
    }
    Level level = look.byLevel() ? Level.of(value.text()) : null;
    Style style = level == null ? look.style() : theme.style(level.role()).plus(look.style());

    Page holder = value.page();
    MessageWriter.write(
        holder.bytes(),
        holder.textStart(value.row()),
        holder.textEnd(value.row()),
        out.paint(style),
        style,
        looks.oneLine() ? -1 : look.indent());
  }
}
