package jless.source.yaml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Tells from the first lines whether an input that has no telling name is YAML. */
public final class YamlDetector {
  /** The most bytes that are looked at. */
  public static final int LENGTH = 1 << 16;

  /** What the first lines say. */
  public enum Verdict {
    YAML,
    /** It has the shape of YAML, but nothing that only YAML has. The user should be told. */
    PROBABLY_YAML,
    OTHER,
    /** More lines are needed. */
    UNDECIDED;

    public boolean isYaml() {
      return this == YAML || this == PROBABLY_YAML;
    }
  }

  private final boolean guess;
  private boolean sawComment;
  private boolean sawMarker;
  private boolean sawContent;
  private boolean sawNesting;

  /** Whether the last line of content can have a nested mapping under it. */
  private boolean opensBlock;

  private YamlDetector(boolean guess) {
    this.guess = guess;
  }

  /**
   * Judges the start of an input.
   *
   * @param last whether there will be no more bytes, in which case the result is not undecided
   * @param guess whether nested mappings are enough, with no marker or comment before them
   */
  public static Verdict detect(byte[] head, int length, boolean last, boolean guess) {
    YamlDetector detector = new YamlDetector(guess);
    for (int from = 0, to = 0; from < length; from = ++to) {
      from = LineKind.skipByteOrderMark(head, from, length);
      to = from;
      if (from < length && (head[from] == '{' || head[from] == '[') && !detector.sawContent) {
        return Verdict.OTHER;
      }
      while (to < length && !LineKind.isBreak(head[to])) {
        to++;
      }
      Verdict verdict = to < length || last ? detector.line(head, from, to) : Verdict.UNDECIDED;
      if (verdict != Verdict.UNDECIDED) {
        return verdict;
      }
    }
    if (!last && length < LENGTH) {
      return Verdict.UNDECIDED;
    }
    boolean likely = detector.sawNesting || (detector.sawComment && detector.sawContent);
    return likely ? Verdict.PROBABLY_YAML : Verdict.OTHER;
  }

  private Verdict line(byte[] head, int from, int to) {
    String line = new String(head, from, to - from, ISO_8859_1);
    switch (LineKind.of(head, from, to)) {
      case BLANK, END_MARKER -> {}
      case COMMENT -> sawComment |= !sawContent;
      case DIRECTIVE -> {
        return Verdict.YAML;
      }
      case START_MARKER -> {
        String after = line.substring(3).strip();
        if (!after.isEmpty() && after.charAt(0) != '#') {
          return "!&|>".indexOf(after.charAt(0)) >= 0 ? Verdict.YAML : Verdict.OTHER;
        }
        sawMarker = true;
      }
      case CONTENT -> {
        return content(line);
      }
    }
    return Verdict.UNDECIDED;
  }

  private Verdict content(String line) {
    String text = line.strip();
    boolean item = text.equals("-") || text.startsWith("- ");
    boolean entry = isEntry(item ? text.substring(1).strip() : text);
    boolean indented = line.charAt(0) == ' ';
    if (!sawContent) {
      sawContent = true;
      if (line.startsWith("apiVersion: ") || (sawMarker && (item || entry))) {
        return Verdict.YAML;
      }
      if (!(guess || sawComment) || !(item || entry)) {
        return Verdict.OTHER;
      }
    }
    if (!indented && (!(item || entry) || line.contains("{\""))) {
      return Verdict.OTHER; // Prose, or a JSON record with or without a prefix.
    }
    sawNesting |= opensBlock && (item || (entry && indented));
    opensBlock =
        item
            ? entry
            : entry && (text.endsWith(":") || text.contains(": &") || text.contains(": #"));
    return Verdict.UNDECIDED;
  }

  /** Whether the text starts with a key of one word, or a quoted one, and a colon. */
  private static boolean isEntry(String text) {
    int colon = (text + " ").indexOf(": ");
    if (colon <= 0) {
      return false;
    }
    char first = text.charAt(0);
    if (first == '"' || first == '\'') {
      return text.charAt(colon - 1) == first;
    }
    for (int i = 0; i < colon; i++) {
      char c = text.charAt(i);
      if (c < 0x80 && !Character.isLetterOrDigit(c) && "_-./$<".indexOf(c) < 0) {
        return false;
      }
    }
    return true;
  }
}
