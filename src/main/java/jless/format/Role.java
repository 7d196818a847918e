package jless.format;

import java.util.Locale;
import jless.scan.page.Kind;

/**
 * The things that a {@link Theme} styles, with their default styles. Those are mid-tones from the
 * fixed part of the 256-colour palette, which read on black and on white whatever the first sixteen
 * colours are.
 */
public enum Role {
  KEY("32"),
  STRING("64"),
  NUMBER("166"),
  BOOLEAN("133"),
  NULL("244"),
  PUNCTUATION("plain"),
  HEADER("bold underline 32"),
  INDEX("244"),
  PREVIEW("244"),
  TEXT("plain"),
  COMMENT("italic 66", "italic"),
  ANCHOR("136"),
  LINE_NUMBER("244"),
  FOCUS("bold reverse"),
  FOCUS_NUMBER("bold 136"),
  MATCH("16 on 222", "underline"),
  CURRENT_MATCH("bold 16 on 208", "bold reverse underline"),
  STATUS("reverse"),
  ADDED("28"),
  REMOVED("167"),
  CHANGED("136"),
  /** What has changed within a string that was replaced. */
  CHANGED_WORD("bold reverse"),
  NOTICE("136"),
  PROBLEM("bold 167"),
  TIME("244"),
  LOGGER("30"),
  MESSAGE("plain"),
  CALLER("244"),
  FIELD("32"),
  HIGHLIGHT("bold 16 on 222", "bold reverse"),
  STACK("167"),
  TRACE("244"),
  DEBUG("bold 67"),
  INFO("bold 28"),
  WARN("bold 136"),
  ERROR("bold 167"),
  FATAL("bold 231 on 160", "bold reverse");

  final String style;

  /** What stands in for colour where that alone would mark the thing out. */
  final String withoutColors;

  Role(String style) {
    this(style, "plain");
  }

  Role(String style, String withoutColors) {
    this.style = style;
    this.withoutColors = withoutColors;
  }

  /** The role of a row's token. */
  public static Role of(Kind kind) {
    return switch (kind) {
      case STRING -> STRING;
      case NUMBER -> NUMBER;
      case TRUE, FALSE -> BOOLEAN;
      case NULL -> NULL;
      case TEXT, TEXT_PIECE -> TEXT;
      default -> PUNCTUATION;
    };
  }

  /** Its name in a {@code color} command. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
