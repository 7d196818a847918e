package jless.records.log;

import java.util.Arrays;

/** What each field of a record is used for. It is filled anew for each record. */
public final class FieldUses {
  /** Where a field is shown. */
  public enum Use {
    /** As {@code key=value}. */
    ORDINARY,
    /** In the headline. */
    SLOT,
    /** After the ordinary fields, and as lines if it is a stack trace. */
    ERROR,
    /** Nowhere in a line, as the headline says the same. */
    REPEAT
  }

  private static final Use[] USES = Use.values();

  private byte[] uses = new byte[64];

  void clear(int fields) {
    if (fields > uses.length) {
      uses = new byte[2 * fields];
    }
    Arrays.fill(uses, 0, fields, (byte) 0);
  }

  /** Does nothing for {@link LogRecord#ABSENT}. */
  public void set(int field, Use use) {
    if (field != LogRecord.ABSENT) {
      uses[field] = (byte) use.ordinal();
    }
  }

  public boolean is(int field, Use use) {
    return uses[field] == use.ordinal();
  }

  public Use of(int field) {
    return USES[uses[field]];
  }
}
