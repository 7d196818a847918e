package jless.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the sequences that colour text on a terminal (ECMA-48's SGR), as programs leave them in
 * logs.
 */
public final class ColorCodes {
  private static final int ESCAPE = 0x1B;

  /** Bold, dim, italic, underline and reverse. Blinking and concealing are not taken over. */
  private static final Set<Integer> ATTRIBUTES = Set.of(1, 2, 3, 4, 7);

  private ColorCodes() {}

  /**
   * The end of the colour code at an index, or -1. grep's "erase to the end of the line" is one
   * too.
   */
  public static int end(byte[] bytes, int at, int to) {
    if (at + 2 >= to || bytes[at] != ESCAPE || bytes[at + 1] != '[') {
      return -1;
    }
    int last = at + 2;
    while (last < to - 1 && bytes[last] >= '0' && bytes[last] <= ';') {
      last++;
    }
    return bytes[last] == 'm' || (bytes[last] == 'K' && last == at + 2) ? last + 1 : -1;
  }

  /** A style as the code in {@code bytes[from..to)} leaves it. */
  public static Style apply(Style before, byte[] bytes, int from, int to) {
    String[] parts =
        new String(bytes, from + 2, to - from - 3, ISO_8859_1).replace("::", ":").split("[;:]", -1);
    int[] codes =
        Stream.of(parts)
            .mapToInt(part -> part.isEmpty() ? 0 : part.length() > 3 ? 999 : Integer.parseInt(part))
            .toArray();
    Style style = before;
    for (int i = 0; i < codes.length && bytes[to - 1] == 'm'; i++) {
      int code = codes[i];
      int extra =
          code % 10 != 8 || code < 38 || code > 58 || i + 1 == codes.length
              ? 0
              : codes[i + 1] == 5 ? 2 : 4;
      String whole =
          IntStream.range(i, Math.min(codes.length, i + extra + 1))
              .mapToObj(at -> ";" + codes[at])
              .collect(Collectors.joining());
      i += extra;
      if (i < codes.length) {
        style = apply(style, code, whole);
      }
    }
    return style;
  }

  private static Style apply(Style style, int code, String parameters) {
    String attributes = style.attributes().replace(parameters, "");
    if (code / 10 == 3 || (code >= 90 && code <= 97)) {
      return new Style(code == 39 ? "" : parameters, style.background(), style.attributes());
    }
    if (code / 10 == 4 || (code >= 100 && code <= 107)) {
      return new Style(style.foreground(), code == 49 ? "" : parameters, style.attributes());
    }
    if (code / 10 == 2) {
      attributes =
          style.attributes().replace(";" + code % 10, "").replace(code == 22 ? ";1" : ";0", "");
    }
    return code == 0
        ? Style.PLAIN
        : new Style(
            style.foreground(),
            style.background(),
            ATTRIBUTES.contains(code) ? attributes + parameters : attributes);
  }
}
