package jless.jq.value;

import jless.document.Document;

/** True or false. */
public record JqBoolean(boolean isTrue, long row) implements JqValue {
  private static final JqBoolean TRUE = new JqBoolean(true, Document.NONE);
  private static final JqBoolean FALSE = new JqBoolean(false, Document.NONE);

  public static JqBoolean of(boolean value) {
    return value ? TRUE : FALSE;
  }

  @Override
  public JqType type() {
    return JqType.BOOLEAN;
  }
}
