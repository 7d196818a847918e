package jless.scan.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jless.base.Literal;

/**
 * The members of each top-level object that a reader needs, as a tree of keys. The scan may leave
 * out the others where an object has a scalar at every leaf of the tree.
 */
public final class Projection {
  /** The key that leads here, with its quotes. */
  public final Literal key;

  /** Empty for a leaf. */
  public final Projection[] members;

  /** An object that starts with one of these keys stays whole. */
  public final Literal[] exceptions;

  private Projection(String key, List<List<String>> paths, List<String> exceptions) {
    Map<String, List<List<String>>> byKey = new LinkedHashMap<>();
    for (List<String> path : paths) {
      if (!path.isEmpty()) {
        byKey
            .computeIfAbsent(path.getFirst(), _ -> new ArrayList<>())
            .add(path.subList(1, path.size()));
      }
    }
    List<Projection> inside = new ArrayList<>();
    byKey.forEach((name, rests) -> inside.add(new Projection(name, rests, List.of())));
    this.key = quoted(key);
    this.members = inside.toArray(new Projection[0]);
    this.exceptions = exceptions.stream().map(Projection::quoted).toArray(Literal[]::new);
  }

  /**
   * The paths must be at most 64, their keys must need no escapes, and none may lead through the
   * end of another.
   */
  public static Projection of(List<List<String>> paths, List<String> exceptions) {
    return new Projection("", paths, exceptions);
  }

  private static Literal quoted(String key) {
    return new Literal(('"' + key + '"').getBytes(UTF_8));
  }
}
