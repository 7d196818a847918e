package jless.search;

import java.util.function.BiConsumer;
import jless.document.Document;
import jless.document.PageTable;
import jless.format.Out;
import jless.json.Value;
import jless.records.Records;
import jless.search.pattern.Prefilter;
import jless.search.pattern.Regex;

/**
 * The lines that log mode shows for records, which are searched besides their JSON. Thread-safe.
 */
public interface RecordLines {
  int LONGEST_RECORD_BYTES = 8 << 20;

  /** Whether the record with these first and last rows is short enough to be shown as a line. */
  static boolean fitsInLine(Document document, long first, long last) {
    PageTable table = document.table();
    return table.offset(table.pageOfRow(last) + 1) - table.offset(table.pageOfRow(first))
        <= LONGEST_RECORD_BYTES;
  }

  /** The records that have lines. */
  Records records();

  /** Returns a function, for one thread, that writes an object's line to guarded output. */
  BiConsumer<Value, Out> newWriter();

  /** Returns a test of raw JSON that rules out only records in whose lines the pattern is not. */
  Prefilter prefilter(Regex regex);
}
