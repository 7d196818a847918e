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
    Supplier<LogRenderer> logLines) {}
