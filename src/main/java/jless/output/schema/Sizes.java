package jless.output.schema;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import jless.json.JsonPath;
import jless.json.Step;

/**
 * How many bytes the values at a path take, with the same for each path below it.
 *
 * @param step the path's last step, such as {@code .name}, {@code [*]} or {@code .*}; empty for the
 *     root
 * @param count how many values there are
 * @param largestRow where the largest of them starts
 * @param children the largest first
 * @param sealed whether its children are not known, as there were too many paths to keep them
 */
public record Sizes(
    String step, long bytes, long count, long largestRow, List<Sizes> children, boolean sealed) {
  static Sizes of(SchemaNode root) {
    return of("", root);
  }

  private static Sizes of(String step, SchemaNode node) {
    List<Sizes> children = new ArrayList<>();
    node.members.forEach(
        (key, member) ->
            children.add(of(JsonPath.write(new Step.Key(key), JsonPath.Notation.JQ), member)));
    if (node.anyMember != null) {
      children.add(of(".*", node.anyMember));
    }
    node.elements.forEach(element -> children.add(of("[*]", element)));
    children.sort(Comparator.comparingLong(child -> -child.bytes()));
    return new Sizes(step, node.bytes, node.count(), node.largestRow, children, node.sealed);
  }

  /**
   * Gives each path that has at least so many bytes, each before those below it.
   *
   * @param start the path of this one, which may be empty
   */
  public void forEach(String start, double leastBytes, BiConsumer<String, Sizes> action) {
    if (bytes >= leastBytes) {
      action.accept(start.startsWith(".") ? start : "." + start, this);
      children.forEach(child -> child.forEach(start + child.step(), leastBytes, action));
    }
  }
}
