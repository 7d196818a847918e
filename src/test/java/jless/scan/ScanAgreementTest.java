package jless.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jless.scan.page.Boundary;
import jless.scan.page.DepthRange;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.scan.page.Quirk;
import jless.scan.page.ScanDiagnostics;
import jless.scan.page.ScanSizes;
import jless.scan.page.Tally;
import jless.scan.scalar.Dialect;
import jless.source.MemoryStore;
import jless.source.Store;
import jless.testing.Documents;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scalar scan, the block scan and jackson-core give the same answers. */
class ScanAgreementTest {
  @Property(tries = 1500, seed = "1")
  void strictScansAgreeWithJackson(@ForAll Random random) {
    String valid = Documents.valid(random, 1 + random.nextInt(400));
    byte[] text = (random.nextBoolean() ? valid : Documents.damaged(random, valid)).getBytes(UTF_8);

    Scanned scanned = scanEveryWay(text, Dialect.STRICT, random);

    List<String> reference = jacksonKinds(text);
    assertThat(scanned.diagnostics().first() == null)
        .as(new String(text, UTF_8))
        .isEqualTo(reference != null);
    if (reference != null) {
      assertThat(scanned.rows().stream().flatMap(ScanAgreementTest::kinds)).isEqualTo(reference);
    }
  }

  @Property(tries = 1500, seed = "2")
  void lenientScansAgreeAndLoseNoWord(@ForAll Random random) {
    String text =
        random.nextBoolean()
            ? Documents.mixed(random, 1 + random.nextInt(40))
            : Documents.valid(random, 300);
    text = random.nextBoolean() ? text : Documents.damaged(random, text);

    Scanned scanned =
        scanEveryWay(
            text.getBytes(UTF_8), random.nextInt(4) == 0 ? Dialect.LOG : Dialect.LENIENT, random);

    String shown =
        scanned.rows().stream().map(row -> row.split(" ", 3)[2]).collect(Collectors.joining());
    int keepEveryLetter =
        Quirk.TRAILING_COMMAS.bit()
            | Quirk.SINGLE_QUOTES.bit()
            | Quirk.UNQUOTED_KEYS.bit()
            | Quirk.NON_FINITE.bit()
            | Quirk.NUMBERS.bit()
            | Quirk.NULS.bit();
    if ((scanned.diagnostics().quirks() & ~keepEveryLetter) == 0) {
      assertThat(shown.replaceAll("\\P{L}", "")).isEqualTo(text.replaceAll("\\P{L}", ""));
    }
  }

  @Test
  void strictBlocksTakeNoPrefixes() {
    String text = "{}\n" + "x {\"a\":1}\n".repeat(100);
    Scanned scanned = scanEveryWay(text.getBytes(UTF_8), Dialect.STRICT, new Random(1));
    assertThat(scanned.rows()).hasSize(101);
  }

  @Test
  void guessesAreUsedOnALargeDocument() {
    String text = "[" + "{\"a\":{\"b\":[1,2]},\"c\":\"x,y\"},".repeat(500) + "0]";
    Scan scan = Documents.scan(text, new ScanSizes(256, 2048, 120, 4096));
    PageScanner scanner = new PageScanner(scan, false);

    Chunk chunk =
        Chunk.scan(scan, scanner, 4096, 6144, false, () -> new PageBuffer(scan.store()), false);

    Page before = scanner.scan(Boundary.START, (int) chunk.start(), new PageBuffer(scan.store()));
    assertThat(chunk.adopt(before.exit())).isTrue();
  }

  private static Scanned scanEveryWay(byte[] text, Dialect dialect, Random random) {
    Store store = new MemoryStore(text);
    ScanSizes onePage = new ScanSizes(1 << 20, 1 << 22, 120, 1 << 22);
    Scanned expected = Scanned.of(new Scan(store, dialect, onePage, Scan.Mode.SCALAR));
    for (Scan.Mode mode : List.of(Scan.Mode.SCALAR, Scan.Mode.BLOCKS)) {
      assertCountingAgrees(new Scan(store, dialect, Documents.tiny(random), mode), expected);
      assertThat(Scanned.of(new Scan(store, dialect, Documents.tiny(random), mode)))
          .as("%s on %s", mode, new String(text, UTF_8))
          .isEqualTo(expected);
    }
    Store trickle = new Trickle(text, text.length < 600 ? 1 : 1 + random.nextInt(200));
    assertThat(Scanned.of(new Scan(trickle, dialect, Documents.tiny(random), Scan.Mode.BLOCKS)))
        .as("trickling %s", new String(text, UTF_8))
        .isEqualTo(expected);
    return expected;
  }

