package jless.tui.commands;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jless.base.InputException;
import jless.document.Document;
import jless.format.Bars;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Numbers;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.json.Step;
import jless.json.Value;
import jless.output.schema.LargestRecords;
import jless.output.schema.Sizes;
import jless.records.Records;
import jless.tui.jobs.Job;
import jless.tui.list.ListSource;
import jless.tui.list.ValuePreview;
import org.jspecify.annotations.Nullable;

/** What is in a container by its bytes: its children, or their fields summed over all of them. */
final class SizeList implements ListSource {
  private static final String KEYS =
      "l in  h out  Tab largest or summed  Enter goes there  q back ";

  /**
   * A child, or a path below the children.
   *
   * @param row where it starts, or the largest value at the path does
   * @param summed null for a child
   */
  private record Item(long row, long bytes, @Nullable Sizes summed) {
    boolean isSame(Item other) {
      return summed == null ? other.row == row : other.hasStep(summed.step());
    }

    boolean hasStep(String step) {
      return summed != null && summed.step().equals(step);
    }
  }

  private final Call call;

  /** The containers that the user has gone through, which need not be measured again. */
  private final Deque<SizeSurvey> outer = new ArrayDeque<>();

  private SizeSurvey survey;

  /** The steps from the children to what is listed; null while the children themselves are. */
  private @Nullable List<String> summedAt;

  /** Picks the item that the user has come out of. */
  private Predicate<Item> selects = _ -> false;

  private List<Item> items = List.of();
  private long whole;
  private String summary = "";
  private boolean busy = true;

  private SizeList(Call call, SizeSurvey survey) {
    this.call = call;
    this.survey = survey;
  }

  /** Lists the focused container; or the records, in a table or on one of many top-level values. */
  static void open(Call call) {
    Document document = call.document();
    long focus = document.valueStart(call.view().focus());
    Records records;
    if (call.view().mode().showsRecords()
        && (!call.view().mode().isTree() || call.records().recordAt(document, focus) == focus)) {
      records = call.records();
    } else if (document.depth(focus) == 0 && document.hasManyRoots()) {
      records = call.view().selection() == null ? Records.TOP_LEVEL : call.records();
    } else {
      records = childrenOf(document.kind(focus).isOpener() ? focus : document.parent(focus), call);
    }
    SizeSurvey survey = new SizeSurvey(call.session(), call.pane().query().pass(records));
    call.session().openList(KEYS, new SizeList(call, survey));
  }

  /** As the view has them if they are its records, so that they are known to be filtered. */
  private static Records childrenOf(long container, Call call) {
    Records inUse = call.view().viewed().inUse();
    boolean areInUse =
        container == inUse.parent(call.document())
            && (container != Document.NONE || inUse.areTopLevel());
    return areInUse && call.view().selection() != null ? inUse : Records.childrenOf(container);
  }

  @Override
  public void refresh(String query) {
    Job<?> job = summedAt == null ? survey.measuring() : survey.summing();
    busy = !job.isDone();
    try {
      if (summedAt == null) {
        listChildren();
      } else {
        listFields(summedAt);
      }
      summary += busy ? "; reading " + job.percent() + "%" : "";
    } catch (InputException e) {
      summary = "stopped: " + e.getMessage();
    }
  }

  private void listChildren() {
    LargestRecords.Result found = survey.largest();
    long known = call.document().rows();
    items =
        found.largest().stream()
            .filter(each -> each.row() < known)
            .map(each -> new Item(each.row(), each.bytes(), null))
            .toList();
    busy |= items.size() < found.largest().size();
    whole = found.bytes();
    String which =
        items.size() < found.count() ? "the " + Numbers.grouped(items.size()) + " largest of " : "";
    summary =
        containerName()
            + "  "
            + Numbers.bytes(whole)
            + "; "
            + which
            + Numbers.counted(found.count(), "value")
            + passing();
  }

  private void listFields(List<String> steps) {
    Sizes listed = survey.fields();
    List<String> found = new ArrayList<>();
    for (String step : steps) {
      // While the file is read, a path may vanish into a map that is folded.
      Sizes inner =
          listed.children().stream()
              .filter(child -> child.step().equals(step))
              .findFirst()
              .orElse(null);
      if (inner == null) {
        break;
      }
      listed = inner;
      found.add(step);
    }
    summedAt = found;
    items =
        listed.children().stream()
            .map(child -> new Item(child.largestRow(), child.bytes(), child))
            .toList();
    whole = listed.bytes();
    summary =
        containerName()
            + "[*]"
            + String.join("", found)
            + "  "
            + Numbers.bytes(whole)
            + "; summed over "
            + Numbers.counted(listed.count(), "value")
            + passing();
    if (listed.sealed()) {
      summary += "; too many paths to go further";
    }
  }

  private String passing() {
    return survey.isFiltered() ? " under the filter" : "";
  }

