package jless.jq.eval;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;

/** Leaves a generator early. No {@code try} catches it. */
public final class EarlyExit extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Work that can be left by throwing what it is given. */
  public interface Block {
    void run(EarlyExit exit) throws JsonQueryException;
  }

  private EarlyExit() {
    super(null, null, false, false);
  }

  /** Runs a block, and returns whether it was left early. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean from(Block block) throws JsonQueryException {
    EarlyExit own = new EarlyExit();
    try {
      block.run(own);
      return false;
    } catch (EarlyExit exit) {
      if (exit != own) {
        throw exit;
      }
      return true;
    }
  }

  /** The first output of an expression; null if it has none. */
  public static @Nullable JsonNode first(Expression expression, Scope scope, JsonNode in)
      throws JsonQueryException {
    List<JsonNode> found = new ArrayList<>(1);
    from(
        exit ->
            expression.apply(
                scope,
                in,
                value -> {
                  found.add(value);
                  throw exit;
                }));
    return found.isEmpty() ? null : found.getFirst();
  }
}
