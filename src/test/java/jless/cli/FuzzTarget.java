package jless.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import jless.format.Characters;
import jless.scan.Scan;
import jless.scan.Scanned;
import jless.scan.page.Quirk;
import jless.scan.page.ScanDiagnostics;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.source.MemoryStore;
import jless.source.Store;
import jless.testing.Documents;
import jless.testing.Run;

/**
 * What bin/fuzz feeds: the scanners, which must agree, and the converters and the jq parser, which
 * must not crash.
 */
public final class FuzzTarget {
  private FuzzTarget() {}

  /** Jazzer's entry point. */
  public static void fuzzerTestOneInput(byte[] bytes) {
    Store store = new MemoryStore(bytes);
    Dialect dialect = Dialect.values()[bytes.length % 3];
    Scanned expected =
        Scanned.of(
            new Scan(
                store, dialect, new ScanSizes(1 << 16, 1 << 20, 120, 1 << 16), Scan.Mode.SCALAR));
    assertThat(
            Scanned.of(
                new Scan(store, dialect, new ScanSizes(300, 1 << 20, 120, 400), Scan.Mode.BLOCKS)))
        .isEqualTo(expected);

    assertValidOutput(bytes);
    assertParsesOrRefuses(new String(bytes, UTF_8));

    for (String line : List.of("--output json", bytes.length % 2 == 0 ? "flatten --yaml" : "log")) {
      Run run = Jless.given(bytes).toTerminal().with("NO_COLOR", "1").run(line.split(" "));
      assertThat(run.err()).doesNotContain("internal error", "see 'jless help");
      assertThat(
              (run.out() + run.err())
                  .codePoints()
                  .filter(c -> c != '\n' && c != '\t')
                  .noneMatch(Characters::isUnsafe))
          .isTrue();
    }
  }

  /**
   * Whatever is read without an error comes out as JSON, in which only NaN and Infinity may remain.
   */
  private static void assertValidOutput(byte[] bytes) {
    Run run = Jless.given(bytes).run("get", "--minify", ".");
    if (run.code() == 0) {
      ScanDiagnostics output = Scanned.of(Documents.scan(run.out())).diagnostics();
      assertThat(output.first()).as(run.out()).isNull();
      assertThat(output.quirks() & ~Quirk.NON_FINITE.bit()).as(run.out()).isZero();
    }
  }

  /** With no input the program is parsed and never run, since one that runs may never end. */
  private static void assertParsesOrRefuses(String program) {
    Run run = Jless.given("").run("jq", "--", program);
    assertThat(run.err()).doesNotContain("internal error");
    assertThat(run.code()).as(run.err()).isIn(0, 3);
  }
}
