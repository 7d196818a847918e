package jless.output.diff;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import jless.diff.DiffListener;
import jless.diff.Place;
import jless.format.Out;
import jless.json.JsonPath;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Step;
import jless.json.Value;
import jless.source.ScratchLongs;
import org.jspecify.annotations.Nullable;

/**
 * Writes an RFC 6902 patch. The changes come in the order of the new input, so all before a change
 * is already as in that, and its new index is the one to use. For that to hold, an element that
 * moves is removed and added.
 *
 * <p>A list whose order is ignored keeps the old one: its elements have their old indexes,
 * additions go at its end, and removals come last, from the back.
 *
 * <p>No pointer can tell apart the members that share a key. Most parsers keep the last, so a
 * change in any of them sets the key to the last new value.
 */
public final class PatchWriter implements DiffListener {
  /**
   * A container that has been entered.
   *
   * @param parentsLength the length of its parent's pointer
   * @param removals the indexes that are yet to be removed from it
   * @param repeated the keys that it has more than once
   * @param changedRepeats those of them that are yet to be set
   */
  private record Open(
      Place place,
      int parentsLength,
      ScratchLongs removals,
      Set<String> repeated,
      Set<String> changedRepeats) {}

  private final Out out;
  private final Deque<Open> open = new ArrayDeque<>();

  /** That of the container that was last entered. */
  private final StringBuilder pointer = new StringBuilder();

  private boolean begun;

  /** The element that was last moved, which has been written whole. */
  private @Nullable Place moved;

  /** How many containers have been entered at and in a value that is written whole. */
  private int depthInWhole;

  public PatchWriter(Out out) {
    this.out = out;
  }

  @Override
  public void enter(Place container) {
    if (depthInWhole > 0 || container.equals(moved) || putsOffRepeat(container)) {
      depthInWhole++;
    } else {
      String step = stepTo(container);
      open.push(
          new Open(
              container,
              pointer.length(),
              new ScratchLongs(),
              container.repeatedKeys(Value.LONGEST_RECORD),
              new LinkedHashSet<>()));
      pointer.append(step);
    }
  }

  @Override
  public void change(Op op, Place place) {
    if (depthInWhole > 0 || place.equals(moved) || putsOffRepeat(place)) {
      return;
    }
    boolean keepsOldOrder =
        place.key() == null && !open.isEmpty() && open.element().place().isUnordered();
    switch (op) {
      case ADD -> write("add", keepsOldOrder ? "/-" : stepTo(place), place.newValue());
      case REMOVE -> {
        if (keepsOldOrder) {
          open.element().removals().add(place.old().index());
        } else {
          write("remove", stepTo(place), null);
        }
      }
      case REPLACE -> write("replace", stepTo(place), place.newValue());
      case MOVE -> {
        write("add", stepTo(place), place.newValue());
        moved = place;
      }
    }
  }

  @Override
  public void vacate(Place.Position gap) {
    if (depthInWhole == 0) {
      write("remove", "/" + gap.index(), null);
    }
  }

  @Override
  public void leave(Place container, Place.Position end) {
    if (depthInWhole > 0) {
      depthInWhole--;
      return;
    }
    Open list = open.pop();
    try (ScratchLongs removals = list.removals()) {
      for (long i = removals.size() - 1; i >= 0; i--) {
        write("remove", "/" + removals.get(i), null);
      }
    }
    if (!list.changedRepeats().isEmpty()) {
      setRepeats(container, list.changedRepeats());
    }
    pointer.setLength(list.parentsLength());
  }

  /** If a member's key is repeated, leaves it for the end of its object and returns true. */
  private boolean putsOffRepeat(Place member) {
    String key = member.key();
    if (key == null || !open.element().repeated().contains(key)) {
      return false;
    }
    open.element().changedRepeats().add(key);
    return true;
  }

  private void setRepeats(Place object, Set<String> keys) {
    Map<String, Place> last = object.lastNewMembers(keys);
    for (String key : keys) {
      String step = JsonPath.writeKey(key, JsonPath.Notation.POINTER);
      Place member = last.get(key);
      if (member == null) {
        write("remove", step, null);
      } else {
        write("add", step, member.newValue());
      }
    }
  }

  private String stepTo(Place place) {
    if (open.isEmpty()) {
      return "";
    }
    long index = (open.element().place().isUnordered() ? place.old() : place.young()).index();
    String key = place.key();
    return JsonPath.write(
        key != null ? new Step.Key(key) : new Step.Index(index), JsonPath.Notation.POINTER);
  }

  private void write(String op, String step, @Nullable Value value) {
    JsonWriter json = new JsonWriter(out.write(begun ? ",\n  " : "[\n  "), Layout.MINIFIED);
    begun = true;
    json.beginObject().key("op").string(op).key("path").string(pointer + step);
    if (value != null) {
      json.key("value").writeAsJson(value);
    }
    json.end();
  }

  @Override
  public void finish() {
    out.write(begun ? "\n]" : "[]").newline();
  }
}
