package jless.terminal;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;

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

  /** Opens a device to read and write; negative if it cannot. */
  static int open(String path) {
    return call("open", Arena.global().allocateFrom(path).address(), 2, 0);
  }

  static boolean ioctl(int descriptor, long request, MemorySegment argument) {
    return call("ioctl", descriptor, request, argument.address()) == 0;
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
