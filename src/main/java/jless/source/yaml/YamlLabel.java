package jless.source.yaml;

import org.jspecify.annotations.Nullable;

/**
 * What the YAML says about where a value comes from: {@code &img} for an anchor, {@code *img} for
 * an alias, and {@code <<: *base} for a merged member.
 *
 * @param target the offset in the converted text, just before the row that defines the value; or
 *     {@link #NO_TARGET}
 */
public record YamlLabel(String text, long target) {
  public static final long NO_TARGET = -1;

  /**
   * The comment that stands for this label at an offset. The target is given as a distance back
   * from there, as a worker does not know where in the output its batch will lie.
   */
  String toComment(long offset) {
    return "/*"
        + (target == NO_TARGET ? "" : offset - target)
        + " "
        + text.replace("*/", "* /")
        + " */";
  }

  /** Reads the comment at an offset in converted text. Returns null if it is not a label. */
  public static @Nullable YamlLabel ofComment(String comment, long offset) {
    if (!comment.startsWith("/*")) {
      return null;
    }
    int space = comment.indexOf(' ');
    long target = space == 2 ? NO_TARGET : offset - Long.parseLong(comment, 2, space, 10);
    return new YamlLabel(comment.substring(space + 1, comment.length() - " */".length()), target);
  }
}
