package jless.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.googlecode.lanterna.input.CharacterPattern;
import com.googlecode.lanterna.input.EscapeSequenceCharacterPattern;
import com.googlecode.lanterna.input.KeyStroke;
import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jless.base.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Turns a terminal's bytes into events. It finds the end of each escape sequence itself, so that an
 * unknown sequence is dropped whole. lanterna supplies the names of the function keys.
 */
final class KeyDecoder {
  static final int END = -1;
  static final int TIMED_OUT = -2;

  /** The bytes that a terminal sends. */
  interface Bytes {
    /**
     * Returns the next byte, {@link #END} at the end of the input, or {@link #TIMED_OUT} if nothing
     * arrives within {@code millis}. With 0, it waits without a limit.
     */
    int read(int millis);
  }

  private static final int ESCAPE = 0x1B;

  /** An escape byte is the Escape key if nothing follows it within this time. */
  private static final int ESCAPE_MILLIS = 25;

  /** How long to wait for the rest of a sequence, which can arrive late over SSH. */
  private static final int SEQUENCE_MILLIS = 1500;

  private static final int MAX_PASTE_BYTES = 1 << 16;
  private static final String PASTE_END = "\033[201~";

  private static final Map<String, String> KEYMAP_NAMES =
      Map.of(
          "ArrowUp",
          "Up",
          "ArrowDown",
          "Down",
          "ArrowLeft",
          "Left",
          "ArrowRight",
          "Right",
          "Delete",
          "Del",
          "ReverseTab",
          "S-Tab");

  private final Bytes bytes;
  private int pushedBack = TIMED_OUT;

  KeyDecoder(Bytes bytes) {
    this.bytes = bytes;
  }

  /** Waits for the next event. */
  Event next() {
    while (true) {
      int c = read(0);
      Event event = c == END ? new Event.Closed() : c == ESCAPE ? afterEscape() : key("", c);
      if (event != null) {
        return event;
      }
    }
  }

  private int read(int millis) {
    int c = pushedBack != TIMED_OUT ? pushedBack : bytes.read(millis);
    pushedBack = TIMED_OUT;
    return c;
  }

  private @Nullable Event afterEscape() {
    int c = read(ESCAPE_MILLIS);
    if (c < 0 || c == ESCAPE) {
      pushedBack = c;
      return new Event.KeyPress("<Esc>");
    }
    if (c == '[' || c == 'O') {
      return sequence(c);
    }
    if ("]P_^X".indexOf(c) >= 0) {
      pushedBack = read(ESCAPE_MILLIS);
      if (pushedBack >= 0) {
        skipControlString();
        return null;
      }
    }
    return key("A-", c);
  }

  private @Nullable Event key(String modifier, int c) {
    String name =
        switch (c) {
          case '\r', '\n' -> "CR";
          case '\t' -> "Tab";
          case ' ' -> "Space";
          case 0x7F, '\b' -> "BS";
          case 0 -> "C-Space";
          default -> c < ' ' ? "C-" + Character.toLowerCase((char) (c + '@')) : character(c);
        };
    boolean typed = modifier.isEmpty() && name.codePointCount(0, name.length()) == 1;
    return name.isEmpty() ? null : new Event.KeyPress(typed ? name : "<" + modifier + name + ">");
  }

  /** Reads the UTF-8 character that starts with this byte. Returns "" if it is malformed. */
  private String character(int lead) {
    byte[] encoded = new byte[Utf8.announcedLength(lead)];
    encoded[0] = (byte) lead;
    for (int i = 1; i < encoded.length; i++) {
      int c = read(SEQUENCE_MILLIS);
      if (c < 0 || !Utf8.isContinuation(c)) {
        pushedBack = c;
        return "";
      }
      encoded[i] = (byte) c;
    }
    return lead > 127 && encoded.length == 1
        ? ""
        : Character.toString(Utf8.codePoint(encoded, 0, encoded.length));
  }

