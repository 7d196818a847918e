package jless.source.yaml;

/**
 * Where in a document a row is defined. Events are counted from the start of the document.
 *
 * @param rowEvent the first event of the row's key, or of its value if it has no key
 * @param valueEvent the first event of the value, or {@link #NONE} if the row is no node of the
 *     YAML
 */
record Definition(long line, long rowEvent, long valueEvent) {
  static final long NONE = -1;

  static Definition ofLine(long line) {
    return new Definition(line, NONE, NONE);
  }
}
