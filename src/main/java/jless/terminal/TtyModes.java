package jless.terminal;

import java.io.IOException;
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

  private static final String NOT_IN_FOREGROUND =
      "it belongs to another job; pipe into jless in the foreground, as in: command | jless";

  private final int descriptor;

  /** False only for the training run, which has no terminal but must make the same calls. */
  private final boolean isReal;

  private final ByteBuffer original = Libc.struct(128);
  private final ByteBuffer scratch = Libc.struct(128);
  private boolean saved;
  private boolean raw;

  TtyModes(String device, boolean isReal) {
    this.descriptor = Libc.open(device);
    this.isReal = isReal;
  }

  /** Turns off line editing, echo and the keys that send signals. Output processing stays on. */
  void setRaw() throws IOException {
    // In the background, the modes would be those of the shell's line editor.
    require(Libc.awaitForeground(descriptor), NOT_IN_FOREGROUND);
    if (!saved) {
      require(Libc.ioctl(descriptor, GET_MODES, original), "reading its modes failed");
      saved = true;
    }
    scratch.put(0, original, 0, original.capacity());
    clear(INPUT_FLAGS, COOKED_INPUT);
    clear(LOCAL_FLAGS, COOKED_LOCAL);
    scratch.put(VMIN, (byte) 1).put(VTIME, (byte) 0);
    require(Libc.ioctl(descriptor, SET_MODES, scratch), "setting its modes failed");
    raw = true;
  }

  private void clear(int offset, int flags) {
    scratch.putInt(offset, scratch.getInt(offset) & ~flags);
  }

  /** Undoes {@link #setRaw}. It leaves the modes alone if another job has the terminal by now. */
  void restore() throws IOException {
    if (raw) {
      raw = false;
      require(isInForeground(), NOT_IN_FOREGROUND);
      require(
          Libc.ioctl(descriptor, SET_MODES, original), "restoring its modes failed; run: reset");
    }
  }

  boolean isInForeground() {
    return Libc.isInForeground(descriptor) || !isReal;
  }

  /** Returns the size, or the default for a device that does not know it, such as a serial line. */
  Terminal.Size size() throws IOException {
    require(Libc.ioctl(descriptor, GET_SIZE, scratch.putInt(0, 0)), "reading its size failed");
    int rows = Short.toUnsignedInt(scratch.getShort(0));
    int columns = Short.toUnsignedInt(scratch.getShort(2));
    return rows == 0 || columns == 0 ? Terminal.Size.DEFAULT : new Terminal.Size(columns, rows);
  }

  private void require(boolean succeeded, String otherwise) throws IOException {
    if (!succeeded && isReal) {
      throw new IOException(otherwise);
    }
  }
}
