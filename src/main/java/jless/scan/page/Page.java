package jless.scan.page;

import java.util.List;
import jless.base.Literal;
import jless.source.Store;

/**
 * The rows of about 64 KiB of input, with the bytes that they lie in. A page does not change once
 * its scanner has handed it over, so threads may share it.
 *
 * <p>Positions count from the page's start. A row has a token, and may have a key before it. Both
 * are spelled as in JSON, quotes included. At the top level the key is a record's text prefix.
 */
public sealed interface Page permits PageBuffer {
  /** In {@link #escapes}: some {@code u} escape may stand for an ASCII character. */
  int ESCAPED_ASCII = 1;

  /** In {@link #escapes}: some {@code u} escape may stand for a character beyond ASCII. */
  int ESCAPED_OTHER = 2;

  /**
   * For the scanners: some string may have an escaped backslash. See {@link #hasEscapedBackslash}.
   */
  int ESCAPED_BACKSLASH = 4;

  /** Why a page ends where it does. */
  enum Ending {
    /** It is full, and stays as it is whatever arrives later. */
    SEALED,
    /** It needs bytes that have not arrived. */
    STARVED,
    /** The input ends. */
    FINAL
  }

  int rows();

  Kind kind(int row);

  boolean isOpener(int row);

  /** Twice the depth, plus one for a closer. */
  int depthCode(int row);

  /** Where the row starts: at its key, or at its token if it has none. */
  int keyStart(int row);

  int keyEnd(int row);

  int start(int row);

  int end(int row);

  /** The first row from {@code from} on that has this {@link #depthCode}, or -1. */
  int findDepthCode(int from, int depthCode);

  /** The first row from {@code from} on that is of this kind, or -1. */
  int findKind(int from, Kind kind);

  /**
   * The row of the first member of an object, from a row on, whose key is written so.
   *
   * @param memberCode the {@link #depthCode} of the object's members
   * @param quoted the key with its quotes
   * @return if there is none, the object's closer; or -1 if the page ends first
   */
  int findMember(int from, int memberCode, Literal quoted);

  /**
   * The core that scanned it, and so may still have it in its cache; or {@link
   * jless.base.Cores#ANY}.
   */
  int core();

  /** Where the row starts in the store. */
  long sourceOffset(int row);

  /** Where the row's token starts in the store. */
  long sourceStart(int row);

  /** Where the row's token ends in the store. */
  long sourceEnd(int row);

  /** The store that the rows are from. */
  Store store();

  /** Whether its rows have had secrets hidden, so that the store's bytes must not be shown. */
  boolean isRedacted();

  /** Whether all its bytes are in memory. They are unless the page holds a very long token. */
  boolean isResident();

  /** All its bytes, which are read in first if need be. */
  byte[] bytes();

  /** A copy of some of its bytes, at the cost of only those. */
  byte[] copy(int from, int to);

  /** Whether its bytes are the input's own, with plain JSON between the tokens. */
  boolean isVerbatim();

  /** Whether some of its numbers may be spelled as JSON does not allow, such as {@code 0xFF}. */
  boolean hasLenientNumbers();

  /** The number at a row, spelled as JSON. The store hears of it if that drops leading zeros. */
  String jsonNumber(int row);

  Boundary entry();

  Boundary exit();

  Ending ending();

  ScanDiagnostics diagnostics();

  /** Its comments, in the order of their positions. They lie between its rows. */
  List<Comment> comments();

  int escapes();

  /** False if no string of a {@linkplain #isVerbatim verbatim} page has an escaped backslash. */
  boolean hasEscapedBackslash();

  /** Works out the page's {@link Tally}. */
  int[] tally();

  /** At least this many of its bytes lie in keys and tokens. */
  int tokenBytes();

  /** Whether it has all its rows, and not just their {@link #tally}. */
  boolean isWhole();

  default int depth(int row) {
    return depthCode(row) >> 1;
  }

  default boolean hasKey(int row) {
    return keyStart(row) < keyEnd(row);
  }

  /** Whether this is a closer that the input lacks, put in where a document breaks off. */
  default boolean isMissing(int row) {
    return (depthCode(row) & 1) == 1 && start(row) == end(row);
  }

  /** The position after the last row or comment. */
  default int length() {
    if (!comments().isEmpty()) {
      return Math.max(comments().getLast().to() + 1, rows() == 0 ? 0 : end(rows() - 1));
    }
    return rows() == 0 ? 0 : end(rows() - 1);
  }

  /** The last row that starts at or before the position, or -1. */
  default int rowAt(int position) {
    int low = 0;
    for (int high = rows(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (keyStart(middle) <= position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  /** The comments in this page that belong to a row, which may be -1. */
  default List<Comment> commentsOf(int row) {
    List<Comment> all = comments();
    int low = 0;
    for (int high = all.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (all.get(middle).row() < row) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    int end = low;
    while (end < all.size() && all.get(end).row() == row) {
      end++;
    }
    return all.subList(low, end);
  }

  /** The row that a position is in, or that the comment at that position belongs to. */
  default int ownerOf(int position) {
    int row = rowAt(position);
    List<Comment> ofNext = comments().isEmpty() ? List.of() : commentsOf(row + 1);
    return !ofNext.isEmpty() && ofNext.getFirst().from() <= position ? row + 1 : row;
  }

  /**
   * The position from which places in a row are counted. For the last row of the page before, it is
   * chosen so that its comments in this page come after the rest of it.
   */
  default int originOf(int row) {
    return row < 0 ? Integer.MIN_VALUE / 2 : keyStart(row);
  }
}
