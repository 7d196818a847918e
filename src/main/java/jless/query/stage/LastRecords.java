package jless.query.stage;

import java.nio.ByteBuffer;
import jless.format.Out;
import jless.query.Sink;
import jless.records.InputRecord;
import jless.source.ScratchBuffer;

/**
 * Keeps the last so many of the records that it is given, on disk if they are many. It fills one
 * buffer after another with that number, and needs only the last two.
 */
final class LastRecords implements AutoCloseable {
  private final long limit;
  private final RecordCodec codec;
  private final Out entry = Out.inMemory();
  private ScratchBuffer older = new ScratchBuffer();
  private ScratchBuffer newer = new ScratchBuffer();
  private long inOlder;
  private long inNewer;

  LastRecords(long limit, RecordCodec codec) {
    this.limit = limit;
    this.codec = codec;
  }

  /** Adds a record. One that does not count stays or goes with the one before it. */
  void add(InputRecord record, boolean counts) {
    if (counts && inNewer == limit) {
      older.close();
      older = newer;
      inOlder = inNewer;
      newer = new ScratchBuffer();
      inNewer = 0;
    }
    inNewer += counts ? 1 : 0;
    codec.write(record, entry.clear());
    ByteBuffer header = ByteBuffer.allocate(1 + Integer.BYTES);
    header.put((byte) (counts ? 1 : 0)).putInt(entry.size());
    newer.append(header.array(), 0, header.capacity());
    newer.append(entry.array(), 0, entry.size());
  }

  /** How many records it has kept, without the text lines. */
  long size() {
    return Math.min(limit, inOlder + inNewer);
  }

  /** Gives them to a sink in order, and returns whether that wants more. */
  boolean replay(Sink sink) {
    return replay(older, inOlder + inNewer - limit, sink) && replay(newer, 0, sink);
  }

  private boolean replay(ScratchBuffer buffer, long skipped, Sink sink) {
    ByteBuffer header = ByteBuffer.allocate(1 + Integer.BYTES);
    long counted = 0;
    for (long at = 0; at < buffer.size(); at += header.capacity() + header.getInt(1)) {
      buffer.read(at, header.array(), 0, header.capacity());
      counted += header.get(0);
      if (counted > skipped) {
        byte[] bytes = new byte[header.getInt(1)];
        buffer.read(at + header.capacity(), bytes, 0, bytes.length);
        if (!sink.add(codec.read(bytes, 0, bytes.length))) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public void close() {
    older.close();
    newer.close();
  }
}
