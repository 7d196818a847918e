package jless.source.yaml;

/**
 * Where a document starts, with all that is needed to convert the input from there on.
 *
 * @param offset its first byte in the YAML
 * @param line its first line, counted from 1
 * @param number how many documents come before it
 * @param tags the {@code %TAG} lines that it inherits from earlier documents
 */
public record DocumentStart(long offset, long line, long number, String tags) {
  public static final DocumentStart FIRST = new DocumentStart(0, 1, 0, "");
}
