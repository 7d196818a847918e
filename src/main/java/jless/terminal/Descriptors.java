package jless.terminal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells what kind of file a standard file descriptor is open on. */
public final class Descriptors {
  // The file types in the mode that stat returns.
  static final int TYPE_MASK = 0xF000;
  static final int CHARACTER_DEVICE = 0x2000;
  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xC000;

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
      int type = (int) Files.getAttribute(Path.of("/dev/stdin"), "unix:mode") & TYPE_MASK;
      return type == PIPE || type == SOCKET;
    } catch (IOException _) {
      return false;
    }
  }
}
