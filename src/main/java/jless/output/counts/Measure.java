package jless.output.counts;

/** What is counted for each group. */
public enum Measure {
  /** A field's numbers are summed up, and its other values counted. */
  NUMBERS,
  /** Each distinct value of a field is counted, a number too. */
  VALUES,
  /** The records themselves. */
  RECORDS
}
