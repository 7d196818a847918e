package jless.view;

import java.util.Map;

/**
 * The space that a view has, and how text is fitted into it.
 *
 * @param outdent how many levels of indentation are taken away
 * @param scrolled for each row that is scrolled sideways, how many bytes of its text are passed
 */
record Viewport(Display display, int width, int height, int outdent, Map<Long, Integer> scrolled) {
  Viewport shifted(int newOutdent, Map<Long, Integer> newScrolled) {
    return new Viewport(display, width, height, newOutdent, newScrolled);
  }
}
