package jless.scan;

import java.util.ArrayList;
import java.util.List;
import jless.testing.Documents;

/** All that a scan of some input found. */
public record Scanned(List<String> rows, Findings findings) {
  public static Scanned of(Scan scan) {
    List<String> rows = new ArrayList<>();
    Findings findings = Findings.NONE;
    PageStream pages = new PageStream(scan, Boundary.START, false);
    while (true) {
      Page page = pages.next();
      findings = findings.plus(page.findings(), rows.size());
      for (int row = 0; row < page.rows(); row++) {
        rows.add(Documents.describe(page, row));
      }
      if (page.ending() == Page.Ending.FINAL) {
        return new Scanned(rows, findings);
      }
      if (page.ending() == Page.Ending.STARVED) {
        pages.past(page);
        scan.store().awaitMore(0);
      }
    }
  }
}