  private void skipControlString() {
    int c = read(SEQUENCE_MILLIS);
    while (c >= 0 && c != 7 && c != ESCAPE) {
      c = read(SEQUENCE_MILLIS);
    }
    if (c == ESCAPE) {
      read(SEQUENCE_MILLIS);
    }
  }

  /** Reads a CSI or SS3 sequence: parameters, and then a final character. */
  private @Nullable Event sequence(int introducer) {
    StringBuilder body = new StringBuilder();
    int c = read(SEQUENCE_MILLIS);
    // The Linux console writes F1 to F5 as ESC [ [ A to E.
    for (; (c >= ' ' && c < '@') || (c == '[' && body.isEmpty()); c = read(SEQUENCE_MILLIS)) {
      body.append(body.length() < 64 ? Character.toString(c) : "");
      if (c == '$' && body.length() <= 3) {
        return null; // rxvt ends a shifted key with $, which is not a standard final byte.
      }
    }
    if (c < '@' || c > '~') {
      pushedBack = c;
      return null;
    }
    String text = body.append((char) c).toString();
    if (text.equals("200~")) {
      return paste();
    }
    if (text.equals("M") && introducer == '[') {
      int button = read(SEQUENCE_MILLIS) - 32;
      int column = read(SEQUENCE_MILLIS) - 32;
      return mouse(button, column, read(SEQUENCE_MILLIS) - 32);
    }
    if (text.startsWith("<")) {
      Matcher press = Pattern.compile("<([0-9]{1,3});([0-9]{1,5});([0-9]{1,5})M").matcher(text);
      return press.matches()
          ? mouse(
              Integer.parseInt(press.group(1)),
              Integer.parseInt(press.group(2)),
              Integer.parseInt(press.group(3)))
          : null;
    }
    return functionKey(introducer, text);
  }

  private static @Nullable Event mouse(int button, int column, int row) {
    return button == 0 && row > 0
        ? new Event.Click(row - 1, column - 1)
        : button == 64 || button == 65 ? new Event.Wheel(button == 65) : null;
  }

  private static @Nullable Event functionKey(int introducer, String text) {
    if (text.matches("[78]~|\\[[A-E]")) {
      return new Event.KeyPress(
          text.equals("7~")
              ? "<Home>"
              : text.equals("8~") ? "<End>" : "<F" + (text.charAt(1) - '@') + ">");
    }
    // lanterna reads an SS3 arrow as Ctrl+arrow, which only PuTTY means, so it gets the CSI form.
    String sequence =
        (introducer == 'O' && text.matches("[A-D]") ? "\033[" : "\033" + (char) introducer) + text;
    CharacterPattern.Matching match =
        new EscapeSequenceCharacterPattern()
            .match(sequence.chars().mapToObj(c -> (char) c).toList());
    KeyStroke key = match == null ? null : match.fullMatch;
    if (key == null) {
      return null;
    }
    String name = KEYMAP_NAMES.getOrDefault(key.getKeyType().name(), key.getKeyType().name());
    boolean shift = key.isShiftDown() && !name.startsWith("S-");
    return new Event.KeyPress(
        "<"
            + (key.isCtrlDown() ? "C-" : "")
            + (key.isAltDown() ? "A-" : "")
            + (shift ? "S-" : "")
            + name
            + ">");
  }

  private Event paste() {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    int matched = 0;
    while (matched < PASTE_END.length()) {
      int c = read(0);
      if (c < 0) {
        return new Event.Closed();
      }
      matched = c == PASTE_END.charAt(matched) ? matched + 1 : c == ESCAPE ? 1 : 0;
      if (text.size() < MAX_PASTE_BYTES) {
        text.write(c);
      }
    }
    String pasted = text.toString(UTF_8);
    return new Event.Paste(pasted.substring(0, Math.max(0, pasted.length() - PASTE_END.length())));
  }
}
