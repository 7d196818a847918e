package jless.tui.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.output.counts.Counts;
import jless.output.counts.CountsReport;
import jless.records.Field;
import jless.tui.list.ListSource;
import org.jspecify.annotations.Nullable;

/** The values, most frequent first, narrowed to those that hold what is typed. */
final class CountList implements ListSource {
  private static final int PREVIEW_WIDTH = 70;

  /** Of a longer path, the status row has only the last key. */
  private static final int LONGEST_NAME = 24;

  private final Call call;
  private final FocusedField focused;
  private final Field field;
  private final Counts counts;
  private final CountsReport report;
  private final Theme theme;

  /** Among them, one with no JSON stands for the records that lack the field. */
  private final List<Counts.Count> all;

  private final int focusedItem;
  private List<Counts.Count> listed;
  private String query = "";
  private List<String> numberLines = List.of();
  private int numberLinesFor = -1;

  CountList(Call call, FocusedField focused, Counts counts) {
    this.call = call;
    this.focused = focused;
    this.field = focused.field();
    this.counts = counts;
    this.report = new CountsReport(counts, field);
    this.theme = call.session().display().theme();
    this.all = new ArrayList<>(counts.values());
    if (report.absent() > 0) {
      all.add(
          (int) all.stream().filter(each -> each.count() >= counts.lacking()).count(),
          new Counts.Count("", counts.lacking()));
    }
    this.listed = all;
    this.focusedItem =
        Math.max(0, all.stream().map(Counts.Count::json).toList().indexOf(focused.json()));
  }

  private String shown(Counts.Count item) {
    return valueOf(item).shownValue();
  }

  private FocusedField valueOf(Counts.Count item) {
    return new FocusedField(focused.records(), field, item.json());
  }

  @Override
  public void refresh(String typed) {
    if (!typed.equals(query)) {
      query = typed;
      String wanted = typed.toLowerCase(Locale.ROOT);
      listed =
          all.stream()
              .filter(each -> shown(each).toLowerCase(Locale.ROOT).contains(wanted))
              .toList();
    }
  }

  @Override
  public int size() {
    return listed.size();
  }

  @Override
  public void paint(int index, Line line, Style style) {
    Counts.Count item = listed.get(index);
    String figures = report.figures(item.count(), item.json().isEmpty());
    int bar = figures.indexOf('%') + 1;
    line.add(figures.substring(0, bar), Style.PLAIN)
        .add(figures.substring(bar), theme.style(Role.KEY));
    line.add(
        Glyphs.cutEnd(Glyphs.of(shown(item)), line.room()),
        theme
            .style(
                item.json().isEmpty()
                    ? Role.PREVIEW
                    : item.json().startsWith("\"") ? Role.STRING : Role.NUMBER)
            .plus(style));
  }

  @Override
  public int previewWidth(int width) {
    return counts.numbers() != null || counts.error() > 0
        ? Math.min(PREVIEW_WIDTH, width * 3 / 5)
        : 0;
  }

  @Override
  public List<Line> preview(int item, int width, int height) {
    List<Line> lines = new ArrayList<>();
    for (List<Glyph> rest = Glyphs.of(report.caveat());
        !rest.isEmpty() && lines.size() < height;
        rest = rest.subList(Math.min(rest.size(), Math.max(1, width)), rest.size())) {
      lines.add(new Line(width).add(rest, theme.style(Role.NOTICE)));
    }
    int room = Math.min(height - lines.size(), 22);
    if (room != numberLinesFor) {
      numberLines = report.numberLines(room);
      numberLinesFor = room;
    }
    numberLines.stream()
        .limit(room)
        .forEach(text -> lines.add(new Line(width).add(text, Style.PLAIN)));
    return lines;
  }

  @Override
  public String status() {
    String name = field.toString();
    if (name.length() > LONGEST_NAME) {
      name = "…" + name.substring(name.lastIndexOf('.') + 1);
    }
    return name + ": " + report.summary() + ". + keeps, - drops, = groups";
  }

  @Override
  public int firstSelected() {
    return focusedItem;
  }

  @Override
  public void choose(int index) {
    narrow(index, true);
  }

  /** A sign that goes on with a value that is being typed narrows the list, as any letter does. */
  @Override
  public @Nullable Runnable actionOf(String key, int item, boolean selectionMoved) {
    if (item < 0 || !List.of("+", "-", "=").contains(key)) {
      return null;
    }
    String longer = (query + key).toLowerCase(Locale.ROOT);
    boolean isTyping =
        !query.isEmpty()
            && !selectionMoved
            && listed.stream()
                .anyMatch(each -> shown(each).toLowerCase(Locale.ROOT).contains(longer));
    if (isTyping) {
      return null;
    }
    return key.equals("=")
        ? () -> CountCommands.askForGroup(call, focused)
        : () -> narrow(item, key.equals("+"));
  }

  private void narrow(int index, boolean keeps) {
    FilterCommands.narrow(call, focused.records(), valueOf(listed.get(index)).predicate(keeps));
  }
}
