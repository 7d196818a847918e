package jless.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;
import jless.base.Utf8;

/** Collects output up to a limit, and stops whatever is producing more. */
public final class Clip {
  private static final class Full extends RuntimeException {
    private static final long serialVersionUID = 1;

    Full() {
      super(null, null, false, false);
    }
  }

  private final Collected collected = new Collected();
  private final Out out;
  private long limit;

  /** Its output is guarded and coloured as that of {@code model} is. */
  public Clip(Out model) {
    this.out = new Out(collected, model.isGuarded(), model.isColored());
  }

  /** Runs the producer, and returns whether all of its output came within {@code maxBytes}. */
  public boolean collect(long maxBytes, Consumer<Out> producer) {
    limit = Math.min(maxBytes, Integer.MAX_VALUE - 16);
    collected.reset();
    try {
      producer.accept(out.clear());
      out.flush();
      return true;
    } catch (Full _) {
      return false;
    }
  }

  /** What was collected. If it was cut, that is at the edge of a character. */
  public byte[] bytes() {
    return collected.toByteArray();
  }

  public String text() {
    return collected.toString(UTF_8);
  }

  private final class Collected extends ByteArrayOutputStream {
    @Override
    public synchronized void write(byte[] bytes, int from, int length) {
      int fitting = (int) Math.min(length, limit - count);
      super.write(bytes, from, fitting);
      if (fitting < length) {
        for (int next = bytes[from + fitting]; count > 0 && Utf8.isContinuation(next); ) {
          next = buf[--count];
        }
        throw new Full();
      }
    }
  }
}
