package jless.tui.commands;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import jless.base.UserException;
import jless.document.Document;
import jless.json.Redaction;
import jless.json.Value;
import jless.output.diff.DiffRun;
import jless.query.Filter;
import jless.records.Records;
import jless.scan.scalar.Dialect;
import jless.source.Store;
import jless.tui.Session;
import jless.tui.pane.Pane;
import jless.tui.pane.RecordPass;
import jless.view.Table;
import jless.view.View;
import org.jspecify.annotations.Nullable;

/**
 * One use of a command.
 *
 * @param count the number typed before its key; 0 if none was
 * @param forced whether its name had a ! after it
 */
record Call(Session session, long count, String argument, boolean forced) {
  long times() {
    return Math.max(1, count);
  }

  Pane pane() {
    return session.pane();
  }

  View view() {
    return pane().view();
  }

  Document document() {
    return view().document();
  }

  /** Null unless the pane shows a diff. */
  @Nullable DiffRun diff() {
    return pane().producer().diff();
  }

  /** The filter in force. */
  Filter filter() {
    return pane().askedQuery().filter();
  }

  void setFilter(Filter filter) {
    if (diff() == null) {
      pane().query().setFilter(filter);
    } else {
      DiffQueryCommands.setFilter(this, filter);
    }
  }

  Records records() {
    return pane().query().records();
  }

  /** Those of the records that pass. While the filter is at work, the command waits. */
  RecordPass passing() {
    return pane().query().pass(records());
  }

  /** The first row of the focused value. */
  long value() {
    Table table = view().shownTable();
    if (table != null && table.isAtAbsentCell(view())) {
      throw new UserException("This record has no " + requireNonNull(table.column()).name());
    }
    return document().valueStart(view().focus());
  }

  <T> void inBackground(String label, Function<Document, T> work, Consumer<T> then) {
    session.inBackground(label, true, work, then);
  }

  Value focused() {
    return Value.at(document(), value());
  }

  /** Changes the view, as the last thing that a command does. */
  void move(UnaryOperator<View> motion) {
    session.move(motion, () -> {});
  }

  /** Opens something that the viewer has made on top of the present document. */
  Pane overlay(String title, Store store, Dialect dialect) {
    Pane overlay = pane().overlay(title, store, dialect, session.display());
    Redaction redaction = session.config().redaction();
    if (redaction != null && dialect != Dialect.TEXT) {
      overlay.redact(redaction);
    }
    session.panes().push(overlay);
    session.inform("q goes back");
    return overlay;
  }

  /** The argument of a command that cannot do without one. */
  String required(String what) {
    if (argument.isEmpty()) {
      throw new UserException("expected " + what);
    }
    return argument;
  }
}
