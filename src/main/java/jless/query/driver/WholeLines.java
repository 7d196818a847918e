package jless.query.driver;

import jless.json.PathWalker;
import jless.json.Value;
import jless.scan.page.Kind;
import jless.source.ScratchBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Passes on records and text lines, with the pieces of a very long line joined, on disk if need be.
 */
final class WholeLines implements PathWalker.Visitor {
  /** Positions in a value are ints, so a longer line still comes in pieces. */
  private static final int LONGEST_LINE = 1 << 30;

  private final PathWalker.Visitor visitor;

  /** It is never closed, as a stage may hold on to the line. Its file goes when it is collected. */
  private @Nullable ScratchBuffer pieces;

  WholeLines(PathWalker.Visitor visitor) {
    this.visitor = visitor;
  }

  /** Passes on a line that the input's end has cut off; returns false if the visitor stopped. */
  boolean finish() {
    return pieces == null || visit(Value.ofText(new byte[0]));
  }

  @Override
  public boolean visitOnward(Value value) {
    boolean isWhole = value.kind() != Kind.TEXT_PIECE && pieces == null;
    return isWhole ? visitor.visitOnward(value) : visit(value);
  }

  @Override
  public boolean visit(Value value) {
    if (value.kind() != Kind.TEXT_PIECE && pieces == null) {
      return visitor.visit(value);
    }
    ScratchBuffer line = pieces != null ? pieces : new ScratchBuffer();
    byte[] piece = value.token().toByteArray();
    line.append(piece, 0, piece.length);
    boolean goesOn = value.kind() == Kind.TEXT_PIECE && line.size() < LONGEST_LINE;
    pieces = goesOn ? line : null;
    return goesOn || visitor.visit(Value.ofText(value.kind(), line));
  }
}
