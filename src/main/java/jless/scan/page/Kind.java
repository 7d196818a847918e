package jless.scan.page;

/** What a row is. */
public enum Kind {
  OBJECT,
  ARRAY,
  OBJECT_END,
  ARRAY_END,
  EMPTY_OBJECT,
  EMPTY_ARRAY,
  STRING,
  NUMBER,
  TRUE,
  FALSE,
  NULL,
  /** A line that is not JSON, or the last piece of one. */
  TEXT,
  /** A piece of a very long text line, which the next row continues. */
  TEXT_PIECE;

  // The ordinals as constants, for the scanners' inner loops. They rely on this order.
  public static final byte OBJECT_CODE = 0;
  public static final byte ARRAY_CODE = 1;
  public static final byte OPENER_TO_CLOSER = 2;
  public static final byte OPENER_TO_EMPTY = 4;
  public static final byte STRING_CODE = 6;
  public static final byte NUMBER_CODE = 7;
  public static final byte TRUE_CODE = 8;
  public static final byte FALSE_CODE = 9;
  public static final byte NULL_CODE = 10;

  private static final Kind[] BY_CODE = values();

  static Kind of(byte code) {
    return BY_CODE[code];
  }

  public boolean isOpener() {
    return this == OBJECT || this == ARRAY;
  }

  public boolean isCloser() {
    return this == OBJECT_END || this == ARRAY_END;
  }

  public boolean isObject() {
    return this == OBJECT || this == EMPTY_OBJECT;
  }

  public boolean isArray() {
    return this == ARRAY || this == EMPTY_ARRAY;
  }

  public boolean isText() {
    return this == TEXT || this == TEXT_PIECE;
  }

  /** The JSON type of a value that starts with this row. */
  public String typeName() {
    return switch (this) {
      case OBJECT, OBJECT_END, EMPTY_OBJECT -> "object";
      case ARRAY, ARRAY_END, EMPTY_ARRAY -> "array";
      case STRING -> "string";
      case NUMBER -> "number";
      case TRUE, FALSE -> "boolean";
      case NULL -> "null";
      case TEXT, TEXT_PIECE -> "text";
    };
  }
}
