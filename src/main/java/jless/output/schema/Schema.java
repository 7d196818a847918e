package jless.output.schema;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import jless.json.JsonPath;
import jless.json.Step;
import jless.json.Text;
import jless.json.Value;
import jless.scan.page.Kind;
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
   * @param presence the share of the objects at the parent path that have it; 1 for an element
   * @param examples each as JSON
   */
  public record Entry(
      String path, Map<String, Long> types, long count, double presence, List<String> examples) {}

  /** The step from one node to another: a key, or else an index. */
  private record Branch(SchemaNode parent, @Nullable String key, int index, SchemaNode child) {}

  private static final int LONGEST_EXAMPLE = 48;

  private final Options options;
  private final SchemaNode root = new SchemaNode();

  /** How each path below the root was reached, in the order in which they were met. */
  private final List<Branch> branches = new ArrayList<>();

  private boolean truncated;

  public Schema(Options options) {
    this.options = options;
  }

  /** Takes in a value, which it {@link Value#release}s. A text line is passed over. */
  public void add(Value value) {
    if (!value.kind().isText()) {
      add(root, value);
    }
  }

  /** Whether there were more paths than it was to keep. */
  public boolean isTruncated() {
    return truncated;
  }

  SchemaNode root() {
    return root;
  }

  private void add(SchemaNode node, Value value) {
    Kind kind = value.kind();
    node.counts[kind.ordinal()]++;
    if (kind.isOpener()) {
      addChildren(node, value);
    } else if (!node.more && options.examples() > 0 && !kind.isObject() && !kind.isArray()) {
      addExample(node, value.token(), kind);
    }
  }

  private void addChildren(SchemaNode node, Value container) {
    int index = 0;
    for (Value child = container.release().firstChild(); child != null; child = child.next()) {
      SchemaNode below = nodeBelow(node, child, index++);
      if (below != null) {
        add(below, child);
      }
    }
  }

  /** An empty schema for a part of the values, which {@link #addAll} takes in. */
  Schema newPart() {
    return new Schema(new Options(options.collapse(), options.examples(), Long.MAX_VALUE));
  }

  /**
   * Takes in a child of the root, which itself is not counted. {@code position} is among the
   * children that it has had.
   */
  void addChild(Value child, int position) {
    SchemaNode below = nodeBelow(root, child, position);
    if (below != null) {
      add(below, child);
    }
  }

  /**
   * Counts a container whose children will come by {@link #addAll}; returns its node, or null if
   * there is no room for it.
   */
  @Nullable SchemaNode open(@Nullable SchemaNode parent, Value container) {
    SchemaNode node = parent == null ? root : nodeBelow(parent, container, container.index());
    if (node != null) {
      node.counts[container.kind().ordinal()]++;
    }
    return node;
  }

  /**
   * Takes in what a part has gathered, just as if its values had been added here.
   *
   * @param at the node that the part's root stands for
   * @param firstIndex the index there of the root's first element
   */
  @SuppressWarnings("ReferenceEquality")
  void addAll(Schema part, SchemaNode at, long firstIndex) {
    part.root.counterpart = at;
    at.addAll(part.root, options.examples());
    for (Branch branch : part.branches) {
      SchemaNode parent = branch.parent().counterpart;
      if (parent != null) {
        long index =
            branch.index() + (branch.parent() == part.root && !options.collapse() ? firstIndex : 0);
        SchemaNode node =
            branch.key() != null ? member(parent, branch.key()) : element(parent, index);
        branch.child().counterpart = node;
        if (node != null) {
          node.addAll(branch.child(), options.examples());
        }
      }
    }
  }

  private @Nullable SchemaNode nodeBelow(SchemaNode parent, Value child, long index) {
    return child.hasKey() ? member(parent, child) : element(parent, options.collapse() ? 0 : index);
  }

  private @Nullable SchemaNode member(SchemaNode object, Value member) {
    SchemaNode known = object.members.get(member);
    return known != null || !admitsPath()
        ? known
        : object.members.put(member, newChild(object, member.key(), 0));
  }

  private @Nullable SchemaNode member(SchemaNode object, String key) {
    SchemaNode known = object.members.get(key);
    return known != null || !admitsPath()
        ? known
        : object.members.put(key, newChild(object, key, 0));
  }

  private @Nullable SchemaNode element(SchemaNode array, long index) {
    if (index == array.elements.size() && admitsPath()) {
      array.elements.add(newChild(array, null, (int) index));
    }
    return index >= 0 && index < array.elements.size() ? array.elements.get((int) index) : null;
  }

  private SchemaNode newChild(SchemaNode parent, @Nullable String key, int index) {
    branches.add(new Branch(parent, key, index, new SchemaNode()));
    return branches.getLast().child();
  }

  private boolean admitsPath() {
    truncated |= branches.size() >= options.maxPaths();
    return !truncated;
  }

  private void addExample(SchemaNode node, Text token, Kind kind) {
    boolean isLong = token.length() > LONGEST_EXAMPLE && kind == Kind.STRING;
    for (int i = 0; i < node.examples.size() && !isLong; i++) {
      if (token.isWrittenAs(node.examples.get(i))) {
        return;
      }
    }
    node.addExample(
        (isLong ? token.head(LONGEST_EXAMPLE - 4) + "…\"" : token.toString()).getBytes(UTF_8),
        options.examples());
  }

  /** Gives every path, the root first and each container before what is in it. */
  public void forEach(Consumer<Entry> action) {
    if (root.count() > 0) {
      visit(root, "", 1, action);
    }
  }

  private void visit(SchemaNode node, String path, double presence, Consumer<Entry> action) {
    List<String> examples = node.examples.stream().map(each -> new String(each, UTF_8)).toList();
    String rooted = path.startsWith(".") ? path : "." + path;
    action.accept(new Entry(rooted, node.types(), node.count(), presence, examples));
    for (Map.Entry<String, SchemaNode> member : node.members.toMap().entrySet()) {
      String next = JsonPath.write(new Step.Key(member.getKey()), JsonPath.Notation.JQ);
      double share = Math.min(1, (double) member.getValue().count() / node.objects());
      visit(member.getValue(), path + next, share, action);
    }
    for (int index = 0; index < node.elements.size(); index++) {
      String next = options.collapse() ? "[*]" : "[" + index + "]";
      visit(node.elements.get(index), path + next, 1, action);
    }
  }

  /** Every distinct key, in order of code points. */
  public Set<String> keys() {
    Set<String> keys =
        new TreeSet<>(Comparator.comparing(key -> key.getBytes(UTF_8), Arrays::compareUnsigned));
    Deque<SchemaNode> rest = new ArrayDeque<>(List.of(root));
    while (!rest.isEmpty()) {
      Map<String, SchemaNode> members = rest.element().members.toMap();
      keys.addAll(members.keySet());
      rest.addAll(members.values());
      rest.addAll(rest.remove().elements);
    }
    return keys;
  }
}
