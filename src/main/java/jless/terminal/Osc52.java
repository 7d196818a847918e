package jless.terminal;

import java.util.Base64;
import java.util.Map;

/** The escape sequence that asks a terminal to set its clipboard. */
final class Osc52 {
  /** GNU screen passes on a control string only if it fits its buffer, which may be 256 bytes. */
  private static final int SCREEN_CHUNK = 200;

  private Osc52() {}

  /**
   * GNU screen drops the sequence unless it is wrapped. tmux wants it plain, and often calls itself
   * screen in TERM too. Where either could be nearest, both forms are sent, and each ignores one.
   */
  static String sequence(byte[] text, Map<String, String> environment) {
    String plain = "\033]52;c;" + Base64.getEncoder().encodeToString(text) + "\7";
    String term = environment.getOrDefault("TERM", "");
    boolean inScreen = environment.containsKey("STY");
    boolean inTmux = environment.containsKey("TMUX");
    if (term.startsWith("screen.") || (term.startsWith("screen") && inScreen && !inTmux)) {
      return wrapForScreen(plain);
    }
    return inScreen || (term.startsWith("screen") && !inTmux)
        ? wrapForScreen(plain) + plain
        : plain;
  }

  private static String wrapForScreen(String sequence) {
    StringBuilder wrapped = new StringBuilder();
    for (int at = 0; at < sequence.length(); at += SCREEN_CHUNK) {
      int end = Math.min(at + SCREEN_CHUNK, sequence.length());
      wrapped.append("\033P").append(sequence, at, end).append("\033\\");
    }
    return wrapped.toString();
  }
}
