package jless.query;

import java.util.Arrays;
import jless.document.Cursor;
import jless.document.JsonString;
import jless.scan.page.Page;

/** The path to where a walk is. Keeping it costs little until its text is asked for. */
public final class PathStack {
  private final StringBuilder text = new StringBuilder();
  private byte[] keys = new byte[256];

  // For each step: where its key ends in keys, its index or -1, and where its text ends.
  private int[] keyEnds = new int[16];
  private long[] indexes = new long[16];
  private int[] textEnds = new int[16];

  private int depth;

  /** How many steps are in {@link #text}. */
  private int written;

  /** Steps to the child at the cursor, which in an array has that index. */
  public void enter(Cursor cursor, long index) {
    if (++depth == keyEnds.length) {
      keyEnds = Arrays.copyOf(keyEnds, 2 * depth);
      indexes = Arrays.copyOf(indexes, 2 * depth);
      textEnds = Arrays.copyOf(textEnds, 2 * depth);
    }
    Page page = cursor.page();
    int from = page.keyStart(cursor.row());
    int length = page.keyEnd(cursor.row()) - from;
    keyEnds[depth] = keyEnds[depth - 1] + length;
    indexes[depth] = length == 0 ? index : -1;
    if (length > 0) {
      if (keyEnds[depth] > keys.length) {
        keys = Arrays.copyOf(keys, 2 * keyEnds[depth]);
      }
      System.arraycopy(page.bytes(), from, keys, keyEnds[depth - 1], length);
    }
  }

  public void leave() {
    written = Math.min(written, --depth);
  }

  /** Goes back to the top level. */
  public void clear() {
    depth = 0;
    written = 0;
  }

  /** The path in jq's notation, to the value so many levels out from where the walk is. */
  public String path(int levelsOut) {
    text.setLength(textEnds[written]);
    while (written < depth) {
      int level = ++written;
      Step step =
          indexes[level] >= 0
              ? new Step.Index(indexes[level])
              : new Step.Key(JsonString.decode(keys, keyEnds[level - 1] + 1, keyEnds[level] - 1));
      JsonPath.append(text, step, JsonPath.Notation.JQ);
      textEnds[level] = text.length();
    }
    String path = text.substring(0, textEnds[Math.max(0, depth - levelsOut)]);
    return path.startsWith(".") ? path : "." + path;
  }
}
