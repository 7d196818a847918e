package jless.tui;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import jless.source.Input;
import jless.tui.pane.Bookmark;
import jless.tui.pane.Pane;
import org.jspecify.annotations.Nullable;

/** The open documents: one of the input files, and whatever lies on top of it. */
public final class Panes {
  private final List<Input> inputs;

  /** By their place among the inputs: the present file, and any pipe, which cannot be reread. */
  private final Map<Integer, Pane> open = new HashMap<>();

  /** Where the user was in the files that have been left, and closed. */
  private final Map<Integer, Bookmark> left = new HashMap<>();

  private final List<Pane> overlays = new ArrayList<>();
  private int fileNumber;

  Panes(List<Input> inputs) {
    this.inputs = new ArrayList<>(inputs);
  }

  /** The pane on the screen. */
  public Pane top() {
    return overlays.isEmpty() ? file() : overlays.getLast();
  }

  /**
   * The pane that the one on top was opened from. If that is a file, it may have been read again
   * since.
   */
  public Pane underTop() {
    return overlays.size() < 2 ? file() : overlays.get(overlays.size() - 2);
  }

  public Pane file() {
    return requireNonNull(open.get(fileNumber));
  }

  public int fileNumber() {
    return fileNumber;
  }

  public List<Input> inputs() {
    return inputs;
  }

  /** Returns an input's number, adding it unless one has its name. */
  int add(Input input) {
    int number = inputs.stream().map(Input::name).toList().indexOf(input.name());
    if (number >= 0) {
      return number;
    }
    inputs.add(input);
    return inputs.size() - 1;
  }

  /** Has the present file opened in another way from now on. */
  void replaceInput(Input input) {
    inputs.set(fileNumber, input);
  }

  public boolean hasOverlay() {
    return !overlays.isEmpty();
  }

  @Nullable Pane stillOpen(int number) {
    return open.get(number);
  }

  @Nullable Bookmark bookmark(int number) {
    return left.get(number);
  }

  /** Makes a pane the present file, and closes the one before it unless that is a pipe. */
  void show(int number, Pane pane) {
    Pane old = open.get(fileNumber);
    if (old != null && old.content().isRereadable()) {
      left.put(fileNumber, old.bookmark());
      requireNonNull(open.remove(fileNumber)).close();
    }
    while (number != fileNumber && hasOverlay()) {
      pop();
    }
    Pane replaced = open.put(number, pane);
    if (replaced != null && !replaced.equals(pane)) {
      replaced.close(); // A pipe that is now read in another syntax.
    }
    fileNumber = number;
  }

  public void push(Pane overlay) {
    overlays.add(overlay);
  }

  /** Closes the pane on the screen, and shows another in its place. */
  public void replaceTop(Pane pane) {
    if (hasOverlay()) {
      pop();
      push(pane);
    } else {
      show(fileNumber, pane);
    }
  }

  public void pop() {
    overlays.removeLast().close();
  }

  void forEach(Consumer<Pane> action) {
    open.values().forEach(action);
    overlays.forEach(action);
  }
}
