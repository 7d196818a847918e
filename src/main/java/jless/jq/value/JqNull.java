package jless.jq.value;

import jless.document.Document;
import org.jspecify.annotations.Nullable;

/** Null. */
public record JqNull(long row) implements JqValue {
  public static final JqNull NULL = new JqNull(Document.NONE);

  public static JqValue ifAbsent(@Nullable JqValue value) {
    return value == null ? NULL : value;
  }

  @Override
  public JqType type() {
    return JqType.NULL;
  }

  @Override
  public boolean isNull() {
    return true;
  }

  @Override
  public boolean isTrue() {
    return false;
  }
}
