package jless.diff;

import java.util.List;
import java.util.function.BooleanSupplier;
import jless.document.Document;
import jless.document.Index;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.json.Step;
import jless.scan.Scan;
import jless.scan.scalar.Dialect;
import jless.source.AwaitedStore;
import jless.source.Input;
import org.jspecify.annotations.Nullable;

/** An index of a whole file, which tells the paths of the records that were chosen from it. */
final class OriginalPaths implements AutoCloseable {
  private final Index index;
  private final Document document;

  /** Reads all of the file. */
  OriginalPaths(Input file, Dialect dialect, BooleanSupplier isCancelled) {
    this.index = new Index(new Scan(new AwaitedStore(file.open()), dialect), () -> {});
    this.document = Document.inBackground(index, isCancelled);
    index.start();
    try {
      var _ = document.awaitChildrenEnd(Document.NONE);
    } catch (RuntimeException e) {
      index.close();
      throw e;
    }
  }

  /** The path of the value that starts at an offset; null if none does. Any thread may ask. */
  synchronized @Nullable List<Step> at(long offset) {
    long row = document.awaitRowAt(offset);
    if (row < 0 || document.row(row).sourceOffset() != offset) {
      return null;
    }
    JsonPath path = DocumentPaths.of(document, row);
    return (document.hasManyRoots() || document.depth(row) == 0 ? path : path.rest()).steps();
  }

  @Override
  public void close() {
    index.close();
  }
}
