package jless.output;

/** What the records that are written are to each other. */
public enum Framing {
  /** Each stands alone, as a top-level value or a YAML document. */
  DOCUMENTS,
  /** They are the elements of one array. */
  ITEMS,
  /** They are the members of one object, under their own names. */
  MEMBERS
}
