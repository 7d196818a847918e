package jless.document;

import java.util.Arrays;
import jless.scan.page.Boundary;
import jless.scan.page.Nesting;
import jless.scan.page.Page;
import jless.scan.page.Quirk;
import jless.scan.page.ScanDiagnostics;
import jless.scan.page.Tally;
import org.jspecify.annotations.Nullable;

/** Collects the summaries of sealed pages. Entries never change, so tables can share the arrays. */
final class Summaries {
  // The bits of a page's traits.
  static final int ESCAPES = Page.ESCAPED_ASCII | Page.ESCAPED_OTHER;
  static final int RESPELLED = 4;
  private static final int PREVIOUS_SHIFT = 3;
  private static final int CONTEXT_SHIFT = 6;

  /** One array for each fact about a page, and the tallies by tier. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Columns(
      long[] offsets,
      long[] firstRows,
      Nesting[] nestings,
      short[] traits,
      int[] tokenBytes,
      int[][][] tallies) {
    Boundary entry(int page) {
      Boundary.Previous previous = Boundary.Previous.values()[traits[page] >> PREVIOUS_SHIFT & 7];
      Boundary.Context context = Boundary.Context.values()[traits[page] >> CONTEXT_SHIFT];
      return new Boundary(offsets[page], nestings[page], previous, context);
    }

    Columns resized(int pages) {
      int[][][] tiers = new int[PageTable.TIERS][][];
      for (int tier = 0; tier < tiers.length; tier++) {
        tiers[tier] = Arrays.copyOf(tallies[tier], pages / PageTable.pagesIn(tier));
      }
      return new Columns(
          Arrays.copyOf(offsets, pages),
          Arrays.copyOf(firstRows, pages),
          Arrays.copyOf(nestings, pages),
          Arrays.copyOf(traits, pages),
          Arrays.copyOf(tokenBytes, pages),
          tiers);
    }
  }

  private Columns columns;

  /** The first page is kept, as the first screen needs it at once. */
  private @Nullable Page head;

  private int count;
  private long rows;
  private ScanDiagnostics diagnostics = ScanDiagnostics.NONE;

  Summaries(int expectedPages) {
    int[][][] tallies = new int[PageTable.TIERS][0][];
    columns =
        new Columns(new long[0], new long[0], new Nesting[0], new short[0], new int[0], tallies)
            .resized(expectedPages);
  }

  void add(Page page) {
    if (count == columns.offsets().length) {
      columns = columns.resized(count + count / 2 + 16);
    }
    Boundary entry = page.entry();
    int[] tally = page.tally();
    columns.tallies()[0][count] = tally;
    columns.offsets()[count] = entry.offset();
    columns.firstRows()[count] = rows;
    columns.nestings()[count] = entry.nesting();
    columns.tokenBytes()[count] = page.tokenBytes();
    columns.traits()[count] =
        (short)
            (page.escapes()
                | ((page.diagnostics().quirks() & Quirk.RESPELLED) != 0 ? RESPELLED : 0)
                | entry.context().ordinal() << CONTEXT_SHIFT
                | entry.previous().ordinal() << PREVIOUS_SHIFT);
    diagnostics = diagnostics.plus(page.diagnostics(), rows);
    rows += Tally.total(tally);
    if (count == 0 && page.isWhole()) {
      head = page;
    }
    count++;
    for (int tier = 1; tier < PageTable.TIERS && count % PageTable.pagesIn(tier) == 0; tier++) {
      int below = count / PageTable.pagesIn(tier - 1);
      columns.tallies()[tier][below / PageTable.FAN_OUT - 1] =
          Tally.sum(columns.tallies()[tier - 1], below - PageTable.FAN_OUT, below);
    }
  }

  /** The table of the pages so far, followed by {@code tail}. */
  PageTable table(Page tail) {

    return new PageTable(
        columns, count, rows, head, tail, diagnostics.plus(tail.diagnostics(), rows), null);
  }
}
