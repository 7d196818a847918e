package jless.terminal;

import java.nio.ByteBuffer;

/**
 * Reads and sets a terminal device's modes and reads its size, with the ioctls of Linux or macOS.
 */
final class TtyModes {
  private static final long GET_MODES = Libc.MAC ? 0x40487413L : 0x5401;
  private static final long SET_MODES = Libc.MAC ? 0x80487414L : 0x5402;
  private static final long GET_SIZE = Libc.MAC ? 0x40087468L : 0x5413;

  // Offsets in struct termios.
  private static final int INPUT_FLAGS = 0;
  private static final int LOCAL_FLAGS = Libc.MAC ? 24 : 12;
  private static final int VMIN = Libc.MAC ? 48 : 23;
  private static final int VTIME = Libc.MAC ? 49 : 22;

  /** BRKINT, ISTRIP, INLCR, IGNCR, ICRNL and IXON. */
  private static final int COOKED_INPUT =
      0x2 | 0x20 | 0x40 | 0x80 | 0x100 | (Libc.MAC ? 0x200 : 0x400);

  /** ECHO, ISIG, ICANON and IEXTEN. */
  private static final int COOKED_LOCAL =
      Libc.MAC ? 0x8 | 0x80 | 0x100 | 0x400 : 0x8 | 0x1 | 0x2 | 0x8000;

  private final int descriptor;
  private final ByteBuffer original = Libc.struct(128);
  private final ByteBuffer scratch = Libc.struct(128);

  TtyModes(String device) {
    descriptor = Libc.open(device);
    Libc.ioctl(descriptor, GET_MODES, original);
  }

  /** Turns off line editing, echo and the keys that send signals. Output processing stays on. */
  void setRaw() {
    scratch.put(0, original, 0, original.capacity());
    clear(INPUT_FLAGS, COOKED_INPUT);
    clear(LOCAL_FLAGS, COOKED_LOCAL);
    scratch.put(VMIN, (byte) 1).put(VTIME, (byte) 0);
    Libc.ioctl(descriptor, SET_MODES, scratch);
  }

  private void clear(int offset, int flags) {
    scratch.putInt(offset, scratch.getInt(offset) & ~flags);
  }

  void restore() {
    Libc.ioctl(descriptor, SET_MODES, original);
  }

  /** Returns the size, or 80 by 24 for a device that does not know it, such as a serial line. */
  Terminal.Size size() {
    int packed = Libc.ioctl(descriptor, GET_SIZE, scratch) ? scratch.getInt(0) : 0;
    int rows = packed & 0xFFFF;
    int columns = packed >>> 16;
    return rows == 0 || columns == 0 ? new Terminal.Size(80, 24) : new Terminal.Size(columns, rows);
  }
}
