package jless.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The few C library functions that have no equivalent in Java. */
@SuppressWarnings("restricted")
public final class Libc {
  static final boolean MAC = System.getProperty("os.name", "").startsWith("Mac");

  private static final int SIG_IGN = 1;

  /**
   * One handle serves every function, because linking a handle takes longer than the rest of
   * start-up. A C function ignores extra arguments. The third is declared variadic for ioctl, the
   * only function here that reads it.
   */
  private static final MethodHandle CALL =
      Linker.nativeLinker()
          .downcallHandle(
              FunctionDescriptor.of(
                  ValueLayout.JAVA_INT,
                  ValueLayout.JAVA_LONG,
                  ValueLayout.JAVA_LONG,
                  ValueLayout.JAVA_LONG),
              Linker.Option.firstVariadicArg(2));

  private Libc() {}

  static boolean isTerminal(int descriptor) {
    return call("isatty", descriptor, 0, 0) == 1;
  }

  /** Opens a device with an ASCII name for reading and writing. Returns -1 if that fails. */
  static int open(String path) {
    ByteBuffer name = struct(path.length() + 1).put(0, path.getBytes(UTF_8));
    try {
      return call("open", address(name), 2, 0);
    } finally {
      Reference.reachabilityFence(name);
    }
  }

  /** Allocates a C struct. It is a buffer because a MemorySegment's accessors are slow to link. */
  static ByteBuffer struct(int size) {
    return ByteBuffer.allocateDirect(size).order(ByteOrder.nativeOrder());
  }

  static boolean ioctl(int descriptor, long request, ByteBuffer struct) {
    return call("ioctl", descriptor, request, address(struct)) == 0;
  }

  /** The caller must keep the buffer reachable for as long as the address is in use. */
  private static long address(ByteBuffer struct) {
    return MemorySegment.ofBuffer(struct).address();
  }

  /** Sends a signal to a process. Process 0 stands for this process's whole group. */
  public static void kill(long process, int signal) {
    call("kill", process, signal, 0);
  }

  /**
   * Whether this process is in the terminal's foreground group, which is the one Ctrl-C signals.
   */
  public static boolean isInForeground() {
    int terminal = open("/dev/tty");
    boolean foreground = terminal >= 0 && isInForeground(terminal);
    close(terminal);
    return foreground;
  }

  static boolean isInForeground(int terminal) {
    return call("tcgetpgrp", terminal, 0, 0) == call("getpgrp", 0, 0, 0);
  }

  /**
   * Returns once this process may use the terminal. A background job is stopped here until fg.
   *
   * @return false if no shell can bring it to the foreground
   */
  static boolean awaitForeground(int terminal) {
    // tcdrain is subject to job control like any change of modes, but changes nothing.
    return isInForeground(terminal)
        || (call("tcdrain", terminal, 0, 0) == 0 && isInForeground(terminal));
  }

  /** Makes a pipe, and returns the descriptors of its reading end and its writing end. */
  static int[] pipe() throws IOException {
    ByteBuffer ends = struct(2 * Integer.BYTES);
    if (call("pipe", address(ends), 0, 0) != 0) {
      throw new IOException("too many open files");
    }
    return new int[] {ends.getInt(0), ends.getInt(Integer.BYTES)};
  }

  static void close(int descriptor) {
    call("close", descriptor, 0, 0);
  }

  /** Makes a C function the handler of a signal, and returns whether the signal was ignored. */
  static boolean setHandler(int signal, String function) {
    return call("signal", signal, find(function).address(), 0) == SIG_IGN;
  }

  public static int effectiveUserId() {
    return call("geteuid", 0, 0, 0);
  }

  private static MemorySegment find(String function) {
    return Linker.nativeLinker().defaultLookup().findOrThrow(function);
  }

  private static int call(String function, long first, long second, long third) {
    MemorySegment address = find(function);
    try {
      return (int) CALL.invokeExact(address, first, second, third);
    } catch (Throwable e) {
      throw new IllegalStateException(function + " failed", e);
    }
  }
}