  private long container() {
    long parent = survey.records().parent(call.document());
    return parent == Document.NONE ? survey.records().container() : parent;
  }

  private boolean listsChildren() {
    return survey.records().steps().size() == 1;
  }

  private String containerName() {
    if (!listsChildren()) {
      return "input"
          + survey
              .records()
              .path(call.document())
              .toString()
              .replaceFirst("^\\.\\[", "[")
              .replaceFirst("\\[\\*]$", "");
    }
    return container() == Document.NONE ? "input" : call.pane().shownPath(container());
  }

  @Override
  public boolean takesLetters() {
    return false;
  }

  @Override
  public boolean narrows() {
    return false;
  }

  @Override
  public boolean isBusy() {
    return busy;
  }

  @Override
  public int size() {
    return items.size();
  }

  @Override
  public int firstSelected() {
    return IntStream.range(0, items.size())
        .filter(i -> selects.test(items.get(i)))
        .findFirst()
        .orElse(0);
  }

  @Override
  public void paint(int index, Line line, Style style) {
    Item item = items.get(index);
    Theme theme = call.session().display().theme();
    line.add(
            "%8s %6s  ".formatted(Numbers.bytes(item.bytes()), Bars.share(item.bytes(), whole)),
            Style.PLAIN)
        .add(Bars.bar(item.bytes(), items.getFirst().bytes()) + "  ", theme.style(Role.KEY));
    Sizes summed = item.summed();
    String name = summed != null ? summed.step() : nameOf(item.row());
    line.add(Glyphs.cutEnd(Glyphs.of(name), line.room()), theme.style(Role.KEY).plus(style))
        .pad(2, Style.PLAIN);
    String detail =
        summed != null
            ? Numbers.grouped(summed.count()) + " ×"
            : ValuePreview.start(Value.at(call.document(), item.row()), line.room());
    line.add(Glyphs.cutEnd(Glyphs.of(detail), line.room()), theme.style(Role.PREVIEW));
  }

  private String nameOf(long row) {
    Document document = call.document();
    List<Step> steps = DocumentPaths.of(document, row).steps();
    int skipped = container() == Document.NONE ? 0 : document.depth(container()) + 1;
    return new JsonPath(steps.subList(skipped, steps.size()), false)
        .write(JsonPath.Notation.JAVASCRIPT);
  }

  @Override
  public String status() {
    return summary;
  }

  @Override
  public boolean needsItem(String key) {
    return key.equals("l") || key.equals("<Right>");
  }

  @Override
  public boolean steer(String key, int item) {
    Item selected = item < 0 ? null : items.get(item);
    switch (key) {
      case "l", "<Right>" -> goInto(selected);
      case "h", "<Left>", "<BS>" -> goOut(selected);
      case "<Tab>" -> show(survey, summedAt == null ? List.of() : null, _ -> false);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void goInto(@Nullable Item item) {
    if (item == null) {
      return;
    }
    Sizes summed = item.summed();
    if (summed != null && (summed.sealed() || !summed.children().isEmpty())) {
      show(
          survey,
          Stream.concat(requireNonNull(summedAt).stream(), Stream.of(summed.step())).toList(),
          _ -> false);
    } else if (summed == null && call.document().kind(item.row()).isOpener()) {
      outer.push(survey);
      show(survey.of(childrenOf(item.row(), call)), null, _ -> false);
    } else {
      selects = item::isSame;
    }
  }

  private void goOut(@Nullable Item selected) {
    Document document = call.document();
    long container = container();
    if (summedAt != null && !summedAt.isEmpty()) {
      String step = summedAt.getLast();
      show(survey, summedAt.subList(0, summedAt.size() - 1), item -> item.hasStep(step));
    } else if (!outer.isEmpty()) {
      show(outer.pop(), null, item -> item.row() == container);
    } else if (!listsChildren()) {
      show(survey.of(Records.childrenOf(container)), null, _ -> false);
    } else if (container != Document.NONE
        && (document.depth(container) > 0 || document.hasManyRoots())) {
      show(
          survey.of(childrenOf(document.parent(container), call)),
          null,
          item -> item.row() == container);
    } else if (selected != null) {
      selects = selected::isSame;
    }
  }

  private void show(SizeSurvey next, @Nullable List<String> steps, Predicate<Item> selected) {
    if (!next.equals(survey) || (steps == null) != (summedAt == null)) {
      survey.stop();
    }
    survey = next;
    summedAt = steps;
    selects = selected;
    refresh("");
  }

  @Override
  public @Nullable Runnable actionOf(String key, int item, boolean selectionMoved) {
    return key.equals("q") ? () -> {} : null;
  }

  @Override
  public void choose(int item) {
    call.session().jumpTo(items.get(item).row());
  }

  @Override
  public void close() {
    survey.stop();
  }
}
