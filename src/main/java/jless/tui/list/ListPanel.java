package jless.tui.list;

import java.util.ArrayList;
import java.util.List;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;

/**
 * Selects, scrolls and paints a list, with a preview of the selected item: beside it on a wide
 * screen, under it on a tall one, and otherwise not at all.
 */
public final class ListPanel {
  private static final int WIDTH_FOR_TWO_COLUMNS = 110;
  private static final int HEIGHT_FOR_TWO_ROWS = 10;
  private static final String BAR = " │ ";

  private final ListSource source;
  private String query = "";
  private boolean upToDate;
  private int selected;
  private boolean moved;
  private boolean typed;
  private int top;
  private int pageSize = 1;

  public ListPanel(ListSource source) {
    this.source = source;
    this.selected = source.firstSelected();
  }

  public ListSource source() {
    return source;
  }

  /** Takes in what has been typed to narrow the list. A new query selects the first item again. */
  public void narrow(String text) {
    if (!text.equals(query)) {
      query = text;
      typed = true;
      selected = 0;
      moved = false;
      upToDate = false;
    }
  }

  /** Brings the items up to date with the query and with the background. */
  public void refresh() {
    source.refresh(query);
    if (!moved && !typed) {
      selected = source.firstSelected();
    }
    upToDate = source.isCurrent() && source.size() > 0;
  }

  /**
   * Whether the last {@link #refresh} gave items for the present query, one of which is selected.
   */
  public boolean isSelectionShown() {
    return upToDate;
  }

  /** The index of the selected item; -1 if the list is empty. */
  public int selected() {
    return Math.min(selected, source.size() - 1);
  }

  /**
   * Moves the selection or steers the list if the key is one that does, and returns whether it is.
   */
  public boolean press(String key) {
    if (source.steer(key, selected())) {
      selected = source.firstSelected();
      moved = false;
      upToDate = false;
      return true;
    }
    int step =
        switch (key) {
          case "<Down>", "<C-n>", "<Tab>" -> 1;
          case "<Up>", "<C-p>", "<S-Tab>" -> -1;
          case "j", "l" -> source.takesLetters() ? 0 : 1;
          case "k", "h" -> source.takesLetters() ? 0 : -1;
          case "G" -> source.narrows() ? 0 : Integer.MAX_VALUE;
          case "g" -> source.narrows() ? 0 : -Integer.MAX_VALUE;
          case "<PageDown>" -> pageSize;
          case "<PageUp>" -> -pageSize;
          default -> 0;
        };
    if (step != 0) {
      move(step);
    }
    return step != 0;
  }

  /** Whether the user has moved the selection since last typing. */
  public boolean hasMoved() {
    return moved;
  }

  public void move(int step) {
    moved = true;
    // Keys may be typed ahead of the items that they are meant for.
    selected =
        Math.clamp(
            (long) (upToDate ? selected() : selected) + step,
            0,
            upToDate ? source.size() - 1 : Integer.MAX_VALUE);
  }

  /** Returns exactly {@code height} lines, and then the status row. */
  public List<Line> paint(int width, int height, Theme theme) {
    Style rule = theme.style(Role.PREVIEW);
    List<Line> lines = new ArrayList<>();
    int previewWidth = source.previewWidth(width);
    if (previewWidth > 0 && width >= WIDTH_FOR_TWO_COLUMNS) {
      int left = width - previewWidth;
      List<Line> items = items(left, height, theme);
      List<Line> preview = preview(width - left - BAR.length(), height);
      for (int i = 0; i < height; i++) {
        Line line = new Line(width).add(items.get(i));
        lines.add(line.pad(left - line.width(), Style.PLAIN).add(BAR, rule).add(preview.get(i)));
      }
    } else if (previewWidth > 0 && height >= HEIGHT_FOR_TWO_ROWS) {
      lines.addAll(items(width, height / 2, theme));
      lines.add(new Line(width).add("─".repeat(width), rule));
      lines.addAll(preview(width, height - lines.size()));
    } else {
      lines.addAll(items(width, height, theme));
    }
    Style status = theme.style(Role.STATUS);
    lines.add(
        new Line(width)
            .add(Glyphs.cutEnd(Glyphs.of(source.status()), width), status)
            .pad(width, status));
    return lines;
  }

  private List<Line> items(int width, int height, Theme theme) {
    int current = Math.max(0, selected());
    pageSize = Math.max(1, height);
    top = Math.clamp(top, Math.max(0, current - pageSize + 1), current);
    List<Line> lines = new ArrayList<>();
    for (int item = top; item < top + height; item++) {
      Line line = new Line(width);
      if (item < source.size()) {
        line.add(item == current ? "▶ " : "  ", theme.style(Role.FOCUS_NUMBER));
        source.paint(item, line, item == current ? theme.style(Role.FOCUS) : Style.PLAIN);
      }
      lines.add(line);
    }
    return lines;
  }

  private List<Line> preview(int width, int height) {
    List<Line> lines =
        new ArrayList<>(selected() < 0 ? List.of() : source.preview(selected(), width, height));
    while (lines.size() < height) {
      lines.add(new Line(width));
    }
    return lines;
  }
}
