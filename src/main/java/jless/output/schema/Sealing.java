package jless.output.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes room in a schema of sizes by giving up the paths inside its smallest containers. */
final class Sealing {
  /** The first containers to be sealed are those with fewer bytes; the limit then doubles. */
  private static final long SMALLEST = 64;

  /**
   * The object that is being read may turn out to be a map, and a seal in one member would then
   * hold for all. So what is in it must be this many times smaller to be sealed.
   */
  private static final int CAUTION = 64;

  private final List<@Nullable SchemaNode> unfinished;

  /** {@code unfinished} are the nodes, by depth, whose bytes are not all known yet. */
  Sealing(List<@Nullable SchemaNode> unfinished) {
    this.unfinished = unfinished;
  }

  /**
   * If there are too many paths, leaves about half as many as there may be. Returns their number.
   */
  long fit(SchemaNode root, long mostPaths) {
    long paths = pathsBelow(root);
    long wanted = paths > mostPaths ? mostPaths / 2 : paths;
    for (long bytes = SMALLEST; paths > wanted && bytes > 0; bytes *= 2) {
      sealSmallerThan(bytes, root, 0);
      paths = pathsBelow(root);
    }
    return paths;
  }

  private static long pathsBelow(SchemaNode node) {
    long paths = 0;
    for (SchemaNode child : node.children()) {
      paths += 1 + pathsBelow(child);
    }
    return paths;
  }

  private void sealSmallerThan(long bytes, SchemaNode node, int depth) {
    boolean isOpen = depth < unfinished.size() && node.equals(unfinished.get(depth));
    List<SchemaNode> children = node.children();
    if (node.bytes < bytes && !children.isEmpty() && !isOpen) {
      node.seal();
      return;
    }
    boolean mayBecomeMap = isOpen && depth == unfinished.size() - 1 && !node.members.isEmpty();
    for (SchemaNode child : children) {
      sealSmallerThan(mayBecomeMap ? bytes / CAUTION : bytes, child, depth + 1);
    }
  }
}
