package jless.jq.node;

import com.fasterxml.jackson.databind.JsonNode;
import net.thisptr.jackson.jq.exception.JsonQueryException;

/** An error that a program can catch. Programs use errors to branch, so it has no stack trace. */
public final class JqError extends JsonQueryException {
  private static final long serialVersionUID = 1;
  private static final int QUOTED_BYTES = 11;

  private final transient JsonNode value;

  public JqError(String message) {
    this(Nodes.text(message));
  }

  /** An error whose {@code catch} is given this value. */
  public JqError(JsonNode value) {
    super("");
    this.value = value;
  }

  /** Such as {@code number (1) has no keys}. */
  public static JqError about(JsonNode node, String problem) {
    return new JqError(describe(node) + " " + problem);
  }

  public static JqError about(JsonNode left, JsonNode right, String problem) {
    return new JqError(describe(left) + " and " + describe(right) + " " + problem);
  }

  public static JqError cannotIndex(JsonNode container, JsonNode key) {
    String what = key.isTextual() ? NodeWriter.toJson(key) : Nodes.type(key);
    return new JqError("Cannot index " + Nodes.type(container) + " with " + what);
  }

  /** A value's type and how it starts, however large it is. */
  public static String describe(JsonNode node) {
    return Nodes.type(node) + " (" + NodeWriter.clipped(node, QUOTED_BYTES) + ")";
  }

  @Override
  public JsonNode getMessageAsJsonNode() {
    return value;
  }

  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
