package jless.output.table;

import jless.base.Notices;

/**
 * Keeps a cell from running as a formula in the spreadsheet that opens it.
 *
 * @param on false for a file that goes to a program
 * @param notices hears that a cell has been changed
 */
public record FormulaGuard(boolean on, Notices notices) {
  public static final String NOTICE =
      "put a ' before cells that a spreadsheet would run; --no-formula-guard leaves them as they are";

  /** What a spreadsheet takes for the start of a formula, also in their full-width forms. */
  private static final String FORMULA_STARTS = "=+-@＝＋－＠";

  /**
   * The cell, with a {@code '} before it if it needs one. {@code seen} is what a spreadsheet would
   * see of it.
   */
  String apply(String cell, String seen) {
    if (!on || !isFormula(seen)) {
      return cell;
    }
    notices.add(NOTICE, NOTICE);
    return "'" + cell;
  }

  private static boolean isFormula(String text) {
    String bare = text.stripLeading();
    return (!bare.isEmpty() && FORMULA_STARTS.indexOf(bare.charAt(0)) >= 0)
        || text.startsWith("\t")
        || text.startsWith("\r");
  }
}
