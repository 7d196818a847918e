package jless.output.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import jless.base.InputException;
import jless.source.ScratchBuffer;

/**
 * Rows of cells that wait for their header: in memory, and beyond a megabyte in a temporary file.
 */
final class RowBuffer implements AutoCloseable {
  private static final int READ_BYTES = 1 << 16;

  private final ScratchBuffer file = new ScratchBuffer();
  private final ByteArrayOutputStream row = new ByteArrayOutputStream();
  private long rows;

  void add(List<String> cells) {
    row.reset();
    try (DataOutputStream out = new DataOutputStream(row)) {
      out.writeInt(cells.size());
      for (String cell : cells) {
        byte[] bytes = cell.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    file.append(row.toByteArray(), 0, row.size());
    rows++;
  }

  /** Gives each row in turn, for as long as they are wanted. */
  void forEach(Predicate<List<String>> visitor) {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(file.stream(), READ_BYTES))) {
      for (long done = 0; done < rows; done++) {
        List<String> cells = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
          cells.add(new String(in.readNBytes(in.readInt()), UTF_8));
        }
        if (!visitor.test(cells)) {
          return;
        }
      }
    } catch (IOException e) {
      throw new InputException(e);
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
