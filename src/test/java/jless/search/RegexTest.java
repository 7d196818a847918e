package jless.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import jless.search.pattern.Regex;
import jless.search.pattern.RegexMatcher;
import jless.testing.Await;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegexTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          jam → JAM → true
          Jam → jam → false
          jam/s → Jam → false
          a/ → a → true
          a// → a → false
          a\\Wb → A B → true
          \\p{Lu}x → ÉX → true
          école → ÉCOLE → true
          [1, 2] → [1, 2] → true
          {} → {} → true
          \\[bch\\]at → hat → true
          ^(ha)\\{2,3\\}$ → hahaha → true
          ^(ha)\\{2,3\\}$ → ha → false
          \\x{1F600} → 😀 → true
          \\x\\{1F600\\} → 😀 → true
          ^.$ → 😀 → true
          ^..$ → 😀 → false
          (?P<year>\\d+)-(?<month>\\d+) → 2026-12 → true
          ^\\[[:alpha:]\\]+$ → abc → true
          ^\\[\\[:alpha:\\]\\]+$ → a:c → false
          ^\\w+$ → данные → true
          \\bфе\\b → кафе → false
          \\<東京\\> → a 東京 b → true
          \\[a-z&&\\[^aeiou\\]\\] → e → false
          \\p{Greek} → λ → true
          (?x) a b # note → ab → true
          (?-i)a → A → false
          \\\\[ → \\[ → true
          """)
  void typedPatternsMeanWhatTheyDoInJless(String pattern, String text, boolean found) {
    assertThat(Regex.typed(pattern).matcher().isFoundIn(text)).isEqualTo(found);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          [a](b → column 4: the group is not closed
          a) → column 2: this ')' closes no group
          *a → column 1: there is nothing before '*' to repeat
          a\\[b → column 2: the character class is not closed
          \\[z-a\\] → column 3: the range runs backwards
          (a)\\1 → column 4: backreferences are not supported
          a(?=b) → column 2: look-around is not supported
          \\[[:alfa:]\\] → column 3: [:alfa:] is no character class
          """)
  void aBadPatternIsRefusedWithItsColumn(String pattern, String message) {
    assertThatThrownBy(() -> Regex.typed(pattern)).hasMessage("bad pattern at " + message);
  }

  @Test
  void aRunawayMatchCanBeAborted() {
    RegexMatcher matcher = Regex.of("(a|aa)+b", "").matcher();
    CompletableFuture<Boolean> match =
        CompletableFuture.supplyAsync(() -> matcher.isFoundIn("a".repeat(200)));
    Await.until(
        () ->
            Thread.getAllStackTraces().values().stream()
                .anyMatch(
                    stack -> stack.length > 0 && stack[0].getClassName().startsWith("jregex")));

    matcher.abort();

    assertThatThrownBy(match::join).hasCauseInstanceOf(CancellationException.class);
  }
}
