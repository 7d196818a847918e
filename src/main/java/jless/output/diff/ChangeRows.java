package jless.output.diff;

import java.util.List;
import java.util.function.Consumer;
import jless.diff.DiffListener;
import jless.diff.Place;
import jless.json.JsonWriter;

/** Makes a JSON object of each change. */
public final class ChangeRows implements DiffListener {
  /** Prints the object that some work writes. */
  public interface Printer {
    void print(Consumer<JsonWriter> row);
  }

  /** All the keys that the objects can have. */
  public static final List<String> KEYS = List.of("op", "path", "from", "old", "new", "identity");

  private final Printer rows;
  private final Runnable flush;

  /** {@code flush} is run when no more may come for a while. */
  public ChangeRows(Printer rows, Runnable flush) {
    this.rows = rows;
    this.flush = flush;
  }

  @Override
  public void change(Op op, Place place) {
    rows.print(json -> write(op, place, json));
  }

  private static void write(Op op, Place place, JsonWriter json) {
    json.beginObject().key("op").string(op.label());
    json.key("path").string(op == Op.REMOVE ? place.oldPath() : place.newPath());
    if (op == Op.MOVE) {
      json.key("from").string(place.oldPath());
    }
    if (op == Op.REMOVE || op == Op.REPLACE) {
      json.key("old").writeAsJson(place.oldValue());
    }
    if (op == Op.ADD || op == Op.REPLACE) {
      json.key("new").writeAsJson(place.newValue());
    }
    if (!place.label().isEmpty()) {
      json.key("identity").string(place.label());
    }
    json.end();
  }

  @Override
  public void reach(Place.Position next) {
    flush.run();
  }
}