  private static void assertCountingAgrees(Scan scan, Scanned expected) {
    PageStream pages = new PageStream(scan, Boundary.START, true);
    PageScanner scalar =
        new PageScanner(
            new Scan(scan.store(), scan.dialect(), scan.sizes(), Scan.Mode.SCALAR), false);
    ScanDiagnostics diagnostics = ScanDiagnostics.NONE;
    int rows = 0;
    for (boolean more = true; more; ) {
      PageBuffer page = pages.next();
      more = page.ending() != Page.Ending.FINAL;
      Page whole =
          more
              ? scalar.scan(
                  page.entry(),
                  (int) (page.exit().offset() - page.entry().offset()),
                  new PageBuffer(scan.store()))
              : page;
      for (int depth = 0; depth < 6; depth++) {
        for (DepthRange range : List.of(DepthRange.values(depth), DepthRange.closers(depth))) {
          assertThat(Tally.count(page.tally(), range)).isEqualTo(Tally.count(whole.tally(), range));
        }
      }
      assertThat(!whole.isVerbatim() || page.tokenBytes() <= whole.tokenBytes()).isTrue();
      diagnostics = diagnostics.plus(page.diagnostics(), rows);
      rows += Tally.total(page.tally());
    }
    assertThat(diagnostics).isEqualTo(expected.diagnostics());
    assertThat(rows).isEqualTo(expected.rows().size());
  }

  @Property(tries = 4000, seed = "9")
  void blocksJudgeAtomsAsTheScalarScanDoes(@ForAll Random random) {
    String[] parts = {
      "0", "0", "1", "25", "-", "-", ".", ".", "e", "E+", "true", "false", "null", ",", " "
    };
    String atom =
        Stream.generate(() -> Documents.pick(random, parts))
            .limit(1 + random.nextInt(5))
            .collect(Collectors.joining());
    String text =
        "{}\n{\""
            + "k".repeat(random.nextInt(70))
            + "\":["
            + atom
            + "]}\n"
            + "{\"a\":1}\n".repeat(30);
    Store store = new MemoryStore(text.getBytes(UTF_8));
    assertThat(Scanned.of(new Scan(store, Dialect.STRICT, ScanSizes.DEFAULT, Scan.Mode.BLOCKS)))
        .as(text)
        .isEqualTo(
            Scanned.of(new Scan(store, Dialect.STRICT, ScanSizes.DEFAULT, Scan.Mode.SCALAR)));
  }

  @Test
  void blocksTakeNearlyAllOfAPlainPage() {
    String record = "{\"a\": [-0.5, 1e9, true, {}, \"é\\n\"], \"b\": null}";
    for (String text : List.of((record + "\n").repeat(5000), "[" + (record + ",").repeat(5000))) {
      PageScanner scanner =
          new PageScanner(
              new Scan(
                  new MemoryStore(text.getBytes(UTF_8)),
                  Dialect.STRICT,
                  ScanSizes.DEFAULT,
                  Scan.Mode.BLOCKS),
              false);
      Page first = scanner.scan(Boundary.START, 1 << 16, new PageBuffer(null));
      assertThat(scanner.next(first.exit(), 1 << 16, new PageBuffer(null), true).rows())
          .isLessThan(50);
    }
  }

  /**
   * Each odd line is between plain ones. Only its own rows, if any, may be left to the scalar scan.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "at f(\"a.go:1) ~ 1",
        "{\"a\":NaN} ~ 3",
        "{\"a\":\"cut ~ 9",
        "web-1 | {\"a\":1} ~ 3"
      })
  /**
   * Only the rows of each odd line may be left to the scalar scan. After a cut line it also takes
   * the next record, which could be the rest of that line.
   */
  void blocksResumeOnTheLineAfterAnOddOne(String odd, int rowsEach) {
    String group = "{\"a\":[1,2],\"b\":{\"c\":\"d\"}}\n".repeat(20) + odd + "\n";
    assertThat(rowsLeftToTheScalarScan(group.repeat(1000)))
        .isLessThanOrEqualTo(rowsEach * ((1 << 16) / group.length() + 1));
  }

