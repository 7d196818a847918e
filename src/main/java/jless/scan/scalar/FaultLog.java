package jless.scan.scalar;

import jless.scan.page.Fault;
import jless.scan.page.Fault.Severity;
import jless.scan.page.PageBuffer;
import jless.scan.page.ScanDiagnostics;
import org.jspecify.annotations.Nullable;

/** The text lines and faults of the page that is being scanned. */
final class FaultLog {
  private final InputWindow in;
  private final Tokens tokens;

  long textLines;
  private @Nullable Fault first;
  private @Nullable Fault damage;

  // What mark() saved.
  private long markedTextLines;
  private @Nullable Fault markedFirst;
  private @Nullable Fault markedDamage;

  FaultLog(InputWindow in, Tokens tokens) {
    this.in = in;
    this.tokens = tokens;
  }

  void clear() {
    textLines = 0;
    first = null;
    damage = null;
  }

  ScanDiagnostics diagnostics(int quirks) {
    return new ScanDiagnostics(quirks, textLines, first, damage);
  }

  /** Records the latest failure of a token, if it is the page's first fault or its first damage. */
  void record(PageBuffer page, int row, Severity severity) {
    boolean firstDamage = damage == null && severity != Severity.TEXT;
    if (first == null || firstDamage) {
      int countedRows = page.counted == null ? 0 : page.counted.rows();
      Fault fault =
          new Fault(in.offset(tokens.faultPosition), countedRows + row, severity, tokens.problem());
      if (first == null) {
        first = fault;
      }
      if (firstDamage) {
        damage = fault;
      }
    }
  }

  void mark() {
    markedTextLines = textLines;
    markedFirst = first;
    markedDamage = damage;
  }

  /** Forgets what has been recorded since {@link #mark}. */
  void rollBack() {
    textLines = markedTextLines;
    first = markedFirst;
    damage = markedDamage;
  }
}
