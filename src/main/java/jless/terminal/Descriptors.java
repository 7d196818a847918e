package jless.terminal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the standard file descriptors lead to. */
public final class Descriptors {
  private Descriptors() {}

  /** Linux names the device, which spares the slow linking of {@link Libc}. */
  public static boolean isTerminal(int descriptor) {
    try {
      String target = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      if (target.startsWith("/dev/pts/")) {
        return true;
      }
      if (!target.startsWith("/dev/") || target.equals("/dev/null")) {
        return false;
      }
    } catch (IOException _) {
      // It is another system.
    }
    return Libc.isTerminal(descriptor);
  }

  /** A socket counts, as some shells and ssh give one in place of a pipe. */
  public static boolean standardInputIsPipe() {
    try {
      int type = (int) Files.getAttribute(Path.of("/dev/stdin"), "unix:mode") & 0xF000;
      return type == 0x1000 || type == 0xC000;
    } catch (IOException _) {
      return false;
    }
  }
}
