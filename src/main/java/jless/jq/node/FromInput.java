package jless.jq.node;

import jless.document.Document;

/** A node that is a part of the input, unchanged. */
public interface FromInput {
  /** The row at which it starts; {@link Document#NONE} if it is not from the input after all. */
  long row();
}
