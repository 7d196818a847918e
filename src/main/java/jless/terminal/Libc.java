package jless.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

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
    boolean foreground =
        terminal >= 0 && call("tcgetpgrp", terminal, 0, 0) == call("getpgrp", 0, 0, 0);
    call("close", terminal, 0, 0);
    return foreground;
  }

  private static int call(String function, long first, long second, long third) {
    MemorySegment address = Linker.nativeLinker().defaultLookup().findOrThrow(function);
    try {
      return (int) CALL.invokeExact(address, first, second, third);
    } catch (Throwable e) {
      throw new IllegalStateException(function + " failed", e);
    }
  }
}
