package jless.search.paths;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The distinct paths of a document, in which all the elements of an array share one step. Paths are
 * numbered in the order of adding, so a parent comes before its children, and each takes 16 bytes.
 * One thread adds; any thread may read the paths below a {@link #size} that it has seen.
 */
public final class PathTree {
  public static final int MOST_PATHS = 1_500_000;

  /** The parent of a path that has only one step. */
  static final int ROOT = -1;

  /** Keys that agree in this many bytes count as the same. */
  static final int LONGEST_KEY = 1000;

  /** Where an array's elements have their key, which is none. */
  private static final int ELEMENTS = -1;

  // Both stores grow by chunks, which never move, so that readers need no lock.
  private static final int CHUNK = 1 << 13;
  private static final int KEY_CHUNK = 1 << 16;
  private static final int KEY_CHUNKS = 320;

  /** Two longs for each path: its first row, and its parent above the address of its key. */
  private final long[][] paths = new long[Math.ceilDiv(MOST_PATHS, CHUNK)][];

  /** Keys in UTF-8, each after two bytes for its length. */
  private final byte[][] keys = new byte[KEY_CHUNKS][];

  private int keysEnd;
  private volatile int size;

  public int size() {
    return size;
  }

  /** The row at which the first value with this path starts. */
  public long firstRow(int path) {
    return paths[path / CHUNK][2 * (path % CHUNK)];
  }

  /** The path as the finder shows it, such as {@code users[].name}. */
  public String text(int path) {
    Deque<String> steps = new ArrayDeque<>();
    for (int at = path; at != ROOT; at = parent(at)) {
      int key = key(at);
      steps.push(
          isElements(at)
              ? "[]"
              : (parent(at) == ROOT ? "" : ".")
                  + new String(keyBytes(key), keyStart(key), keyEnd(key) - keyStart(key), UTF_8));
    }
    return String.join("", steps);
  }

  int parent(int path) {
    return (int) (paths[path / CHUNK][2 * (path % CHUNK) + 1] >> Integer.SIZE);
  }

  /** Whether the path's last step is to the elements of an array, and so has no key. */
  boolean isElements(int path) {
    return key(path) == ELEMENTS;
  }

  /** The address of the key in the path's last step. */
  int key(int path) {
    return (int) paths[path / CHUNK][2 * (path % CHUNK) + 1];
  }

  byte[] keyBytes(int key) {
    return keys[key / KEY_CHUNK];
  }

  int keyStart(int key) {
    return key % KEY_CHUNK + 2;
  }

  int keyEnd(int key) {
    byte[] bytes = keyBytes(key);
    int start = keyStart(key);
    return start + (bytes[start - 2] << 8 | (bytes[start - 1] & 0xFF));
  }

  boolean keyEquals(int key, byte[] bytes, int from, int to) {
    return Arrays.equals(keyBytes(key), keyStart(key), keyEnd(key), bytes, from, to);
  }

  /** Whether it may have no room for another path, or for that path's key. */
  public boolean isFull() {
    return size == MOST_PATHS || keysEnd + LONGEST_KEY + 2 > KEY_CHUNKS * KEY_CHUNK;
  }

  /** Stores a key of at most {@link #LONGEST_KEY} bytes, and returns its address. */
  int addKey(byte[] bytes, int from, int to) {
    int length = to - from;
    boolean fits = keysEnd % KEY_CHUNK + 2 + length <= KEY_CHUNK;
    int key = fits ? keysEnd : Math.ceilDiv(keysEnd, KEY_CHUNK) * KEY_CHUNK;
    if (key % KEY_CHUNK == 0) {
      keys[key / KEY_CHUNK] = new byte[KEY_CHUNK];
    }
    byte[] chunk = keyBytes(key);
    chunk[keyStart(key) - 2] = (byte) (length >> 8);
    chunk[keyStart(key) - 1] = (byte) length;
    System.arraycopy(bytes, from, chunk, keyStart(key), length);
    keysEnd = key + 2 + length;
    return key;
  }

  int addElements(int parent, long firstRow) {
    return addMember(parent, ELEMENTS, firstRow);
  }

  /** Adds a path, and returns its number. */
  int addMember(int parent, int key, long firstRow) {
    int path = size;
    if (path % CHUNK == 0) {
      paths[path / CHUNK] = new long[2 * CHUNK];
    }
    paths[path / CHUNK][2 * (path % CHUNK)] = firstRow;
    paths[path / CHUNK][2 * (path % CHUNK) + 1] =
        (long) parent << Integer.SIZE | Integer.toUnsignedLong(key);
    size = path + 1;
    return path;
  }
}
