package jless.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import jless.document.Cursor;
import jless.document.JsonString;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import org.jspecify.annotations.Nullable;

/** The shape of some values, gathered in one pass. */
public final class Schema {
  /**
   * What to gather.
   *
   * @param collapse whether all elements of an array share one path
   */
  public record Options(boolean collapse, int examples, long maxPaths) {
    public static final Options DEFAULT = new Options(true, 3, 100_000);
  }

  /**
   * One path.
   *
   * @param step the last step, as it is written in a path
   * @param presence the share of the objects at the parent path that have it; 1 for an element
   * @param examples each as JSON
   */
  public record Entry(
      String path,
      String step,
      int depth,
      Map<String, Long> types,
      long count,
      double presence,
      List<String> examples) {}

  private static final int LONGEST_EXAMPLE = 48;

  private final Options options;
  private final Shape root = new Shape();
  private long paths;
  private boolean truncated;

  public Schema(Options options) {
    this.options = options;
  }

  /** Takes in the value at the cursor, and moves past it. A text line is passed over. */
  public void add(Cursor cursor) {
    if (cursor.kind().isText()) {
      cursor.next();
    } else {
      add(root, cursor);
    }
  }

  /** Whether there were more paths than it was to keep. */
  public boolean isTruncated() {
    return truncated;
  }

  Shape root() {
    return root;
  }

  private void add(Shape shape, Cursor cursor) {
    Kind kind = cursor.kind();
    shape.counts[kind.ordinal()]++;
    if (!kind.isOpener()) {
      if (shape.examples.size() < options.examples() && !kind.isObject() && !kind.isArray()) {
        addExample(shape, cursor.page(), cursor.row());
      }
      cursor.next();
      return;
    }
    cursor.next();
    for (int index = 0; cursor.hasValue(); index += options.collapse() ? 0 : 1) {
      Shape child = kind == Kind.OBJECT ? member(shape, cursor) : element(shape, index);
      if (child == null) {
        cursor.skipValue();
      } else {
        add(child, cursor);
      }
    }
    cursor.next();
  }

  private @Nullable Shape member(Shape object, Cursor cursor) {
    Shape known = object.members.get(cursor.page(), cursor.row());
    return known != null || !admitsPath()
        ? known
        : object.members.put(cursor.page(), cursor.row(), new Shape());
  }

  private @Nullable Shape element(Shape array, int index) {
    if (index == array.elements.size() && admitsPath()) {
      array.elements.add(new Shape());
    }
    return index >= 0 && index < array.elements.size() ? array.elements.get(index) : null;
  }

  private boolean admitsPath() {
    truncated |= ++paths > options.maxPaths();
    return !truncated;
  }

  private static void addExample(Shape shape, Page page, int row) {
    int start = page.start(row);
    int end = page.end(row);
    boolean isLong = end - start > LONGEST_EXAMPLE && page.kind(row) == Kind.STRING;
    byte[] bytes = page.isResident() && !isLong ? page.bytes() : example(page, start, end, isLong);
    int from = page.isResident() && !isLong ? start : 0;
    int to = page.isResident() && !isLong ? end : bytes.length;
    for (byte[] known : shape.examples) {
      if (Arrays.equals(bytes, from, to, known, 0, known.length)) {
        return;
      }
    }
    shape.examples.add(Arrays.copyOfRange(bytes, from, to));
  }

  private static byte[] example(Page page, int start, int end, boolean isLong) {
    if (!isLong) {
      return page.copy(start, end);
    }
    int cut = JsonString.characterStart(page, start, start + LONGEST_EXAMPLE - 4, end);
    return (new String(page.copy(start, cut), UTF_8) + "…\"").getBytes(UTF_8);
  }

  /** Gives every path, the root first and each container before what is in it. */
  public void forEach(Consumer<Entry> action) {
    if (root.count() > 0) {
      visit(root, new StringBuilder(), 0, 0, 1, action);
    }
  }

  private void visit(
      Shape shape,
      StringBuilder path,
      int stepStart,
      int depth,
      double presence,
      Consumer<Entry> action) {
    String dot = path.isEmpty() || path.charAt(0) != '.' ? "." : "";
    List<String> examples = shape.examples.stream().map(bytes -> new String(bytes, UTF_8)).toList();
    action.accept(
        new Entry(
            dot + path,
            depth == 0 ? "." : path.substring(stepStart),
            depth,
            shape.types(),
            shape.count(),
            presence,
            examples));
    int length = path.length();
    shape
        .members
        .toMap()
        .forEach(
            (key, member) -> {
              JsonPath.append(path, new Step.Key(key), JsonPath.Notation.JQ);
              visit(
                  member,
                  path,
                  length,
                  depth + 1,
                  Math.min(1, (double) member.count() / shape.objects()),
                  action);
              path.setLength(length);
            });
    for (int index = 0; index < shape.elements.size(); index++) {
      JsonPath.append(
          path, options.collapse() ? new Step.Each() : new Step.Index(index), JsonPath.Notation.JQ);
      visit(shape.elements.get(index), path, length, depth + 1, 1, action);
      path.setLength(length);
    }
  }

  /** Every distinct key, in order of code points. */
  public Set<String> keys() {
    Set<String> keys =
        new TreeSet<>(Comparator.comparing(key -> key.getBytes(UTF_8), Arrays::compareUnsigned));
    Deque<Shape> rest = new ArrayDeque<>(List.of(root));
    while (!rest.isEmpty()) {
      Map<String, Shape> members = rest.element().members.toMap();
      keys.addAll(members.keySet());
      rest.addAll(members.values());
      rest.addAll(rest.remove().elements);
    }
    return keys;
  }
}
