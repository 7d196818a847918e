package jless.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jless.document.Document;
import jless.document.Index;
import jless.document.Row;
import jless.document.RowSet;
import jless.document.Selection;
import jless.json.RowComment;
import jless.json.Value;
import jless.records.Records;
import jless.scan.Scan;
import jless.scan.page.Comment;
import jless.scan.page.Kind;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.search.pattern.Regex;
import jless.search.text.SearchWindows;
import jless.search.text.TextForm;
import jless.search.text.TextPosition;
import jless.source.MemoryStore;
import jless.testing.Await;
import jless.testing.Documents;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
  private static final String[] PIECES = {
    "a",
    "ab",
    "key",
    "jam",
    "\"",
    ", ",
    ": ",
    "\\{ ",
    " \\}",
    "\\[",
    "\\]",
    "\\d",
    "\\d{1,3}",
    "\\w",
    "[a-k]{2}",
    "東",
    "😀",
    "A",
    "é",
    ".",
    "[^\"]{0,9}",
    "(?:a|ab|key)",
    "(?:é|東京){1,2}",
    "\\b",
    "\\n",
    "\\\\n",
    "l.{0,12}?m",
    "(?m:^)",
    "(?m:$)",
    "a?",
    "\\s",
    "(?:\\\\\\\\){1,3}",
    "\\B",
    "(?:a?b?){2}",
    "lorem",
    "\":\\S",
    "[^\"]:",
    ",\\S",
    "\\bu\\d{4}",
    "[a-z]{1,4}",
    "\"[a\"]"
  };

  /** The whole canonical text, made the slow way, and where each row starts in it. */
  private record Rendering(String text, List<Integer> rowStarts) {
    static Rendering of(Document document, TextForm form) {
      String space = form == TextForm.MINIFIED ? "" : " ";
      StringBuilder text = new StringBuilder();
      List<Integer> starts = new ArrayList<>();
      Kind previous = null;
      for (long number = 0; number < document.rows(); number++) {
        Row row = document.row(number);
        Kind kind = row.kind();
        if (kind == Kind.OBJECT_END || previous == Kind.OBJECT) {
          text.append(row.isMissing() || form != TextForm.CANONICAL ? "" : " ");
        } else if (previous != null
            && previous != Kind.ARRAY
            && previous != Kind.TEXT_PIECE
            && !kind.isCloser()) {
          text.append(row.depth() == 0 ? "\n" : "," + space);
        }
        starts.add(text.length());
        text.append(comments(document, number, true));
        text.append(
            row.hasKey()
                ? shown(key(Value.of(row).label().toString(), form)) + ":" + space
                : row.hasLabel() ? Value.of(row).label() + " " : "");
        String token = Value.of(row).token().toString();
        text.append(kind == Kind.STRING ? shown(token) : token);
        text.append(comments(document, number, false));
        previous = kind;
      }
      return new Rendering(text.toString(), starts);
    }

    private static String comments(Document document, long row, boolean above) {
      return RowComment.of(document, row).stream()
          .filter(comment -> (comment.place() == Comment.Place.ABOVE) == above)
          .map(comment -> comment.text() + "\n")
          .collect(Collectors.joining());
    }

    private static String key(String written, TextForm form) {
      return form == TextForm.DATA
          ? written.replaceFirst("^\"([A-Za-z_$][\\w$]*)\"$", "$1")
          : written;
    }

    private static String shown(String token) {
      return token.replace("\\u0041", "A").replace("\\u6771", "東").replace("\\ud83d\\ude00", "😀");
    }

    List<Long> rowsOfMatches(String pattern) {
      // The JDK would let a match start between the halves of a surrogate pair.
      return Pattern.compile(
              "(?![\\udc00-\\udfff])(?:" + pattern + ")",
              Pattern.UNICODE_CHARACTER_CLASS | Pattern.CASE_INSENSITIVE | Pattern.UNIX_LINES)
          .matcher(text)
          .results()
          .filter(match -> match.end() > match.start())
          .map(match -> rowStarts.stream().filter(start -> start <= match.start()).count() - 1)
          .toList();
    }
  }

  @Property(tries = 600, seed = "5")
  void matchesAreThoseOfTheWholeRenderingAsOneString(@ForAll Random random) {

    String text =
        random.nextInt(4) == 0 ? Documents.mixed(random, 12) : Documents.valid(random, 60);
    ScanSizes sizes = Documents.tiny(random);
    Scan scan =
        new Scan(
            new MemoryStore(text.getBytes(UTF_8)),
            Dialect.LENIENT,
            sizes,
            random.nextBoolean() ? Scan.Mode.BLOCKS : Scan.Mode.SCALAR);
    Document document = new Document(Index.complete(scan));
    String pattern =
        Stream.generate(() -> Documents.pick(random, PIECES))
            .limit(1 + random.nextInt(3))
            .collect(Collectors.joining());
    BitSet hidden = new BitSet();
    Selection selection = random.nextBoolean() ? randomSelection(random, document, hidden) : null;
    List<Long> expected =
        Stream.of(TextForm.values())
            .map(
                form ->
                    Rendering.of(document, form).rowsOfMatches(pattern).stream()
                        .filter(row -> !hidden.get(row.intValue()))
                        .toList())
            .filter(rows -> !rows.isEmpty())
            .findFirst()
            .orElse(List.of());

    try (Search search =
        new Search(
            document,
            selection,
            null,
            Regex.of(pattern, "i"),
            new SearchWindows(16 + random.nextInt(300), 50),
            () -> {})) {
      search.find(document, TextPosition.startOf(0), null, true, 1).get();
      Await.until(search::isCounted);

      assertThat(search.total())
          .as("%s %s %s in %s", hidden, sizes, pattern, text)
          .isEqualTo(expected.size());
      int steps = Math.min(expected.size(), 25);
      assertThat(walk(search, document, true, steps))
          .as("%s in %s", pattern, text)
          .isEqualTo(expected.subList(0, steps));
      assertThat(walk(search, document, false, steps))
          .as("%s in %s", pattern, text)
          .isEqualTo(expected.reversed().subList(0, steps));
      long from = random.nextLong(document.rows());
      long passed = expected.stream().filter(row -> row <= from).count();
      int nth = 1 + random.nextInt(500);
      search
          .find(document, TextPosition.endOf(from), null, true, nth)
          .get()
          .ifPresent(
              found ->
                  assertThat(search.numberOf(found.match()))
                      .isEqualTo((passed + nth - 1) % expected.size() + 1));
    }
  }

  /** Hides about half of the records, and notes their rows in {@code hidden} too. */
  private static Selection randomSelection(Random random, Document document, BitSet hidden) {
    RowSet.Builder rows = new RowSet.Builder();
    Records.SEQUENCE.forEach(
        document,
        0,
        record -> {
          if (random.nextBoolean()) {
            rows.add(record.row(), record.lastRow() + 1);
            hidden.set((int) record.row(), (int) record.lastRow() + 1);
          }
          return true;
        });
    return new Selection(Document.NONE, rows.build(), document.rows(), 0, 0, false);
  }

  /** The rows of the first or last matches, reached by wrapping round and then stepping. */
  private static List<Long> walk(Search search, Document document, boolean forward, int steps) {
    List<Long> rows = new ArrayList<>();
    Match match = null;
    TextPosition from = TextPosition.endOf(document.rows() - 1);
    if (!forward && steps > 0) {
      // A comment may come before the first row, so the way back starts at the first match.
      match = search.find(document, from, null, true, 1).get().orElseThrow().match();
      from = match.span().first();
    }
    while (rows.size() < steps) {
      match = search.find(document, from, match, forward, 1).get().orElseThrow().match();
      from = match.span().first();
      rows.add(from.row());
    }
    return rows;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          \\d+ → boot|{"a":"1\\u0026"}|{"a":"\\u00412"}|{} → 2
          \\d+ → boot|{"a":"1\\u0026"}|text \\u0026|{} → 2
          \\d+ → boot|web\\u0026 {"a":"\\u0026"}|{} → 1
          "+ → "a""b" → 4
          """)
  void countingTheRawBytesGivesTheCountOfTheText(String pattern, String lines, int count) {
    Document document = Documents.open(lines.replace('|', '\n'), ScanSizes.DEFAULT);

    try (Search search =
        new Search(document, null, null, Regex.of(pattern, ""), SearchWindows.DEFAULT, () -> {})) {
      search.find(document, TextPosition.startOf(0), null, true, 1).get();
      Await.until(search::isCounted);

      assertThat(search.total()).isEqualTo(count);
    }
  }

  @Test
  void aMatchOf64KibIsFoundOnceAcrossAWindowsEdge() {
    String match = "<" + "y".repeat(65_534) + ">";
    Document document =
        Documents.open(
            "[\"" + "x".repeat((1 << 19) - 10) + match + "x".repeat(1 << 20) + "\"]",
            ScanSizes.DEFAULT);

    try (Search search =
        new Search(document, null, null, Regex.typed("<y+>"), SearchWindows.DEFAULT, () -> {})) {
      Match found =
          search.find(document, TextPosition.startOf(0), null, true, 1).get().orElseThrow().match();
      Await.until(search::isCounted);

      assertThat(found.span().last().position() - found.span().first().position() + 1)
          .isEqualTo(1 << 16);
      assertThat(search.total()).isEqualTo(1);
    }
  }
}
