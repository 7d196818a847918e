package jless.tui.pane;

import jless.document.Document;
import jless.query.Query;
import jless.query.QuerySettings;
import jless.query.Sink;
import jless.query.driver.IndexDriver;
import jless.query.stage.FilterCounts;
import jless.records.ShownRecords;
import jless.records.Sources;

/** The records that pass the viewer's filter, ready to be read in the background. */
public record RecordPass(ShownRecords shown, Sources sources, QuerySettings settings) {
  /** Gives them all to a sink, through a query, and counts them. */
  public FilterCounts run(Document document, Query query, Sink sink) {
    return IndexDriver.run(document, shown, query, sources, settings, sink);
  }
}
