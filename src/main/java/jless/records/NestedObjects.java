package jless.records;

import java.util.function.Predicate;
import jless.json.Value;

/** The objects at every depth of a record, each taken as a record itself. */
public final class NestedObjects {
  private NestedObjects() {}

  /** Whether the record, or any object inside it, passes a test. */
  public static boolean any(InputRecord record, Predicate<InputRecord> test) {
    return test.test(record) || anyInside(record, record.value(), test);
  }

  private static boolean anyInside(
      InputRecord record, Value container, Predicate<InputRecord> test) {
    for (Value child = container.firstChild(); child != null; child = child.next()) {
      if ((child.kind().isObject() && test.test(record.part(child)))
          || anyInside(record, child, test)) {
        return true;
      }
    }
    return false;
  }
}
