package jless.jq.value;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable list whose updates take constant time, as long as only the newest version is used.
 *
 * <p>An update changes the array in place and hands it to the new version. The old one keeps only
 * what it would take to undo that. It is usually garbage by then; if it is read after all, it gets
 * a copy of the array with the later changes undone.
 *
 * <pre>
 * a = [1, 2]          a: [1, 2]
 * b = a.with(0, 7)    a: [1, 2]                b: [7, 2]                     the first update copies
 * c = b.with(1, 8)    a: [1, 2]                b: "c, with 2 at index 1"     c: [7, 8]
 * </pre>
 *
 * <p>Since the first update copies, a list that no update has made is never changed, and threads
 * may share it.
 */
final class VersionedList {
  private static final int LEAST_CREDIT = 16;

  private final int size;

  /**
   * How many more times the array may be handed on. Copying it now and then bounds the chain of
   * versions that an old one keeps alive, and adds only a constant to each update.
   */
  private final int credit;

  /** Null once it has been handed on. */
  private @Nullable JqValue @Nullable [] items;

  private @Nullable VersionedList newer;

  /** The index that {@link #newer} has another item at; -1 if it has only added items. */
  private int changed;

  private @Nullable JqValue replaced;

  /** A list that takes the array for its own. */
  VersionedList(@Nullable JqValue[] items) {
    this(items, items.length, 0);
  }

  private VersionedList(@Nullable JqValue[] items, int size, int credit) {
    this.items = items;
    this.size = size;
    this.credit = credit;
  }

  int size() {
    return size;
  }

  @Nullable JqValue get(int index) {
    return items()[index];
  }

  @Nullable JqValue[] copy(int from, int to) {
    return Arrays.copyOfRange(items(), from, to);
  }

  /** The list with another item at an index that it has. */
  VersionedList with(int index, @Nullable JqValue item) {
    VersionedList next = successor(size, index);
    next.items()[index] = item;
    return next;
  }

  VersionedList plus(List<JqValue> more) {
    VersionedList next = successor(size + more.size(), -1);
    for (int i = 0; i < more.size(); i++) {
      next.items()[size + i] = more.get(i);
    }
    return next;
  }

  private VersionedList successor(int newSize, int index) {
    @Nullable JqValue[] array = items();
    if (credit == 0 || newSize > array.length) {
      int capacity = credit == 0 && array.length == size ? newSize : newSize + newSize / 2;
      return new VersionedList(Arrays.copyOf(array, capacity), newSize, newSize + LEAST_CREDIT);
    }
    VersionedList next = new VersionedList(array, newSize, credit - 1);
    newer = next;
    changed = index;
    replaced = index < 0 ? null : array[index];
    items = null;
    return next;
  }

  private @Nullable JqValue[] items() {
    return items != null ? items : recover();
  }

  private @Nullable JqValue[] recover() {
    List<VersionedList> undone = new ArrayList<>();
    VersionedList version = this;
    for (; version.items == null; version = requireNonNull(version.newer)) {
      undone.add(version);
    }
    @Nullable JqValue[] own = Arrays.copyOf(version.items, size);
    for (VersionedList change : undone.reversed()) {
      if (change.changed >= 0 && change.changed < size) {
        own[change.changed] = change.replaced;
      }
    }
    items = own;
    newer = null;
    replaced = null;
    return own;
  }
}
