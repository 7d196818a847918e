package jless.query.driver;

import java.util.function.BooleanSupplier;
import jless.document.Document;
import jless.document.Index;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.records.Origin;
import jless.scan.Scan;
import jless.scan.scalar.Dialect;
import jless.source.AwaitedStore;
import jless.source.Input;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/** An index of a file as a query reads it, which leads back from a record's {@link Origin}. */
public final class OriginalFile implements AutoCloseable {
  private final Index index;
  private final Document document;

  /** Reads all of the file. */
  public OriginalFile(Input file, Dialect dialect, BooleanSupplier isCancelled) {
    this(file.openAsInOnePass(), dialect, isCancelled);
  }

  private OriginalFile(Store store, Dialect dialect, BooleanSupplier isCancelled) {
    this.index = new Index(new Scan(new AwaitedStore(store), dialect), () -> {});
    this.document = Document.inBackground(index, isCancelled);
    index.start();
    try {
      var _ = document.awaitChildrenEnd(Document.NONE);
    } catch (RuntimeException e) {
      index.close();
      throw e;
    }
  }

  /** The line of a file on which a record starts. This reads the file again. */
  public static long lineOf(Input file, Origin record) {
    if (!file.isYaml()) {
      return file.lineAt(record.offset());
    }
    // Only the viewer's conversion leads back to the YAML. It has the same rows, and comments too.
    try (OriginalFile queried = new OriginalFile(file, Dialect.LENIENT, () -> false);
        OriginalFile viewed = new OriginalFile(file.open(), Dialect.LENIENT, () -> false)) {
      long row = Math.min(queried.document.awaitRowAt(record.offset()), viewed.document.rows() - 1);
      return row < 0
          ? 1
          : file.lineOf(viewed.index.scan().store(), viewed.document.row(row).sourceOffset());
    }
  }

  /**
   * The path of a record, whose first step chooses a top-level value; null if the file has no value
   * where it started. Any thread may ask.
   */
  public synchronized @Nullable JsonPath pathOf(Origin record) {
    long row = document.awaitRowAt(record.offset());
    return row >= 0 && document.row(row).sourceOffset() == record.offset()
        ? DocumentPaths.of(document, row)
        : null;
  }

  public synchronized boolean hasManyRoots() {
    return document.hasManyRoots();
  }

  @Override
  public void close() {
    index.close();
  }
}
