package jless.view;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The space that a view has, and how text is fitted into it.
 *
 * @param outdent how many levels of indentation are taken away
 * @param scrolled for each row that is scrolled sideways, how many bytes of its text are passed
 * @param unwrapped the rows that are kept to one line while the others wrap
 */
record Viewport(
    Display display,
    int width,
    int height,
    int outdent,
    Map<Long, Integer> scrolled,
    Set<Long> unwrapped) {
  Viewport shifted(int newOutdent, Map<Long, Integer> newScrolled) {
    return new Viewport(display, width, height, newOutdent, newScrolled, unwrapped);
  }

  Viewport with(Display newDisplay, int newWidth, int newHeight) {
    return new Viewport(newDisplay, newWidth, newHeight, outdent, scrolled, unwrapped);
  }

  Viewport togglingWrap(long row) {
    Set<Long> rows = new HashSet<>(unwrapped);
    if (!rows.remove(row)) {
      rows.add(row);
    }
    return new Viewport(display, width, height, outdent, scrolled, rows);
  }
}
