package jless.query.table;

import jless.document.Document;
import jless.source.ScratchBuffer;

/** The first rows of a table's records in sorted order, kept on disk if they are many. */
public final class SortedRows implements AutoCloseable {
  private static final int WIDTH = TableRows.ROW_BYTES;
  private static final int ROWS_PER_READ = 1 << 13;

  private final ScratchBuffer rows;
  private final long end;

  SortedRows(ScratchBuffer rows, long end) {
    this.rows = rows;
    this.end = end;
  }

  public long size() {
    return rows.size() / WIDTH;
  }

  /** The records from this row on had not arrived when the others were sorted. */
  public long end() {
    return end;
  }

  public long rowAt(long rank) {
    byte[] bytes = new byte[WIDTH];
    rows.read(rank * WIDTH, bytes, 0, WIDTH);
    return decode(bytes, 0);
  }

  /**
   * Where a row comes in the order, or -1. This reads through them, as long as the document may.
   */
  public long rankOf(long row, Document document) {
    byte[] bytes = new byte[ROWS_PER_READ * WIDTH];
    for (long first = 0; first < size(); first += ROWS_PER_READ) {
      document.checkCancelled();
      int count = (int) Math.min(ROWS_PER_READ, size() - first);
      rows.read(first * WIDTH, bytes, 0, count * WIDTH);
      for (int i = 0; i < count; i++) {
        if (decode(bytes, i * WIDTH) == row) {
          return first + i;
        }
      }
    }
    return -1;
  }

  private static long decode(byte[] bytes, int at) {
    long row = 0;
    for (int i = at; i < at + WIDTH; i++) {
      row = row << 8 | (bytes[i] & 0xFF);
    }
    return row;
  }

  @Override
  public void close() {
    rows.close();
  }
}
