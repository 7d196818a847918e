package jless.output;

import java.util.Arrays;
import java.util.function.Consumer;
import jless.format.Out;
import jless.format.TextCopier;
import jless.source.Store;

/** Passes YAML through as the text that it is. */
final class YamlCopy {
  private YamlCopy() {}

  /**
   * Copies a store as it arrives, and returns whether it ends a line.
   *
   * @param beforeStart is shown the first bytes before they are written
   */
  static boolean copy(Store text, Out out, Consumer<byte[]> beforeStart) {
    TextCopier copier = new TextCopier(out);
    byte[] buffer = new byte[1 << 16];
    for (long done = 0; !text.isComplete() || done < text.size(); ) {
      int length = (int) Math.min(buffer.length, text.size() - done);
      text.read(done, buffer, 0, length);
      if (done == 0) {
        beforeStart.accept(Arrays.copyOf(buffer, length));
      }
      copier.write(buffer, 0, length);
      out.flush();
      done += length;
      text.release(done);
      text.awaitMore(done);
    }
    boolean endsLine = copier.finish();
    RuntimeException failure = text.failure();
    if (failure != null) {
      throw failure;
    }
    return endsLine;
  }
}