  @Test
  void blocksResumeAfterALenientTokenInADocument() {
    String group = "{\"a\":[1,2]},".repeat(50) + "NaN,";
    assertThat(rowsLeftToTheScalarScan("[" + group.repeat(1000)))
        .isLessThanOrEqualTo((1 << 16) / group.length() + 1);
  }

  @Test
  void blocksTakeLinesWithAPrefix() {
    assertThat(rowsLeftToTheScalarScan("2026-01-15 10:30:00 [main] {\"a\":[1,2]}\r\n".repeat(9000)))
        .isZero();
  }

  private static int rowsLeftToTheScalarScan(String text) {
    Scan scan = Documents.scan(text);
    PageScanner scanner = new PageScanner(scan, false);
    Page first = scanner.scan(Boundary.START, 1 << 17, new PageBuffer(scan.store()));
    return scanner.next(first.exit(), 1 << 16, new PageBuffer(scan.store()), true).rows();
  }

  @Property(tries = 1500, seed = "11")
  void scansAgreeOnLinesWithPrefixes(@ForAll Random random) {
    String[] prefixes = {
      "",
      "web |",
      "web |",
      "2026-01-15 10:30:00",
      "[INFO]",
      "[1]",
      "12",
      "a \"b\"",
      "a\"",
      "é:",
      "\033[33mdb\033[0m",
      " x",
      "// c",
      "{x}",
      "[",
      "\"k\":",
      "a\\",
      "a\rb"
    };
    String[] objects = {
      "{\"a\":1}",
      "{\"a\":[{}, \"é\"]}",
      "{\"a\":{\"b\":1}}",
      "{\"a\":1}{\"b\":2}",
      "{\"a\":NaN}",
      "{\"a\":{}",
      "{\"a\":\n{}}",
      "{}",
      ""
    };
    StringBuilder text = new StringBuilder();
    for (int line = random.nextInt(40); line >= 0; line--) {
      text.append(Documents.pick(random, prefixes))
          .append(random.nextBoolean() ? " " : "")
          .append(objects[random.nextInt(random.nextInt(4) == 0 ? objects.length : 3)])
          .append(random.nextInt(8) == 0 ? "\r\n" : "\n");
    }
    scanEveryWay(
        text.toString().getBytes(UTF_8),
        random.nextBoolean() ? Dialect.LOG : Dialect.LENIENT,
        random);
  }

  private static Stream<String> kinds(String row) {
    String kind = row.split(" ")[1];
    return kind.startsWith("EMPTY_")
        ? Stream.of(kind.substring(6), kind.substring(6) + "_END")
        : Stream.of(kind);
  }

  /** The kinds of the text's tokens, keys apart; null if it is not valid. */
  private static List<String> jacksonKinds(byte[] text) {
    List<String> kinds = new ArrayList<>();
    // RFC 8259 allows half a surrogate pair, and jackson does not, so give it none to judge.
    String withoutSurrogates = new String(text, UTF_8).replace("\\ud", "\\u0");
    try (JsonParser parser = new JsonFactory().createParser(withoutSurrogates)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        parser.finishToken();
        if (token != JsonToken.FIELD_NAME) {
          kinds.add(
              token
                  .name()
                  .replaceAll("START_|VALUE_|_INT|_FLOAT", "")
                  .replaceAll("END_(.*)", "$1_END"));
        }
      }
      return kinds;
    } catch (IOException e) {
      // Concatenated values need no space between them, but jackson wants one after a number.
      Assume.that(!e.getMessage().contains("space separating root-level values"));
      return null;
    }
  }

  /** Lets a few more bytes arrive each time they are waited for. */
  private static final class Trickle implements Store {
    private final byte[] bytes;
    private final int step;
    private volatile int size;

    Trickle(byte[] bytes, int step) {
      this.bytes = bytes;
      this.step = step;
    }

    @Override
    public long size() {
      return Math.min(size, bytes.length);
    }

    @Override
    public boolean isComplete() {
      return size > bytes.length;
    }

    @Override
    public void read(long offset, byte[] into, int at, int length) {
      System.arraycopy(bytes, (int) offset, into, at, length);
    }

    @Override
    public void awaitMore(long known) {
      size += step;
    }
  }
}
