package jless.terminal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells what kind of file a standard file descriptor is open on. */
public final class Descriptors {
  private Descriptors() {}

  /** On Linux, /proc usually gives the answer, which avoids the slow linking of {@link Libc}. */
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
      // This system has no /proc, so the C library decides.
    }
    return Libc.isTerminal(descriptor);
  }

  /** A socket counts as a pipe, because some shells and ssh provide one in its place. */
  public static boolean standardInputIsPipe() {
    try {
      int type = (int) Files.getAttribute(Path.of("/dev/stdin"), "unix:mode") & 0xF000;
      return type == 0x1000 || type == 0xC000;
    } catch (IOException _) {
      return false;
    }
  }
}
