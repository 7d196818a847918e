package jless.search.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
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
          $ref → "$ref" → true
          ($|€)\\d → $5 → true
          a$ → a$b → false
          a$b* → a → true
          (?m)$ref → $ref → true
          (?m)a$\\s → a$ b → false
          \\zref → $ref → false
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
          (a\\{999\\})\\{999\\} → column 11: its counts come to more than 250,000 characters
          \\p{Klingon} → column 1: 'Klingon' is no Unicode class
          \\[[:alfa:]\\] → column 3: [:alfa:] is no character class
          """)
  void aBadPatternIsRefusedWithItsColumn(String pattern, String message) {
    assertThatThrownBy(() -> Regex.typed(pattern)).hasMessage("bad pattern at " + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          (?-u)\\w → é → false
          (?-u:\\b)a → éa → true
          \\ba → éa → false
          (?-u)\\d → ٣ → false
          (?i-u)é → É → false
          (?x)^[a b]+$ → a b → false
          (?x)[ ^ a - c ] → b → false
          (?x)[a\\ b] → ` ` → true
          \\p{lu} → É → true
          \\p{Any} → 😀 → true
          \\P{Any} → a → false
          \\p{Dash_Punctuation} → - → true
          \\p{math symbol} → + → true
          \\p{gc=Punctuation} → a → false
          \\p{Cased_Letter} → 東 → false
          \\p{sc!=Greek} → λ → false
          \\p{Old Italic} → 𐌀 → true
          \\p{isHan} → 東 → true
          \\b{start}a → ba → false
          a\\b{end} → ba → true
          ^(\\d*,?)+$ → 1,2 → true
          ^$ → `` → true
          """)
  void patternsMeanWhatTheyDoInRust(String pattern, String text, boolean found) {
    assertThat(Regex.of(pattern, "").matcher().isFoundIn(text)).isEqualTo(found);
  }

  @Test
  void groupsAreTheirTextInTheMatch() {
    assertThat(Regex.of("\\b(\\w+)=(?:(\\d+)|(?<word>\\w+))", "").groups(" ", "größe=xl", ""))
        .containsExactly("größe", null, "xl");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      value = {"(a|aa)+b|a+", "(a*b?)+", "(.*)(.*)(.*)(.*)(.*)b|a+"})
  void theBacktrackerIsNotRunWhereItMightNotEnd(String pattern) {
    assertThatThrownBy(() -> Regex.of(pattern, "").groups("", "a".repeat(500), ""))
        .hasMessageContaining("groups");
  }

  @Test
  void theGroupsOfAPatternThatEndsSoonAreWorkedOut() {
    String sentence = "the" + " quick brown fox".repeat(200);
    assertThat(Regex.of("(the( \\w+)+)", "").groups("", sentence, ""))
        .containsExactly(sentence, " fox");
    assertThat(Regex.of("(\\w+ ?)+", "").groups("", sentence, "")).containsExactly("fox");
  }

  @Test
  void aTestOfAnEndlessTextCanBeAborted() {
    RegexMatcher matcher = Regex.of("(a|aa)+b", "").matcher();
    byte[] piece = "a".repeat(4096).getBytes(UTF_8);
    CompletableFuture<Void> test =
        CompletableFuture.runAsync(
            () -> {
              for (matcher.begin(); !matcher.isDecided(); ) {
                matcher.write(piece, 0, piece.length);
              }
            });

    matcher.abort();

    assertThatThrownBy(test::join).hasCauseInstanceOf(CancellationException.class);
  }
}
