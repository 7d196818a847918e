package jless.source;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import jless.base.InputException;
import jless.base.Location;
import jless.base.Threads;
import jless.tui.pane.Producer;
import org.jspecify.annotations.Nullable;

/**
 * A growing store for a single pass over a stream, which keeps only the bytes that the reader has
 * not released. The producer blocks once it is {@link #READ_AHEAD} bytes ahead of the reader, so
 * memory use stays small. If the reader keeps more than {@link #RESIDENT_BLOCKS} blocks, the
 * further ones go to a temporary file.
 */
public final class Backlog extends GrowingStore {
  private static final int BLOCK = 1 << 18;
  private static final int RESIDENT_BLOCKS = 128;
  private static final int READ_AHEAD = 4 << 20;

  private final Map<Long, byte[]> resident = new HashMap<>();
  private final Deque<byte[]> spare = new ArrayDeque<>();
  private final ScratchFile overflow = new ScratchFile();
  private final LineCounter releasedLines = new LineCounter();
  private final @Nullable YamlReading yaml;
  private long firstBlock;
  private long readerOffset;

  private Backlog(@Nullable YamlReading yaml) {
    super(() -> true);
    this.yaml = yaml;
  }

  /** Starts the producer and returns its backlog. */
  public static Backlog of(Producer producer) {
    return of(producer, null);
  }

  /** The same, for a producer that may turn out to write converted YAML. */
  static Backlog of(Producer producer, @Nullable YamlReading yaml) {
    Backlog backlog = new Backlog(yaml);
    backlog.fill(producer);
    return backlog;
  }

  @Override
  synchronized int append(byte[] bytes, int from, int length) {
    while (size() > readerOffset + READ_AHEAD && !isClosed()) {
      Threads.await(this, 0);
    }
    long number = size() / BLOCK;
    int within = (int) (size() % BLOCK);
    if (within == 0 && resident.size() < RESIDENT_BLOCKS) {
      resident.put(number, spare.isEmpty() ? new byte[BLOCK] : spare.pop());
    }
    int count = Math.min(length, BLOCK - within);
    byte[] block = resident.get(number);
    if (block == null) {
      return overflow.write(size(), bytes, from, count);
    }
    System.arraycopy(bytes, from, block, within, count);
    return count;
  }

  @Override
  public synchronized void read(long offset, byte[] into, int at, int length) {
    if (offset < firstBlock * BLOCK) {
      throw new InputException("that part of the piped input is no longer kept");
    }
    for (int done = 0; done < length; ) {
      int within = (int) ((offset + done) % BLOCK);
      int count = Math.min(length - done, BLOCK - within);
      byte[] block = resident.get((offset + done) / BLOCK);
      if (block == null) {
        overflow.read(offset + done, into, at + done, count);
      } else {
        System.arraycopy(block, within, into, at + done, count);
      }
      done += count;
    }
  }

  @Override
  public synchronized void reach(long offset) {
    if (offset / BLOCK > readerOffset / BLOCK) {
      notifyAll();
    }
    readerOffset = Math.max(readerOffset, offset);
  }

  @Override
  public synchronized void discard(long offset) {
    for (; (firstBlock + 1) * BLOCK <= offset; firstBlock++) {
      byte[] block = resident.remove(firstBlock);
      if (block != null) {
        spare.push(block);
      }
    }
  }

  @Override
  public synchronized void awaitMore(long known) {
    reach(known);
    super.awaitMore(known);
  }

  @Override
  public synchronized void release(long offset) {
    for (; (firstBlock + 1) * BLOCK <= offset; firstBlock++) {
      byte[] block = resident.remove(firstBlock);
      if (block == null) {
        releasedLines.add(this, firstBlock * BLOCK, (firstBlock + 1) * BLOCK);
      } else {
        releasedLines.add(block, BLOCK);
        spare.push(block);
      }
    }
  }

  @Override
  public synchronized Location locate(long offset) {
    LineCounter counter = releasedLines.copy();
    counter.add(this, firstBlock * BLOCK, offset);
    return counter.location();
  }

  @Override
  public boolean isConverted() {
    return yaml != null && yaml.verdict().isYaml();
  }

  @Override
  public void noteDroppedZeros(String spelled, String json) {
    if (yaml != null) {
      yaml.noteDroppedZeros(spelled, json);
    }
  }

  @Override
  public void close() {
    super.close();
    overflow.close();
  }
}
