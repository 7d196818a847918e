package jless.output.schema;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a schema has folded maps, from some path down. It is immutable, so that the cores can fold
 * the same maps in their parts as they go, and need not make a path for each key.
 *
 * @param anyMember null unless the path is itself a map
 */
record KnownMaps(
    Map<String, KnownMaps> members, @Nullable KnownMaps anyMember, @Nullable KnownMaps element) {
  static final KnownMaps NONE = new KnownMaps(Map.of(), null, null);

  @SuppressWarnings("ReferenceEquality")
  static KnownMaps in(SchemaNode node) {
    Map<String, KnownMaps> members = new HashMap<>();
    node.members.forEach(
        (key, member) -> {
          KnownMaps below = in(member);
          if (below != NONE) {
            members.put(key, below);
          }
        });
    KnownMaps element = node.elements.isEmpty() ? NONE : in(node.elements.getFirst());
    KnownMaps anyMember =
        node.anyMember != null && node.members.isEmpty() ? in(node.anyMember) : null;
    if (members.isEmpty() && anyMember == null && element == NONE) {
      return NONE;
    }
    return new KnownMaps(members, anyMember, element);
  }

  /** Those under the member with a key, or with null under the elements. */
  KnownMaps below(@Nullable String key) {
    if (key == null) {
      return Objects.requireNonNullElse(element, NONE);
    }
    return anyMember != null ? anyMember : members.getOrDefault(key, NONE);
  }
}
