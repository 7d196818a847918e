package jless.source.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Turns lines of {@code key=value} pairs into JSON objects, and leaves other lines as they are. A
 * value without quotes that is spelled as a JSON number or literal becomes one, and a key without a
 * value is true. Text before two or more pairs stays as the record's prefix.
 */
public final class Logfmt extends LineFilter {
  public static final String HINT = "this looks like logfmt, which --logfmt reads as records";

  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9][0-9]*+)(\\.[0-9]++)?");
  private static final Set<String> LITERALS = Set.of("true", "false", "null");

  private final StringBuilder json = new StringBuilder();

  // The line, read as Latin-1 so that its bytes stay as they are.
  private String line = "";
  private int position;
  private int pairs;
  private int bareKeys;

  public Logfmt(OutputStream sink) {
    super(sink);
  }

  /** Whether a line is nothing but two or more pairs. */
  public static boolean looksLike(byte[] bytes, int from, int to) {
    Logfmt reader = new Logfmt(OutputStream.nullOutputStream());
    reader.line = new String(bytes, from, to - from, ISO_8859_1);
    return reader.readPairs(0) && reader.pairs >= 2 && reader.bareKeys == 0;
  }

  @Override
  boolean mayChange(byte[] bytes, int from, int to) {
    return bytes[from] != '{' && bytes[from] != ' ' && bytes[from] != '\t';
  }

  @Override
  boolean change(byte[] bytes, int from, int to) throws IOException {
    line = new String(bytes, from, to - from, ISO_8859_1);
    int equals = line.indexOf('=');
    int start = line.lastIndexOf(' ', equals) + 1;
    if (equals <= start
        || line.lastIndexOf('{', start) >= 0
        || !readPairs(start)
        || (start > 0 && (pairs < 2 || bareKeys > 0))
        || bareKeys > pairs) {
      return false;
    }
    out.write(bytes, from, start);
    out.write(json.append('\n').toString().getBytes(ISO_8859_1));
    return true;
  }

  /** Makes the object for the line from a position on; returns false if that is not logfmt. */
  private boolean readPairs(int start) {
    json.setLength(0);
    pairs = 0;
    bareKeys = 0;
    for (position = start; position < line.length(); ) {
      if (isSpace(position)) {
        position++;
      } else if (!readPair()) {
        return false;
      }
    }
    json.append('}');
    return pairs > 0;
  }

  private boolean isSpace(int at) {
    return at == line.length() || line.charAt(at) == ' ' || line.charAt(at) == '\t';
  }

  private boolean readPair() {
    int from = position;
    json.append(json.isEmpty() ? '{' : ',');
    if (!readKey()) {
      return false;
    }
    json.append(':');
    if (isSpace(position)) {
      bareKeys++;
      json.append("true");
      return true;
    }
    if (position == from || line.charAt(position++) != '=') {
      return false;
    }
    pairs++;
    if (!isSpace(position) && line.charAt(position) == '"') {
      return readQuoted() && isSpace(position);
    }
    readWord();
    return true;
  }

  /** slog quotes a key that has a space in it. Without a value, a quoted text is no key. */
  private boolean readKey() {
    if (line.charAt(position) == '"') {
      return readQuoted() && line.startsWith("=", position);
    }
    int from = position;
    while (!isSpace(position) && line.charAt(position) != '=' && line.charAt(position) != '"') {
      position++;
    }
    appendString(from, position);
    return true;
  }

  private void readWord() {
    int from = position;
    while (!isSpace(position)) {
      position++;
    }
    String word = line.substring(from, position);
    boolean numeric = !word.isEmpty() && word.charAt(0) <= '9' && NUMBER.matcher(word).matches();
    if (numeric || LITERALS.contains(word)) {
      json.append(word);
    } else {
      appendString(from, position);
    }
  }

  private boolean readQuoted() {
    json.append('"');
    for (position++; position < line.length(); ) {
      char c = line.charAt(position++);
      if (c == '"') {
        json.append('"');
        return true;
      } else if (c == '\\' && position < line.length()) {
        readEscape();
      } else {
        appendCharacter(c);
      }
    }
    return false;
  }

  /** Reads what follows a backslash: JSON's escapes, and Go's. */
  private void readEscape() {
    char c = line.charAt(position);
    if ("\"\\/bfnrt".indexOf(c) >= 0 || (c == 'u' && isHex(position + 1, 4))) {
      json.append('\\').append(c);
      position++;
    } else if (c == 'x' && isHex(position + 1, 2) && line.charAt(position + 1) < '8') {
      appendCharacter((char) Integer.parseInt(line, position + 1, position + 3, 16));
      position += 3;
    } else if (c == 'a' || c == 'v') {
      appendCharacter(c == 'a' ? '\u0007' : '\u000B');
      position++;
    } else if (c == 'U'
        && isHex(position + 1, 8)
        && Character.isValidCodePoint(codePointAt(position + 1))) {
      for (char half : Character.toChars(codePointAt(position + 1))) {
        json.append("\\u").append(HexFormat.of().toHexDigits(half));
      }
      position += 9;
    } else {
      appendCharacter('\\');
    }
  }

  private int codePointAt(int from) {
    return HexFormat.fromHexDigits(line, from, from + 8);
  }

  private boolean isHex(int from, int count) {
    return from + count <= line.length()
        && line.substring(from, from + count).chars().allMatch(HexFormat::isHexDigit);
  }

  private void appendString(int from, int to) {
    json.append('"');
    for (int i = from; i < to; i++) {
      appendCharacter(line.charAt(i));
    }
    json.append('"');
  }

  private void appendCharacter(char c) {
    if (c < ' ') {
      json.append("\\u").append(HexFormat.of().toHexDigits(c));
    } else {
      json.append(c == '"' || c == '\\' ? "\\" : "").append(c);
    }
  }
}
