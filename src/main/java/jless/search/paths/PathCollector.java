package jless.search.paths;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import jless.document.Document;
import jless.document.Selection;
import jless.json.JsonString;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** Walks a document once, and adds each path to a {@link PathTree} when it first meets it. */
public final class PathCollector {
  private static final int FREE = -1;
  private static final int RECENT_KEYS = 1 << 14;

  private final Document document;
  private final @Nullable Selection selection;
  private final PathTree tree;

  /** A hash table of the paths, by parent and key, with linear probing. */
  private int[] slots = freeSlots(1 << 10);

  /** The addresses of keys by their hash, so that most keys are stored only once. */
  private final int[] recentKeys = freeSlots(RECENT_KEYS);

  private PathCollector(Document document, @Nullable Selection selection, PathTree tree) {
    this.document = document;
    this.selection = selection;
    this.tree = tree;
  }

  /**
   * Collects the paths of the values that a filter does not hide. Every top-level value is a root.
   *
   * @return whether the tree had room for them all
   */
  public static boolean collect(Document document, @Nullable Selection selection, PathTree tree) {
    PathCollector collector = new PathCollector(document, selection, tree);
    for (Value root = Value.at(document, Document.NONE).firstChild();
        root != null;
        root = root.next()) {
      if (collector.isShown(root) && !collector.addChildren(root, PathTree.ROOT)) {
        return false;
      }
    }
    return true;
  }

  private boolean isShown(Value value) {
    return selection == null || !selection.hides(document, value.row());
  }

  private boolean addChildren(Value container, int parent) {
    int path = FREE;
    for (Value child = container.firstChild(); child != null; child = child.next()) {
      if (!isShown(child)) {
        continue;
      }
      path =
          child.hasKey()
              ? memberPath(parent, child)
              : path == FREE ? elementsPath(parent, child) : path;
      if (path == FREE || (child.isContainer() && !addChildren(child, path))) {
        return false;
      }
    }
    return true;
  }

  // These two return FREE if the path is new and the tree is full.

  private int elementsPath(int parent, Value element) {
    int slot = firstSlot(parent, 0);
    for (; slots[slot] != FREE; slot = (slot + 1) & (slots.length - 1)) {
      if (tree.parent(slots[slot]) == parent && tree.isElements(slots[slot])) {
        return slots[slot];
      }
    }
    return tree.isFull() ? FREE : enter(slot, tree.addElements(parent, element.row()));
  }

  private int memberPath(int parent, Value member) {
    boolean plain =
        member.label().isInMemory()
            && member.keyEnd() - member.keyStart() <= PathTree.LONGEST_KEY
            && !JsonString.hasEscapes(member.bytes(), member.keyStart(), member.keyEnd());
    if (plain) {
      return memberPath(parent, member.bytes(), member.keyStart(), member.keyEnd(), member.row());
    }
    byte[] key = member.label().inner().head(PathTree.LONGEST_KEY).decoded().getBytes(UTF_8);
    return memberPath(parent, key, 0, Math.min(key.length, PathTree.LONGEST_KEY), member.row());
  }

  private int memberPath(int parent, byte[] bytes, int from, int to, long row) {
    int hash = hash(bytes, from, to);
    int slot = firstSlot(parent, hash);
    for (; slots[slot] != FREE; slot = (slot + 1) & (slots.length - 1)) {
      int path = slots[slot];
      if (tree.parent(path) == parent
          && !tree.isElements(path)
          && tree.keyEquals(tree.key(path), bytes, from, to)) {
        return path;
      }
    }
    if (tree.isFull()) {
      return FREE;
    }
    int recent = hash & (RECENT_KEYS - 1);
    if (recentKeys[recent] == FREE || !tree.keyEquals(recentKeys[recent], bytes, from, to)) {
      recentKeys[recent] = tree.addKey(bytes, from, to);
    }
    return enter(slot, tree.addMember(parent, recentKeys[recent], row));
  }

  private int enter(int slot, int added) {
    slots[slot] = added;
    if (4L * tree.size() > 3L * slots.length) {
      slots = freeSlots(2 * slots.length);
      for (int path = 0; path <= added; path++) {
        int key = tree.key(path);
        int hash =
            tree.isElements(path)
                ? 0
                : hash(tree.keyBytes(key), tree.keyStart(key), tree.keyEnd(key));
        int free = firstSlot(tree.parent(path), hash);
        while (slots[free] != FREE) {
          free = (free + 1) & (slots.length - 1);
        }
        slots[free] = path;
      }
    }
    return added;
  }

  /** Multiplying by the golden ratio mixes every bit into the top ones, which pick the slot. */
  private int firstSlot(int parent, int keyHash) {
    long mixed =
        ((long) parent << Integer.SIZE | Integer.toUnsignedLong(keyHash)) * 0x9E3779B97F4A7C15L;
    return (int) (mixed >>> (Long.numberOfLeadingZeros(slots.length) + 1));
  }

  private static int hash(byte[] bytes, int from, int to) {
    int hash = 1;
    for (int i = from; i < to; i++) {
      hash = 131 * hash + bytes[i];
    }
    return hash;
  }

  private static int[] freeSlots(int count) {
    int[] slots = new int[count];
    Arrays.fill(slots, FREE);
    return slots;
  }
}
