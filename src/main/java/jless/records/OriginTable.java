package jless.records;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import jless.format.Out;
import jless.source.ScratchBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The origins of the records in a document that was made from other inputs, such as a merge. They
 * are kept on disk in blocks, with only each block's place in memory. Any thread may use it.
 */
public final class OriginTable implements AutoCloseable {
  private static final int BLOCK_RECORDS = 256;

  /** The offset in the document of a block's first record, and where the block is in the file. */
  private record BlockStart(long offset, long position) {}

  /** A block, decoded. It has the records that start from {@code offsets[0]} up to {@code end}. */
  @SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
  private record Block(long[] offsets, List<Origin> origins, long end) {}

  private final ScratchBuffer file = new ScratchBuffer();
  private final List<BlockStart> starts = new ArrayList<>();
  private final Out entry = Out.inMemory();
  private long count;

  @SuppressWarnings("ThreadLocalUsage") // Each thread of a pass reads a stretch of its own.
  private final ThreadLocal<@Nullable Block> lastRead = new ThreadLocal<>();

  /** Notes the origin of the record that is about to be written at an offset of the document. */
  public synchronized void add(long offset, Origin origin) {
    if (count++ % BLOCK_RECORDS == 0) {
      starts.add(new BlockStart(offset, file.size()));
    }
    origin.write(entry.clear().write(ByteBuffer.allocate(Long.BYTES).putLong(offset).array()));
    file.append(entry.array(), 0, entry.size());
  }

  /** The origin of the record that holds an offset of the document. */
  public Origin at(long offset) {
    Block block = lastRead.get();
    if (block == null || offset < block.offsets()[0] || offset >= block.end()) {
      block = read(offset);
      lastRead.set(block);
    }
    int found = Arrays.binarySearch(block.offsets(), 0, block.origins().size(), offset);
    return block.origins().get(found >= 0 ? found : Math.max(0, -found - 2));
  }

  private synchronized Block read(long offset) {
    int found =
        Collections.binarySearch(
            starts, new BlockStart(offset, 0), Comparator.comparingLong(BlockStart::offset));
    int number = found >= 0 ? found : Math.max(0, -found - 2);
    BlockStart next = number + 1 < starts.size() ? starts.get(number + 1) : null;
    long position = starts.get(number).position();
    byte[] bytes = new byte[(int) ((next == null ? file.size() : next.position()) - position)];
    file.read(position, bytes, 0, bytes.length);

    long[] offsets = new long[BLOCK_RECORDS];
    List<Origin> origins = new ArrayList<>();
    for (ByteBuffer in = ByteBuffer.wrap(bytes); in.hasRemaining(); ) {
      offsets[origins.size()] = in.getLong();
      origins.add(Origin.read(in));
    }
    // The last block may yet grow, so it answers only as far as its last record's start.
    return new Block(
        offsets, origins, next == null ? offsets[origins.size() - 1] + 1 : next.offset());
  }

  @Override
  public void close() {
    file.close();
  }
}
