package jless.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import jless.scan.page.Boundary;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.scan.page.ScanDiagnostics;
import jless.scan.scalar.Dialect;
import jless.source.MemoryStore;
import jless.source.Store;
import jless.testing.Documents;

/** All that a scan of some input found. */
public record Scanned(List<String> rows, ScanDiagnostics diagnostics) {
  /**
   * The top-level rows of a text: each text line in quotes, and each record as its prefix and first
   * token.
   */
  public static String topLevel(String text) {
    return of(Documents.scan(text)).rows().stream()
        .filter(row -> row.startsWith("0 ") && !row.contains("_END"))
        .map(row -> row.startsWith("0 TEXT ") ? "'" + row.substring(7) + "'" : row.split(" ", 3)[2])
        .collect(Collectors.joining(" ~ "));
  }

  /** The place and the problem that a user would be told of. */
  public static String fault(String text, Dialect dialect) {
    Store store = new MemoryStore(text.getBytes(UTF_8));
    return of(new Scan(store, dialect)).diagnostics().worst().describe(store);
  }

  public static Scanned of(Scan scan) {
    List<String> rows = new ArrayList<>();
    ScanDiagnostics diagnostics = ScanDiagnostics.NONE;
    PageStream pages = new PageStream(scan, Boundary.START, false);
    while (true) {
      PageBuffer page = pages.next();
      diagnostics = diagnostics.plus(page.diagnostics(), rows.size());
      for (int row = 0; row < page.rows(); row++) {
        rows.add(Documents.describe(page, row));
      }
      if (page.ending() == Page.Ending.FINAL) {
        return new Scanned(rows, diagnostics);
      }
      if (page.ending() == Page.Ending.STARVED) {
        pages.past(page);
        scan.store().awaitMore(0);
      }
    }
  }
}
