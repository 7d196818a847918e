package jless.testing;

import static jless.testing.Documents.pick;

import java.util.Random;

/** Random logs whose records mostly share a few keys, among lines of every other kind. */
public final class Logs {
  private static final String[] KEYS = {"a", "b", "http", "status", "a_long_key_of_three_words"};
  private static final String[] ODD_KEYS = {
    "\\u0061", "http.status", "a\\\"", "log", "Records", ""
  };
  private static final String[] VALUES = {
    "1", "200", "-2.5e1", "true", "null", "\"x\"", "\"{\\\"a\\\":1}\"", "\"]}\\\\\"", "\"é\""
  };
  private static final String[] RARE_VALUES = {
    "\"needle\"", "\"n\\u0065edle\"", "\"a Needle\\n\"", "[]", "{ }", "[{\"a\":\"needle\"}]", "NaN"
  };
  private static final String[] WRAPPED = {
    "{\"log\":\"{\\\"a\\\":\\\"needle\\\",\\\"http\\\":{\\\"status\\\":7}}\\n\",\"stream\":\"stdout\"}",
    "{\"Records\":[{\"eventTime\":\"2026-01-15T10:00:00Z\",\"a\":\"needle\"}],\"a\":2}",
    "{\"MESSAGE\":[123,34,97,34,58,34,110,101,101,100,108,101,34,125],\"__CURSOR\":\"c\"}",
    "web | {\"a\":\"needle\"}",
    "  at a needle"
  };

  private final Random random;
  private final int rarity;
  private final StringBuilder out = new StringBuilder();

  private Logs(Random random, int rarity) {
    this.random = random;
    this.rarity = rarity;
  }

  /** A log of about so many characters, in which one choice in {@code rarity} is an odd one. */
  public static String of(Random random, int length, int rarity) {
    Logs logs = new Logs(random, rarity);
    logs.out.append("{\"a\":1,\"b\":2,\"http\":{\"status\":200}}\n".repeat(2));
    while (logs.out.length() < length) {
      logs.line();
    }
    return logs.out.toString();
  }

  private boolean isRare() {
    return random.nextInt(rarity) == 0;
  }

  private void line() {
    if (isRare()) {
      out.append(Documents.mixed(random, 1));
    } else if (isRare()) {
      out.append(pick(random, WRAPPED)).append('\n');
    } else {
      object(2);
      out.append(isRare() ? " " : "\n");
    }
  }

  private void object(int depth) {
    out.append('{');
    int first = random.nextInt(KEYS.length);
    int members = isRare() ? 1 + random.nextInt(2 * KEYS.length) : KEYS.length;
    for (int i = 0; i < members; i++) {
      String key = isRare() ? pick(random, ODD_KEYS) : KEYS[(first + i) % KEYS.length];
      out.append(i > 0 ? ",\"" : "\"").append(key).append(isRare() ? "\" :\n " : "\":");
      if (depth > 0 && key.equals("http") != isRare()) {
        object(depth - 1);
      } else {
        out.append(pick(random, isRare() ? RARE_VALUES : VALUES));
      }
    }
    out.append('}');
  }
}
