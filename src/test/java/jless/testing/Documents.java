package jless.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Random;
import jless.document.Document;
import jless.document.Index;
import jless.scan.Scan;
import jless.scan.page.Page;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.source.MemoryStore;

/** Random inputs, and ways to open them. */
public final class Documents {
  private static final String[] SCALARS = {
    "0",
    "-1",
    "12",
    "1.10",
    "-0.5e+3",
    "1E400",
    "9007199254740993",
    "true",
    "false",
    "null",
    "{}",
    "[]",
    "{ }",
    "[\n]"
  };
  private static final String[] STRING_PARTS = {
    "a",
    "ab",
    "key",
    "Jam",
    " ",
    ",",
    ":",
    "}",
    "]",
    "{",
    "\\\"",
    "\\\\",
    "\\n",
    "\\/",
    "\\u0041",
    "\\u6771",
    "\\ud83d\\ude00",
    "é",
    "東京",
    "😀",
    "lorem ipsum dolor sit amet",
    "\\\\\\\\\\\\"
  };
  private static final String[] GAPS = {"", "", "", "", " ", "\n", "\n  ", "\t", "\r\n"};
  private static final String[] ODD_LINES = {
    "booting",
    "",
    "[INFO] ready",
    "404 not found",
    "{\"msg\":\"cut",
    "{\"a\":",
    "{\"a\":[1,",
    "web-1 | {\"n\":1}",
    "12:00 {\n  \"n\": 1\n}",
    "\tat A.b(A.java:1)",
    "{a:'x', /* c */ b:NaN,}",
    "// note",
    "1 2 3",
    "[1,2]",
    "\u001e{\"rs\":1}",
    "{\"a\":1} trailing",
    "{'a': (True, None), u'b': [0x1F, +.5, -inf, 007]}",
    "{_id: ObjectId(\"a\"), t: Timestamp(1, 2), n: Long('5')}",
    "{\"a\":\"\\x22\t\\\n\"}",
    "\033[1m{\"a\"\033[0m:\u00a01}\033[0m",
    "\033[33mdb |\033[0m ready",
    "\033[33mweb |\033[0m {\"n\":1}",
    "\0\0\0",
    "\0".repeat(130),
    "{\"a\":\"cut\036{\"rs\":2}",
    "var x = {\"a\":1};",
    "cb(",
    ");",
    "```",
    "[",
    "]",
    "},",
    "\"key\": {\"n\":1}",
    "{\"a\":NaN}",
    "x".repeat(300)
  };

  private Documents() {}

  /** One or more valid containers, each on a line of its own. */
  public static String valid(Random random, int size) {
    StringBuilder out = new StringBuilder();
    boolean spaced = random.nextBoolean();
    int roots = random.nextBoolean() ? 1 : 1 + random.nextInt(size / 4 + 1);
    for (int i = 0; i < roots; i++) {
      container(random, size / roots + 1, spaced, out);
      out.append('\n');
    }
    return out.toString();
  }

  /** One valid container with about so many values in it. */
  public static String value(Random random, int size) {
    StringBuilder out = new StringBuilder();
    container(random, size, random.nextBoolean(), out);
    return out.toString();
  }

  /** Valid records among text lines, cut lines and lenient JSON. */
  public static String mixed(Random random, int lines) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < lines; i++) {
      out.append(random.nextInt(3) == 0 ? pick(random, ODD_LINES) + "\n" : valid(random, 6));
    }
    return out.toString();
  }

  /** The text with a character dropped, added or changed, or with its end cut off. */
  public static String damaged(Random random, String text) {
    int at = text.offsetByCodePoints(0, random.nextInt(text.codePointCount(0, text.length())));
    String rest = text.substring(text.offsetByCodePoints(at, 1));
    String noise = String.valueOf("\"\\{}[],:x0.e-\n\1".charAt(random.nextInt(15)));
    return text.substring(0, at)
        + pick(random, new String[] {"", rest, noise + rest, noise + text.substring(at)});
  }

  /** Sizes so small that every kind of token meets a page's and a chunk's edge. */
  public static ScanSizes tiny(Random random) {
    return new ScanSizes(
        8 + random.nextInt(400), 200 + random.nextInt(1500), 120, 20 + random.nextInt(600));
  }

  public static Scan scan(String text) {
    return new Scan(new MemoryStore(text.getBytes(UTF_8)), Dialect.LENIENT);
  }

  public static Scan scan(String text, ScanSizes sizes) {
    return new Scan(
        new MemoryStore(text.getBytes(UTF_8)), Dialect.LENIENT, sizes, Scan.Mode.SCALAR);
  }

  public static Document open(String text, ScanSizes sizes) {
    return new Document(Index.complete(scan(text, sizes)));
  }

  /** A row as "depth KIND key token". */
  public static String describe(Page page, int row) {
    return page.depth(row)
        + " "
        + page.kind(row)
        + " "
        + (page.hasKey(row)
            ? new String(page.copy(page.keyStart(row), page.keyEnd(row)), UTF_8) + " "
            : "")
        + new String(page.copy(page.start(row), page.end(row)), UTF_8);
  }

  public static <T> T pick(Random random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static void container(Random random, int size, boolean spaced, StringBuilder out) {
    boolean object = random.nextBoolean();
    out.append(object ? '{' : '[');
    int children = 1 + random.nextInt(Math.min(size, 9));
    for (int i = 0; i < children; i++) {
      out.append(i > 0 ? "," : "").append(spaced ? pick(random, GAPS) : "");
      if (object) {
        out.append(string(random)).append(spaced ? pick(random, GAPS) : "").append(':');
      }
      if (size > children && random.nextInt(4) > 0) {
        container(random, (size - 1) / children, spaced, out);
      } else {
        out.append(random.nextBoolean() ? pick(random, SCALARS) : string(random));
      }
      out.append(spaced ? pick(random, GAPS) : "");
    }
    out.append(object ? '}' : ']');
  }

  private static String string(Random random) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = random.nextInt(random.nextInt(30) == 0 ? 60 : 4); i > 0; i--) {
      out.append(pick(random, STRING_PARTS));
    }
    return out.append('"').toString();
  }
}
