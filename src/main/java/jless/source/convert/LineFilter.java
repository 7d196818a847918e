package jless.source.convert;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import jless.base.Words;

/**
 * Rewrites some lines of a stream, and passes the others on as they arrive. Closing it ends the
 * last line, and leaves the stream behind it open.
 */
public abstract sealed class LineFilter extends OutputStream permits Logfmt, SplitLines {
  /** A longer line is passed on as it is. */
  static final int LONGEST_LINE = 32 << 20;

  /** Bytes in memory that can be read in place. */
  static final class Bytes extends ByteArrayOutputStream {
    byte[] array() {
      return buf;
    }
  }

  final OutputStream out;

  /** The start of a line whose end has not arrived. */
  private final Bytes held = new Bytes();

  /** Whether the present line is being passed on. */
  private boolean passing;

  LineFilter(OutputStream sink) {
    this.out = new BufferedOutputStream(sink, 1 << 14);
  }

  /**
   * Whether a line that starts with these bytes, of which there is at least one, may be changed.
   */
  abstract boolean mayChange(byte[] bytes, int from, int to);

  /** Takes a whole line without its line break, and returns whether it has dealt with it. */
  abstract boolean change(byte[] bytes, int from, int to) throws IOException;

  /** Writes what is still held at the end. */
  void finish() throws IOException {}

  @Override
  public final void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public final void write(byte[] bytes, int offset, int length) throws IOException {
    int end = offset + length;
    int unwritten = offset;
    for (int from = offset, to; from < end; from = to) {
      to = Math.min(end, Words.indexOf(bytes, from, end, '\n') + 1);
      boolean endsLine = bytes[to - 1] == '\n';
      if (passing || (held.size() == 0 && !mayChange(bytes, from, to))) {
        passing = !endsLine;
        continue;
      }
      out.write(bytes, unwritten, from - unwritten);
      unwritten = to;
      if (held.size() == 0 && endsLine) {
        line(bytes, from, to);
      } else {
        held.write(bytes, from, to - from);
        takeHeld(endsLine);
      }
    }
    out.write(bytes, unwritten, end - unwritten);
    out.flush();
  }

  private void takeHeld(boolean endsLine) throws IOException {
    if (held.size() > LONGEST_LINE || !mayChange(held.array(), 0, held.size())) {
      held.writeTo(out);
      held.reset();
      passing = !endsLine;
    } else if (endsLine) {
      line(held.array(), 0, held.size());
      held.reset();
    }
  }

  private void line(byte[] bytes, int from, int to) throws IOException {
    int end = bytes[to - 1] == '\n' ? to - 1 : to;
    if (!change(bytes, from, end > from && bytes[end - 1] == '\r' ? end - 1 : end)) {
      out.write(bytes, from, to - from);
      passing = end == to;
    }
  }

  @Override
  public final void close() throws IOException {
    if (held.size() > 0) {
      takeHeld(true);
    }
    finish();
    out.flush();
  }

  /** Ends a last line that has no line break, so that more can be written after it. */
  final void startLine() throws IOException {
    if (passing) {
      out.write('\n');
      passing = false;
    }
  }
}
