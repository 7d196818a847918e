package jless.scan.page;

import jless.source.Store;

/**
 * A place where the input is not JSON.
 *
 * @param offset where in the store
 * @param row the row that shows it, counted from the start of the page or document that reports it
 * @param problem what was expected and what was found
 */
public record Fault(long offset, long row, Severity severity, String problem) {
  /** How much of the input a fault spoils. */
  public enum Severity {
    /** One line, or the start of one, is text. */
    TEXT,
    /** A document stops being valid here, and the rest of it is text. */
    DAMAGE,
    /** The nesting exceeds {@link Nesting#MAX_DEPTH}. */
    TOO_DEEP
  }

  /** The line, the column and the problem. Counting lines reads the store up to the fault. */
  public String describe(Store store) {
    // A problem in converted YAML starts with its place in the YAML.
    return store.isConverted() ? problem : store.locate(offset) + ": " + problem;
  }

  /** The same fault, with its row counted from a start that lies {@code rows} rows earlier. */
  public Fault after(long rows) {
    return new Fault(offset, row + rows, severity, problem);
  }

  /** A message about a fault, less the piece of the input that it quotes, which may be a secret. */
  public static String withoutQuote(String message) {
    return message.replaceFirst(", found '.*'", "");
  }
}
