package jless.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import jless.testing.Documents;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Ruling records out by their bytes never changes what {@code search --where} finds. */
class WhereSieveTest {
  private static final String[] VALUES = {
    "\"error\"",
    "\"\\u0065rror\"",
    "\"err\\u006Fr\"",
    "\"an error/é\"",
    "\"an error\\/\\u00e9\"",
    "\"info\"",
    "[\"error\"]",
    "{\"a\":\"error\"}",
    "'\\x65rror'",
    "7",
    "null",
    "\"\""
  };
  private static final String[] CLAUSES = {
    ".a == \"error\"",
    ".a contains \"r/é\"",
    ".b contains \"error\"",
    ".a startsWith \"err\"",
    ".b endsWith \"é\"",
    ".a matches /^ERR.r/i",
    ".a == \"\"",
    ".b == 7",
    ".a != \"error\"",
    ".b[] == \"error\""
  };

  @Property(tries = 60, seed = "18")
  void aDoubleNegationWhichIsNotSiftedFindsTheSame(@ForAll Random random) {
    StringBuilder records = new StringBuilder();
    boolean sparse = random.nextBoolean();
    for (int i = random.nextInt(4000); i >= 0; i--) {
      boolean dull = sparse && random.nextInt(300) > 0;
      records.append(
          "{\"a\":%s,\"b\":%s}\n"
              .formatted(
                  dull ? "1" : Documents.pick(random, VALUES),
                  dull ? "\"nothing to see here\"" : Documents.pick(random, VALUES)));
    }
    String predicate = Documents.pick(random, CLAUSES);
    if (random.nextBoolean()) {
      predicate += (random.nextBoolean() ? " && " : " || ") + Documents.pick(random, CLAUSES);
    }

    assertThat(found(records.toString(), predicate))
        .as(predicate)
        .isEqualTo(found(records.toString(), "!(!(" + predicate + "))"));
  }

  private static String found(String records, String predicate) {
    return Jless.given(records).run("search", "--record-paths", "--where", predicate).out();
  }
}
