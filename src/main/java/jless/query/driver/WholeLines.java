package jless.query.driver;

import jless.format.Out;
import jless.json.PathWalker;
import jless.json.Value;
import jless.scan.page.Kind;

/** Passes on records and text lines, with the pieces of a very long line joined. */
final class WholeLines implements PathWalker.Visitor {
  private final PathWalker.Visitor visitor;
  private final Out pieces = Out.inMemory();

  WholeLines(PathWalker.Visitor visitor) {
    this.visitor = visitor;
  }

  /** Passes on a line that the input's end has cut off; returns false if the visitor stopped. */
  boolean finish() {
    return pieces.size() == 0 || visit(Value.ofText(new byte[0]));
  }

  @Override
  public boolean visit(Value value) {
    if (value.kind() != Kind.TEXT_PIECE && pieces.size() == 0) {
      return visitor.visit(value);
    }
    value.token().write(pieces);
    if (value.kind() == Kind.TEXT_PIECE) {
      return true;
    }
    Value line = Value.ofText(pieces.toByteArray());
    pieces.clear();
    return visitor.visit(line);
  }
}
