package jless.output;

import java.util.Arrays;
import java.util.function.Consumer;
import jless.base.InputException;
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
    boolean[] started = {false};
    try {
      text.drain(
          (bytes, length) -> {
            if (!started[0]) {
              beforeStart.accept(Arrays.copyOf(bytes, length));
              started[0] = true;
            }
            copier.write(bytes, 0, length);
            out.flush();
          });
    } catch (InputException e) {
      var _ = copier.finish();
      throw e;
    }
    return copier.finish();
  }
}
