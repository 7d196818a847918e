package jless.view;

import java.util.function.Supplier;
import jless.format.Theme;
import jless.output.log.LogRenderer;

/** The settings that a view goes by. {@code logLines} is asked for when log mode first needs it. */
public record Display(
    boolean numbers,
    boolean relativeNumbers,
    boolean wrap,
    boolean comments,
    boolean sticky,
    int scrolloff,
    Theme theme,
    Supplier<LogRenderer> logLines) {
  /** The same for prose, which is always wrapped and has no line numbers. */
  public Display forProse() {
    return new Display(false, false, true, false, false, Integer.MAX_VALUE, theme, logLines);
  }
}
