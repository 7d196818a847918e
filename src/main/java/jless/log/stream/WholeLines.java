package jless.log.stream;

import java.util.Arrays;
import jless.format.Out;
import jless.json.PathWalker;
import jless.json.Records;
import jless.json.Value;
import jless.scan.page.Kind;

/** Visits the records and text lines of an input, with the pieces of a very long line joined. */
final class WholeLines implements PathWalker.Visitor {
  private final PathWalker.Visitor visitor;
  private final Out pieces = Out.inMemory();

  private WholeLines(PathWalker.Visitor visitor) {
    this.visitor = visitor;
  }

  /** Returns false if the visitor stopped. */
  static boolean forEach(Value input, PathWalker.Visitor visitor) {
    WholeLines lines = new WholeLines(visitor);
    return Records.forEach(input, lines)
        && (lines.pieces.size() == 0 || lines.visit(Value.ofText(new byte[0])));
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
    Value line = Value.ofText(Arrays.copyOf(pieces.array(), pieces.size()));
    pieces.clear();
    return visitor.visit(line);
  }
}
