package jless.view;

import jless.json.Text;
import jless.json.Value;

/** A key or a record's prefix as it is shown. */
public final class Label {

  private Label() {}

  /** The value's label; with {@code bare}, a key that is a name has no quotes. */
  public static Text of(Value value, boolean bare) {
    Text label = value.label();
    return bare && label.isBareKey() ? label.inner() : label;
  }
}
