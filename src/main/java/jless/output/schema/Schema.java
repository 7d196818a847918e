package jless.output.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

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
   * @param measures whether to add up the bytes at each path. No sum may then be short, so at
   *     {@code maxPaths} it folds the maps and seals the smallest containers instead.
   */
  public record Options(boolean collapse, int examples, long maxPaths, boolean measures) {
    public static final Options DEFAULT = new Options(true, 3, 100_000, false);
    public static final Options SIZES = new Options(true, 0, 30_000, true);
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

  /** A container's key, its node if there was room for one, and the maps in it. */
  private record Open(@Nullable String key, @Nullable SchemaNode node, KnownMaps maps) {}

  private static final int LONGEST_EXAMPLE = 48;
  private static final int FOLDING_INTERVAL = 10_000;

  /**
   * When sizes are added up, an object with more keys than this is folded, even if its members
   * differ in shape.
   */
  private static final int MOST_KEYS = 10_000;

  private final Options options;
  private SchemaNode root = new SchemaNode();

  /** In a part, how each path below the root was reached, in the order in which they were met. */
  private final @Nullable List<Branch> branches;

  /** The long containers that have begun and not ended, the outermost first. */
  private final List<Open> open = new ArrayList<>();

  private long paths;

  /** How many paths a schema that measures may have before it folds its maps again. */
  private long foldsAt;

  private KnownMaps maps = KnownMaps.NONE;

  /** The maps in the last container that has begun, or if none has, in the root. */
  private volatile KnownMaps mapsHere = KnownMaps.NONE;

  private boolean truncated;

  public Schema(Options options) {
    this(options, null);
  }

  private Schema(Options options, @Nullable List<Branch> branches) {
    this.options = options;
    this.branches = branches;
    this.foldsAt = options.maxPaths();
  }

  /** Takes in a value, which it {@link Value#release}s. A text line is passed over. */
  public void add(Value value) {
    if (value.kind().isText()) {
      return;
    }
    if (options.measures() && branches == null) {
      addInSteps(value);
    } else {
      add(root, value);
    }
  }

  /** The maps may have to be folded in the middle of a long value. */
  private void addInSteps(Value value) {
    if (value.isInMemory()) {
      SchemaNode node = nodeFor(value);
      if (node != null) {
        add(node, value);
      }
    } else {
      begin(value);
      for (Value child = value.release().firstChild(); child != null; child = child.next()) {
        addInSteps(child);
      }
      end(value);
    }
    makeRoom();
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
    if (options.measures()) {
      node.measure(value);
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

  /**
   * An empty schema for a part of the values, which {@link #addAll} takes in. Any thread may ask.
   */
  Schema newPart() {
    Schema part =
        new Schema(
            new Options(options.collapse(), options.examples(), Long.MAX_VALUE, options.measures()),
            new ArrayList<>());
    part.follow(mapsHere, part.root);
    return part;
  }

  private void follow(KnownMaps maps, SchemaNode node) {
    node.maps = maps;
    if (maps.anyMember() != null) {
      node.anyMember = newChild(node, "", 0);
    }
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

  /** Counts a long container: a value to be taken in, or a child of the last one that has begun. */
  void begin(Value container) {
    SchemaNode node = nodeFor(container);
    if (node != null) {
      node.counts[container.kind().ordinal()]++;
    }
    push(container.hasKey() ? container.key() : null, node);
  }

  private void push(@Nullable String key, @Nullable SchemaNode node) {
    mapsHere = open.isEmpty() ? maps : mapsHere.below(key);
    open.add(new Open(key, node, mapsHere));
  }

  void end(Value container) {
    SchemaNode node = open.removeLast().node();
    mapsHere = open.isEmpty() ? maps : open.getLast().maps();
    if (node != null && options.measures()) {
      node.measure(container);
    }
  }

  /**
   * Takes in what a part has gathered, just as if its values had been added here.
   *
   * <p>The part's root stands for the last container that has begun, or if none has, for the root.
   *
   * @param firstIndex the index there of the root's first element
   */
  @SuppressWarnings("ReferenceEquality")
  void addAll(Schema part, long firstIndex) {
    SchemaNode at = open.isEmpty() ? root : open.getLast().node();
    if (at == null) {
      return;
    }
    part.root.counterpart = at;
    at.addAll(part.root, options.examples());
    for (Branch branch : requireNonNull(part.branches)) {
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
    makeRoom();
  }

  private void makeRoom() {
    if (!options.measures() || paths < foldsAt) {
      return;
    }
    root = withMapsFolded();
    maps = KnownMaps.in(root);
    mapsHere = maps;
    List<Open> before = List.copyOf(open);
    open.clear();
    for (Open container : before) {
      push(container.key(), nodeFor(container.key(), 0));
    }
    List<@Nullable SchemaNode> unfinished = new ArrayList<>();
    open.forEach(container -> unfinished.add(container.node()));
    paths = new Sealing(unfinished).fit(root, options.maxPaths());
    foldsAt = paths + Math.max(FOLDING_INTERVAL, paths / 4);
  }

  private @Nullable SchemaNode nodeFor(Value value) {
    return nodeFor(value.hasKey() ? value.key() : null, options.collapse() ? 0 : value.index());
  }

  /** The node of a child of the last container that has begun; if none has, the root. */
  private @Nullable SchemaNode nodeFor(@Nullable String key, long index) {
    if (open.isEmpty()) {
      return root;
    }
    SchemaNode parent = open.getLast().node();
    if (parent == null) {
      return null;
    }
    return key == null ? element(parent, index) : member(parent, key);
  }

  /**
   * Its paths, with one for all the members of each map. What has no map in it is shared, not
   * copied.
   */
  SchemaNode withMapsFolded() {
    return new MapFolding(options.examples(), options.measures() ? MOST_KEYS : Integer.MAX_VALUE)
        .fold(root);
  }

  /** The bytes at each of its paths so far, if it measures them. */
  public Sizes sizes() {
    return Sizes.of(withMapsFolded());
  }

  private @Nullable SchemaNode nodeBelow(SchemaNode parent, Value child, long index) {
    return child.hasKey() ? member(parent, child) : element(parent, options.collapse() ? 0 : index);
  }

  private @Nullable SchemaNode member(SchemaNode object, Value member) {
    SchemaNode known = object.members.isEmpty() ? null : object.members.get(member);
    if (known == null) {
      known = object.anyMember;
    }
    return known != null || !admitsPath(object)
        ? known
        : object.members.put(member, newChild(object, member.key(), 0));
  }

  private @Nullable SchemaNode member(SchemaNode object, String key) {
    SchemaNode known = object.members.get(key);
    if (known == null) {
      known = object.anyMember;
    }
    return known != null || !admitsPath(object)
        ? known
        : object.members.put(key, newChild(object, key, 0));
  }

  private @Nullable SchemaNode element(SchemaNode array, long index) {
    if (index == array.elements.size() && admitsPath(array)) {
      array.elements.add(newChild(array, null, (int) index));
    }
    return index >= 0 && index < array.elements.size() ? array.elements.get((int) index) : null;
  }

  private SchemaNode newChild(SchemaNode parent, @Nullable String key, int index) {
    SchemaNode child = new SchemaNode();
    paths++;
    if (branches != null) {
      branches.add(new Branch(parent, key, index, child));
      follow(parent.maps.below(key), child);
    }
    return child;
  }

  private boolean admitsPath(SchemaNode parent) {
    truncated |= paths >= options.maxPaths() && !options.measures();
    return !truncated && !parent.sealed;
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
