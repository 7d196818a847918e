package jless.output.table;

import java.util.ArrayList;
import java.util.List;
import jless.json.Step;
import jless.json.Value;
import jless.scan.page.Kind;

/** Divides a record into the values that get a column each. */
final class Cells {
  /** An object that lies deeper than this in a record is one cell. */
  private static final int DEEPEST = 4;

  /** Is shown a cell and the steps to it, and returns whether to go on. */
  interface Visitor {
    boolean visit(List<Step> path, Value cell);
  }

  private Cells() {}

  /** A scalar is one cell with no steps. So is an array, unless {@code nested}. */
  static void forEach(Value record, boolean nested, Visitor visitor) {
    Kind kind = record.kind();
    if (kind.isObject() || (nested && kind.isArray())) {
      var _ = visitChildren(record, new ArrayList<>(), nested ? DEEPEST : 1, visitor);
    } else if (!kind.isText()) {
      var _ = visitor.visit(List.of(), record);
    }
  }

  private static boolean visitChildren(
      Value container, List<Step> path, int deepest, Visitor visitor) {
    long index = 0;
    for (Value child = container.firstChild(); child != null; child = child.next()) {
      path.add(child.hasKey() ? new Step.Key(child.key()) : new Step.Index(index++));
      boolean goOn =
          (child.kind() == Kind.OBJECT && path.size() < deepest)
              ? visitChildren(child, path, deepest, visitor)
              : visitor.visit(path, child);
      if (!goOn) {
        return false;
      }
      path.removeLast();
    }
    return true;
  }
}
