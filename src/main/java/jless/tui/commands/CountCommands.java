package jless.tui.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import jless.base.UserException;
import jless.document.Document;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Out;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.json.DocumentPaths;
import jless.json.JsonString;
import jless.json.Step;
import jless.output.counts.Counts;
import jless.output.counts.CountsReport;
import jless.output.counts.ValueCounter;
import jless.query.Query;
import jless.records.Field;
import jless.records.Records;
import jless.tui.list.ListSource;
import jless.tui.pane.RecordPass;
import jless.view.Mode;
import jless.view.Table;

/** The command that counts a field's values, and the list that shows them. */
final class CountCommands {
  private CountCommands() {}

  /** Counts the values at the path that the command names, or else at the focused field. */
  static void count(Call call) {
    Document document = call.document();
    long focus = document.valueStart(call.view().focus());
    Records records =
        call.view().mode() == Mode.TABLE
            ? call.records()
            : call.pane().records().round(document, focus);
    Field field =
        call.argument().isEmpty()
            ? focusedField(call, records, focus)
            : Field.parse(call.argument());
    RecordPass pass = call.pane().pass(records);
    ValueCounter counter = new ValueCounter(field);
    call.inBackground(
        "Counting",
        own -> {
          var _ = pass.run(own, Query.NONE, counter);
          return counter.result();
        },
        counts -> call.session().openList("value: ", new CountList(call, records, field, counts)));
  }

  /** The path from a record to the focus. In a list inside the record, every element counts. */
  private static Field focusedField(Call call, Records records, long focus) {
    Document document = call.document();
    Table table = call.view().mode() == Mode.TABLE ? call.view().table() : null;
    Field column = table == null ? null : table.column();
    if (column != null && column.property() != null) {
      return column;
    }
    long record = records.recordAt(document, focus);
    if (column == null
        && (record == Document.NONE
            || (record == focus
                && (document.kind(focus).isOpener() || document.kind(focus).isText())))) {
      throw new UserException(
          "Move to a field of a record to count its values, or use :count PATH");
    }
    List<Step> whole = DocumentPaths.of(document, focus).steps();
    List<Step> steps =
        new ArrayList<>(
            column != null
                ? column.steps()
                : whole.subList(document.depth(record) + 1, whole.size()));
    for (int i = 1; i < steps.size() && column == null; i++) {
      if (steps.get(i) instanceof Step.Index) {
        steps.set(i, new Step.Each());
      }
    }
    if (focus != record && document.kind(focus).isArray()) {
      steps.add(new Step.Each());
    }
    return Field.of(steps);
  }

  /** The values, most frequent first, narrowed to those that hold what is typed. */
  private static final class CountList implements ListSource {
    private static final int PREVIEW_WIDTH = 70;

    private final Call call;
    private final Records records;
    private final Field field;
    private final Counts counts;
    private final CountsReport report;
    private final Theme theme;

    /** Among them, one with no JSON stands for the records that lack the field. */
    private final List<Counts.Count> all;

    private List<Counts.Count> listed;
    private String query = "";
    private List<String> numberLines = List.of();
    private int numberLinesFor = -1;

    CountList(Call call, Records records, Field field, Counts counts) {
      this.call = call;
      this.records = records;
      this.field = field;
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
    }

    private static String shown(Counts.Count item) {
      byte[] json = item.json().substring(0, Math.min(item.json().length(), 1000)).getBytes(UTF_8);
      return json.length == 0
          ? CountsReport.ABSENT
          : JsonString.writeShown(Out.inMemory(), json, 0, json.length).toString();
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
    public boolean isCurrent() {
      return true;
    }

    @Override
    public boolean isBusy() {
      return false;
    }

    @Override
    public void paint(int index, Line line, Style style) {
      Counts.Count item = listed.get(index);
      String figures = report.figures(item.count(), item.json().isEmpty());
      int bar = figures.indexOf('%') + 1;
      line.add(figures.substring(0, bar), Style.PLAIN)
          .add(figures.substring(bar), theme.style(Role.KEY));
      line.add(
          shown(item),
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
      return field + ": " + report.summary() + ". Enter filters";
    }

    @Override
    public void choose(int index) {
      String json = listed.get(index).json();
      if ((json.length() > 2 && "[{".indexOf(json.charAt(0)) >= 0)
          || json.endsWith("NaN")
          || json.endsWith("Infinity")) {
        throw new UserException(
            "A filter can compare only with a string, a finite number, true, false or null");
      }
      // A path that leads nowhere gives null too.
      String exists =
          json.equals("null") && !field.path().hasWildcard() ? field + " exists and " : "";
      FilterCommands.narrow(
          call, records, json.isEmpty() ? field + " missing" : exists + field + " == " + json);
    }

    @Override
    public void close() {}
  }
}
