package jless.view;

import java.util.function.Supplier;
import jless.format.Theme;
import jless.output.log.LogRenderer;

/**
 * The settings that a view goes by.
 *
 * @param log how log mode shows a record
 */
public record Display(
    boolean numbers,
    boolean relativeNumbers,
    boolean wrap,
    boolean comments,
    boolean sticky,
    int scrolloff,
    Theme theme,
    LogLook log) {
  /**
   * Unless the user has asked for them, log mode saves the room that line numbers and dates take.
   *
   * @param renderer is asked when log mode first needs it
   * @param everyDate whether a line has its date even where that is the same as the one above
   */
  public record LogLook(Supplier<LogRenderer> renderer, boolean numbers, boolean everyDate) {}

  /** The same for prose, which is always wrapped and has no line numbers. */
  public Display forProse() {
    return new Display(false, false, true, false, false, Integer.MAX_VALUE, theme, log);
  }

  /** For a diff, to which comments make no difference. */
  public Display withoutComments() {
    return new Display(numbers, relativeNumbers, wrap, false, sticky, scrolloff, theme, log);
  }
}
