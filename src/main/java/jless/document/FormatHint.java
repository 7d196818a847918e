package jless.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import jless.scan.page.Page;
import jless.source.convert.Logfmt;
import org.jspecify.annotations.Nullable;

/** What to say of an input that failed as JSON because it is in another format. */
public enum FormatHint {
  YAML("this looks like YAML; try --yaml"),
  LOGFMT(Logfmt.HINT),
  HTML("this looks like HTML, which jless does not read"),
  XML("this looks like XML, which jless does not read"),
  TOML("this looks like TOML, which jless does not read"),
  TSV("this looks like TSV, which jless does not read"),
  CSV("this looks like CSV, which jless does not read");

  private static final int LINES = 8;
  private static final int LINE_BYTES = 4096;

  private final String text;

  FormatHint(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }

  /** The format that a document starts as; null if it is none of these. */
  public static @Nullable FormatHint of(Document document) {
    return of(document.page(0));
  }

  public static @Nullable FormatHint of(Page first) {
    if (first.rows() == 0 || !first.kind(0).isText() || first.store().isConverted()) {
      return null;
    }
    List<String> lines = firstLines(first);
    String start = String.join("\n", lines).strip().toLowerCase(Locale.ROOT);
    if (start.matches("(?s)<(?:\\?xml|!--|!doctype|[a-z][\\w:.-]*[\\s/>]).*")) {
      return start.matches("(?s).*<(?:!doctype html|html|head|body)[\\s>].*") ? HTML : XML;
    }
    boolean onlyText = first.kind(first.rows() - 1).isText();
    if (onlyText && isYaml(lines, first.rows())) {
      return YAML;
    }
    if (onlyText && isToml(lines)) {
      return TOML;
    }
    if (lines.stream().anyMatch(FormatHint::isLogfmt)) {
      return LOGFMT;
    }
    if (onlyText && isTable(lines, '\t')) {
      return TSV;
    }
    return onlyText && (isTable(lines, ',') || isTable(lines, ';')) ? CSV : null;
  }

  /** The first lines of text, after any headers of an HTTP response. */
  private static List<String> firstLines(Page first) {
    List<String> lines = new ArrayList<>();
    boolean inHeaders = false;
    for (int row = 0;
        row < first.rows() && lines.size() < LINES && first.kind(row).isText();
        row++) {
      int end = Math.min(first.end(row), first.start(row) + LINE_BYTES);
      String line = new String(first.copy(first.start(row), end), UTF_8);
      inHeaders = !line.isEmpty() && (inHeaders || (row == 0 && line.startsWith("HTTP/")));
      if (!inHeaders) {
        lines.add(line);
      }
    }
    return lines;
  }

  private static boolean isYaml(List<String> lines, int rows) {
    List<String> outer = lines.stream().filter(line -> !line.matches("|[ #].*")).toList();
    return outer.size() >= Math.min(2, rows)
        && outer.stream().allMatch(line -> line.matches("---.*|(- +)?[\\w\"'./-]+:( .*)?|- .*"));
  }

  private static boolean isToml(List<String> lines) {
    List<String> outer = lines.stream().filter(line -> !line.matches("|[ \t#\\]].*")).toList();
    return outer.stream()
            .allMatch(line -> line.matches("\\[[\\w\"'.\\[\\] -]+]\\s*(#.*)?|[\\w\"'.-]+ *=.*"))
        && outer.stream()
            .anyMatch(
                line ->
                    line.matches("[\\w\"'.-]+ += .*")
                        || (line.contains("=") && outer.getFirst().startsWith("[")));
  }

  private static boolean isLogfmt(String line) {
    byte[] bytes = line.getBytes(UTF_8);
    return Logfmt.looksLike(bytes, 0, bytes.length);
  }

  /** Whether the lines have as many cells each, and do not start with a time, as a log's do. */
  private static boolean isTable(List<String> lines, char separator) {
    String unquoted =
        String.join("\n", lines)
            .replaceAll("\"[^\"]*+\"", "q")
            .replaceFirst("(?s)\n[^\n]*\".*", "");
    List<Integer> counts =
        unquoted
            .lines()
            .filter(line -> !line.isEmpty())
            .map(line -> line.split(String.valueOf(separator), -1).length)
            .toList();
    return counts.size() >= 2
        && counts.getFirst() >= 2
        && counts.stream().distinct().count() == 1
        && !lines.getFirst().matches(".*\\d:\\d\\d:\\d\\d.*");
  }
}
