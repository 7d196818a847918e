package jless.base;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The one dialect of wildcards. */
class GlobTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "*.json a.json true true",
        "*.json d/a.json false true",
        "**/a.json a.json true true",
        "**/a.json d/e/a.json true true",
        "a?[0-9] ab1 true true",
        "[!a]* abc false false",
        "*.{gz,zst} a.zst true true",
        "a.b axb false false",
        "a[0] a[0] true true",
        "[z-a] b false false",
        "a{ a{ true true"
      })
  void matchesWholeNames(String glob, String name, boolean asFile, boolean asField) {
    assertThat(Glob.compile(glob, true).test(name)).isEqualTo(asFile);
    assertThat(Glob.compile(glob, false).test(name)).isEqualTo(asField);
  }
}
