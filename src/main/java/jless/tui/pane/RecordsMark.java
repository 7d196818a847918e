package jless.tui.pane;

import jless.document.Document;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import jless.records.Records;
import org.jspecify.annotations.Nullable;

/** Some records by the path of their container, so that they can be found in another reading. */
public record RecordsMark(JsonPath container, Records records) {
  static RecordsMark of(Document document, Records records) {
    return new RecordsMark(DocumentPaths.of(document, records.container()), records);
  }

  /** The same records in a background document; null if their container is not there. */
  public @Nullable Records in(Document document) {
    if (container.steps().isEmpty()) {
      return records;
    }
    long row = DocumentPaths.find(document, Document.NONE, container.steps());
    return row == Document.NONE || !document.kind(row).isOpener()
        ? null
        : new Records(row, records.steps(), records.lists());
  }
}
