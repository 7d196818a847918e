package jless.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import jless.scan.page.Page;

/** Notices input that failed as JSON because it is YAML. */
public final class YamlHint {
  public static final String TEXT = "this looks like YAML; try --yaml";

  private static final int LINES = 8;

  private YamlHint() {}

  /** Whether a document's first page is text, and starts as YAML does. */
  public static boolean fits(Document document) {
    return fits(document.page(0));
  }

  public static boolean fits(Page first) {
    int yamlLines = 0;
    for (int row = 0; row < Math.min(first.rows(), LINES) && first.kind(row).isText(); row++) {
      String line =
          new String(
              first.copy(first.start(row), Math.min(first.end(row), first.start(row) + 200)),
              UTF_8);
      if (line.matches("---.*|(- +)?[\\w\"'./-]+:( .*)?|- .*")) {
        yamlLines++;
      } else if (!line.matches("|[ #].*")) {
        return false;
      }
    }
    return yamlLines >= Math.min(2, first.rows())
        && yamlLines > 0
        && first.kind(first.rows() - 1).isText();
  }
}
