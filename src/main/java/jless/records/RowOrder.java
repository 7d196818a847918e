package jless.records;

/** The first rows of a document's records, in some order other than the input's. For any thread. */
public interface RowOrder {
  long size();

  long rowAt(long rank);

  /** The records from this row on had not arrived when the others were put in order. */
  long end();
}
