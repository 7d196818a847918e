package jless.scan;

import java.util.ArrayList;
import java.util.List;
import jless.scan.page.Boundary;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import jless.scan.page.ScanDiagnostics;
import jless.testing.Documents;

/** All that a scan of some input found. */
public record Scanned(List<String> rows, ScanDiagnostics diagnostics) {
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
