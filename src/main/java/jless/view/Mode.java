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
  TABLE
}
