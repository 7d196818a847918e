package jless.source.yaml;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Takes converted documents. The output of a document is held back, so that it can be replaced by
 * text if the document proves broken. Once it is too long for that, the document is
 * <i>committed</i> and its output is passed on as it comes.
 */
abstract class DocumentOutput extends OutputStream {
  private static final int MAX_HELD = 1 << 20;

  private byte[] bytes = new byte[1 << 13];
  private int length;
  private int documentStart;
  private boolean committed;
  private long passed;

  /** Takes output that is final. */
  abstract void pass(byte[] output, int count) throws IOException;

  /** Hears of a broken document. */
  void broken(YamlError error) {}

  /** Hears that a row comes next, after {@code pending} bytes that are still to be written. */
  void rowStarts(int pending, Definition origin) {}

  /** Whether {@link #rowStarts} needs true origins, which make the parser slower. */
  boolean needsOrigins() {
    return false;
  }

  /** Whether comments and labels are written. */
  abstract boolean isAnnotated();

  final void startDocument() throws IOException {
    if (length > MAX_HELD) {
      flush();
    }
    documentStart = length;
    committed = false;
  }

  final boolean isCommitted() {
    return committed;
  }

  /** Drops the output of the current document, which must not be committed. */
  void rollBack() {
    length = documentStart;
  }

  /** The number of bytes written and not rolled back. */
  final long position() {
    return passed + length;
  }

  @Override
  public final void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public final void write(byte[] more, int from, int count) throws IOException {
    if (length + count > bytes.length) {
      bytes = Arrays.copyOf(bytes, (length + count) * 3 / 2);
    }
    System.arraycopy(more, from, bytes, length, count);
    length += count;
    committed |= length - documentStart > MAX_HELD;
    if (committed && length >= 1 << 16) {
      flush();
    }
  }

  /** Passes on all that is held. It is called between documents or in a committed one. */
  @Override
  public final void flush() throws IOException {
    pass(bytes, length);
    passed += length;
    length = 0;
    documentStart = 0;
  }
}
