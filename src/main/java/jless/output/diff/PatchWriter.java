package jless.output.diff;

import java.util.ArrayDeque;
import java.util.Deque;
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
 * <p>No pointer can tell apart the members that share a key, so their object is replaced whole.
 */
public final class PatchWriter implements DiffListener {
  /**
   * A container that has been entered, the length of its parent's pointer, and the indexes yet to
   * remove from it.
   */
  private record Open(Place place, int parentsLength, ScratchLongs removals) {}

  private final Out out;
  private final Deque<Open> open = new ArrayDeque<>();

  /** That of the container that was last entered. */
  private final StringBuilder pointer = new StringBuilder();

  private boolean begun;

  /** The element that was last moved, which has been written whole. */
  private @Nullable Place moved;

  /** How many containers have been entered at and in a value that has been written whole. */
  private int depthInWhole;

  public PatchWriter(Out out) {
    this.out = out;
  }

  @Override
  public void enter(Place container) {
    if (depthInWhole > 0 || container.equals(moved)) {
      depthInWhole++;
    } else if (container.repeatedKey(Value.LONGEST_RECORD) != null) {
      write("replace", stepTo(container), container.newValue());
      depthInWhole++;
    } else {
      String step = stepTo(container);
      open.push(new Open(container, pointer.length(), new ScratchLongs()));
      pointer.append(step);
    }
  }

  @Override
  public void change(Op op, Place place) {
    if (depthInWhole > 0 || place.equals(moved)) {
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
    pointer.setLength(list.parentsLength());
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
