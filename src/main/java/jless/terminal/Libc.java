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

/** The few C library calls that Java has no word for. */
@SuppressWarnings("restricted")
public final class Libc {
  static final boolean MAC = System.getProperty("os.name", "").startsWith("Mac");

  /**
   * One handle serves every function, as linking one takes longer than the rest of start-up. A
   * function ignores arguments that it does not have, and only ioctl, which is variadic, has three.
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

  /** Opens a device, whose name is ASCII, to read and write; negative if it cannot. */
  static int open(String path) {
    ByteBuffer name = struct(path.length() + 1).put(0, path.getBytes(UTF_8));
    try {
      return call("open", address(name), 2, 0);
    } finally {
      Reference.reachabilityFence(name);
    }
  }

  /** Memory for a C struct. A buffer, as a segment's accessors take long to link. */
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

  /** Signals a process, or with 0 this one's whole group. */
  public static void kill(long process, int signal) {
    call("kill", process, signal, 0);
  }

  /** Whether the keys of a terminal, such as Ctrl-C, signal this process's group. */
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
