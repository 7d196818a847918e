package jless.output.log;

import java.util.List;
import jless.format.Theme;
import jless.output.template.Template;
import jless.records.log.Recognition;
import org.jspecify.annotations.Nullable;

/** How log records are shown. */
public record LogOptions(Recognition recognition, Fields fields, Times times, Looks looks) {

  /** How a record is set out. */
  public enum Form {
    LINE,
    BLOCK,
    PRETTY,
    JSON
  }

  /**
   * Which fields are shown, and how. Each list holds dotted names, which may be globs.
   *
   * @param extra whether any but the slots' fields are shown
   * @param elide whether a value that the record before had too is shown as an arrow
   * @param maxLength in characters; 0 for no limit
   */
  public record Fields(
      List<String> include,
      List<String> exclude,
      List<String> first,
      List<String> highlight,
      List<String> lift,
      boolean extra,
      boolean elide,
      int maxLength) {

    /** Whether records are changed before they are shown. */
    boolean edits() {
      return !extra || !include.isEmpty() || !exclude.isEmpty() || !lift.isEmpty();
    }
  }

  /** {@code format} is strftime's; {@code relative} shows the time since the first record. */
  public record Times(String format, boolean relative) {}

  /**
   * The overall look.
   *
   * @param template takes the place of the form, if there is one
   * @param compact whether JSON is printed on one line
   * @param oneLine whether a record must never take more than one line, as in the viewer
   * @param opensEnvelopes whether JSON and templates show the record inside an envelope too
   */
  public record Looks(
      Form form,
      @Nullable Template template,
      boolean compact,
      boolean strict,
      boolean oneLine,
      boolean opensEnvelopes,
      Theme theme) {}
}
