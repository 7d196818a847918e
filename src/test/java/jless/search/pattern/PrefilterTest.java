package jless.search.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import jless.testing.Documents;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrefilterTest {
  private static final String[] CHARACTERS = {
    "a", "B", "u", "&", "/", "\"", "\\", "\t", "é", "東", "😀"
  };

  @Property(tries = 3000, seed = "6")
  void noSpellingHidesAMatch(@ForAll Random random) {
    StringBuilder sought = new StringBuilder();
    StringBuilder json = new StringBuilder("-".repeat(random.nextInt(4) == 0 ? 8180 : 1));
    int length = 1 + random.nextInt(30);
    for (int i = -random.nextInt(9); i < length + 2; i++) {
      String character = Documents.pick(random, CHARACTERS);
      sought.append(i >= 0 && i < length ? character : "");
      json.append(spelling(character, random));
    }
    byte[] bytes = json.toString().getBytes(UTF_8);
    Regex regex = Regex.literal(sought.toString(), random.nextBoolean());

    assertThat(regex.matcher().isFoundIn(bytes, 1, bytes.length, true)).as("%s", json).isTrue();
    assertThat(regex.prefilter().mayMatch(bytes, 1, bytes.length))
        .as("%s in %s", sought, json)
        .isTrue();
  }

  private static String spelling(String character, Random random) {
    int letter = "\"\\\t/".indexOf(character);
    if (random.nextInt(3) == 0) {
      StringBuilder escapes = new StringBuilder();
      character.chars().forEach(unit -> escapes.append("\\u%04x".formatted(unit)));
      return escapes.toString();
    }
    return letter < 0 || (letter == 3 && random.nextBoolean())
        ? character
        : "\\" + "\"\\t/".charAt(letter);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          a=1&c → "?a=1\\u0026b=2" → false
          a=1&b → "?a=1\\u0026b=2" → true
          école → "caf\\u00e9 \\u00e9cran" → false
          école → "\\u00c9COLE" → true
          "id": 7 → {"id"  :7} → true
          otter|beaver → "badger" → false
          \\d+ms → "12 s" → false
          \\w+ → ` ` → true
          """)
  void onlyWhatCannotMatchIsRuledOut(String pattern, String json, boolean mayMatch) {
    byte[] bytes = json.getBytes(UTF_8);

    assertThat(Regex.typed(pattern).prefilter().mayMatch(bytes, 0, bytes.length))
        .isEqualTo(mayMatch);
  }
}
