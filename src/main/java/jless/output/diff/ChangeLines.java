package jless.output.diff;

import jless.diff.DiffListener;
import jless.diff.Place;
import jless.format.Characters;
import jless.format.Out;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;

/** Prints a line for each change, such as {@code ~ .replicas: 2 -> 3}. */
public final class ChangeLines implements DiffListener {
  private final Out out;
  private final Theme theme;

  public ChangeLines(Out out, Theme theme) {
    this.out = out;
    this.theme = theme;
  }

  @Override
  public void change(Op op, Place place) {
    switch (op) {
      case ADD -> {
        begin("+", Role.ADDED, place.newPath(), place);
        write(place.newValue(), Role.ADDED);
      }
      case REMOVE -> {
        begin("-", Role.REMOVED, place.oldPath(), place);
        write(place.oldValue(), Role.REMOVED);
      }
      case REPLACE -> {
        begin("~", Role.CHANGED, place.newPath(), place);
        write(place.oldValue(), Role.REMOVED);
        out.paint(Style.PLAIN).write(" -> ");
        write(place.newValue(), Role.ADDED);
      }
      case MOVE -> {
        begin("~", Role.CHANGED, place.newPath(), place);
        out.write("moved from " + place.oldPath());
      }
    }
    out.newline();
  }

  private void begin(String sign, Role role, String path, Place place) {
    out.paint(theme.style(role)).write(sign + " " + path);
    if (!place.label().isEmpty()) {
      out.paint(theme.style(Role.PREVIEW)).write(" (" + Characters.safe(place.label()) + ")");
    }
    out.paint(Style.PLAIN).write(": ");
  }

  private void write(Value value, Role role) {
    new JsonWriter(out.paint(theme.style(role)), Layout.MINIFIED).writeAsJson(value);
  }

  @Override
  public void reach(Place.Position next) {
    out.flush();
  }
}
