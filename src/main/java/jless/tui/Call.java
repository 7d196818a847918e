package jless.tui;

import jless.base.UserException;
import jless.document.Document;
import jless.view.View;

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
    return pane().view;
  }

  Document document() {
    return view().document();
  }

  /** The first row of the focused value. */
  long value() {
    return document().valueStart(view().focus());
  }

  /** The argument of a command that cannot do without one. */
  String required(String what) {
    if (argument.isEmpty()) {
      throw new UserException("expected " + what);
    }
    return argument;
  }
}
