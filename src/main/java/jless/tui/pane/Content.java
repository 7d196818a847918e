package jless.tui.pane;

import java.util.ArrayList;
import java.util.List;
import jless.base.Notices;
import jless.query.ContextLines;
import jless.query.Query;
import jless.query.QuerySettings;
import jless.query.driver.ResultSpool;
import jless.query.driver.StreamDriver;
import jless.records.Sources;
import jless.scan.Scan;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/**
 * What a pane shows: an input as it is, the result of a query on it, or something that the viewer
 * has made.
 *
 * @param input null for something that the viewer has made
 * @param spooled the part of the query that made the store; {@link Query#NONE} if it is the input's
 * @param spool what holds the store and its records' origins in that case
 */
public record Content(
    String name, @Nullable Input input, Scan scan, Query spooled, @Nullable ResultSpool spool) {
  /** Something that the viewer has made. */
  public static Content made(String title, Store store, Dialect dialect) {
    return new Content(title, null, new Scan(store, dialect), Query.NONE, null);
  }

  /** Opens an input, and starts the query on it if that does anything. */
  public static Content open(Input input, Dialect dialect, Query spooled, QuerySettings settings) {
    String name = input.name().substring(input.name().lastIndexOf('/') + 1);
    if (!spooled.choosesRecords()) {
      return new Content(name, input, new Scan(input.open(), dialect), Query.NONE, null);
    }
    input.check();
    StreamDriver.Task task =
        new StreamDriver.Task(
            input.parts(), dialect, spooled, ContextLines.NONE, settings.with(new Notices()));
    ResultSpool spool = new ResultSpool(task, notice -> settings.notices().add(notice, notice));
    // The spool has separators of its own, which strict input may not.
    Dialect ofSpool = dialect == Dialect.STRICT ? Dialect.LOG : dialect;
    return new Content(name, input, new Scan(spool.store(), ofSpool), spooled, spool);
  }

  /** The inputs that its records are from. */
  Sources sources(QuerySettings settings) {
    List<String> names = new ArrayList<>();
    if (input == null) {
      names.add(name);
    } else {
      for (Input part : input.parts()) {
        names.add(part.name());
      }
    }
    return new Sources(
        names, spooled.merge(), settings.recognition(), spool == null ? null : spool.origins());
  }

  void close() {
    if (spool != null) {
      spool.close();
    }
    scan.store().close();
  }

  /** Whether it comes from files, which can be read again. */
  public boolean isRereadable() {
    if (input == null) {
      return false;
    }
    for (Input part : input.parts()) {
      if (part.regularFile() == null) {
        return false;
      }
    }
    return true;
  }
}
