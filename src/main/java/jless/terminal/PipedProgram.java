package jless.terminal;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * A running program whose stdout and stderr lead into one pipe, which keeps their lines in order.
 *
 * <p>The JDK closes its own pipe when the program exits, and so loses whatever the program's
 * children write later. This pipe ends when its last writer closes it, as a shell's does.
 */
public final class PipedProgram {
  private final Process process;
  private final FileChannel pipe;

  private PipedProgram(Process process, FileChannel pipe) {
    this.process = process;
    this.pipe = pipe;
  }

  public static PipedProgram start(ProcessBuilder program) throws IOException {
    int[] ends = Libc.pipe();
    try {
      // Java cannot adopt a descriptor, but it can open the same pipe again by this name.
      FileChannel pipe = FileChannel.open(Path.of("/dev/fd/" + ends[0]));
      try {
        program.redirectOutput(new File("/dev/fd/" + ends[1])).redirectErrorStream(true);
        return new PipedProgram(program.start(), pipe);
      } catch (IOException e) {
        pipe.close();
        throw e;
      }
    } finally {
      Libc.close(ends[0]);
      Libc.close(ends[1]);
    }
  }

  public Process process() {
    return process;
  }

  /** The output. After {@link #closeOutput} it is at its end, also for a read that was blocked. */
  public InputStream output() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] bytes, int from, int length) throws IOException {
        try {
          return pipe.read(ByteBuffer.wrap(bytes, from, length));
        } catch (ClosedChannelException _) {
          return -1;
        }
      }

      @Override
      public void close() {
        closeOutput();
      }
    };
  }

  /** Stops reading. A writer then gets SIGPIPE, as it does when {@code head} has read enough. */
  public void closeOutput() {
    try {
      pipe.close();
    } catch (IOException _) {
      // The descriptor is released all the same, and nothing was written through it.
    }
  }
}
