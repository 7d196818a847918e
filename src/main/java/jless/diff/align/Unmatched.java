package jless.diff.align;

import jless.source.ScratchLongs;

/**
 * The children of one list that have not been passed as equal, in order, and what becomes of each.
 */
public final class Unmatched implements AutoCloseable {
  /** In place of a partner. */
  public static final long NONE = -1;

  /** In place of a name or a content: it has none, or that is not known. It equals nothing. */
  public static final long UNKNOWN = 0;

  private static final int ROW = 0;
  private static final int INDEX = 1;
  private static final int CONTENT = 2;
  private static final int NAME = 3;
  private static final int PARTNER = 4;
  private static final int STAYS = 5;
  private static final int STRIDE = 6;

  private final ScratchLongs fields = new ScratchLongs();

  /** Adds a child, given the hashes of its content and of whatever names it. */
  public void add(long row, long index, long content, long name) {
    fields.add(row);
    fields.add(index);
    fields.add(content);
    fields.add(name);
    fields.add(NONE);
    fields.add(0);
  }

  public long size() {
    return fields.size() / STRIDE;
  }

  public void truncate(long size) {
    fields.truncate(size * STRIDE);
  }

  public long row(long child) {
    return fields.get(child * STRIDE + ROW);
  }

  /** Its index in its list. */
  public long index(long child) {
    return fields.get(child * STRIDE + INDEX);
  }

  public long content(long child) {
    return fields.get(child * STRIDE + CONTENT);
  }

  public long name(long child) {
    return fields.get(child * STRIDE + NAME);
  }

  public void setName(long child, long name) {
    fields.set(child * STRIDE + NAME, name);
  }

  /** The child on the other side that it is paired with, or {@link #NONE}. */
  public long partner(long child) {
    return fields.get(child * STRIDE + PARTNER);
  }

  public boolean isPaired(long child) {
    return partner(child) != NONE;
  }

  void setPartner(long child, long partner) {
    fields.set(child * STRIDE + PARTNER, partner);
  }

  /** Whether it has a partner and has not moved. */
  public boolean stays(long child) {
    return fields.get(child * STRIDE + STAYS) != 0;
  }

  void setStays(long child, boolean stays) {
    fields.set(child * STRIDE + STAYS, stays ? 1 : 0);
  }

  @Override
  public void close() {
    fields.close();
  }
}
