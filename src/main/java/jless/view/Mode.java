package jless.view;

/** How a document is shown. */
public enum Mode {
  /** No closers or commas; previews, and indexes before elements. */
  DATA,
  /** Pretty-printed JSON. */
  LINE,
  /** As data mode, but a folded record is a log line. */
  LOG,
  /** Records as aligned rows, with a column for each field. */
  TABLE;

  /** Whether it shows the document's rows, which can be folded, rather than a table's cells. */
  public boolean isTree() {
    return this != TABLE;
  }

  /** Whether it has a line for each record, and so needs to know which those are. */
  public boolean showsRecords() {
    return this == LOG || this == TABLE;
  }

  ModeBehaviour behaviour() {
    return isTree() ? TreeBehaviour.INSTANCE : TableBehaviour.INSTANCE;
  }
}
