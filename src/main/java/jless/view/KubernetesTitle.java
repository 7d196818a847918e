package jless.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import jless.document.Document;
import jless.document.Row;
import jless.json.Value;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** Names a Kubernetes object by its kind and name, which tell it from its neighbours. */
final class KubernetesTitle {
  /** Further members are not looked at, as each may lie in another page. */
  private static final int MOST_MEMBERS = 16;

  private KubernetesTitle() {}

  /** The rows of the object's {@code kind} and {@code metadata.name}; none if it lacks either. */
  static List<Row> of(Document document, Row opener) {
    if (member(document, opener, "apiVersion", 1) == null
        && member(document, opener, "kind", 1) == null) {
      return List
          .of(); // One of these comes first, whether the keys are sorted or in the usual order.
    }
    Row kind = member(document, opener, "kind", MOST_MEMBERS);
    Row metadata = member(document, opener, "metadata", MOST_MEMBERS);
    Row name = metadata == null ? null : member(document, metadata, "name", MOST_MEMBERS);
    return kind != null && name != null && kind.kind() == Kind.STRING && name.kind() == Kind.STRING
        ? List.of(kind, name)
        : List.of();
  }

  /** Looks among the first members that have arrived. */
  private static @Nullable Row member(Document document, Row opener, String key, int most) {
    long next = opener.kind() == Kind.OBJECT ? opener.number() + 1 : 0;
    for (int i = 0; i < most && next > 0 && next < document.rows(); i++) {
      Row child = document.row(next);
      if (child.kind().isCloser()) {
        return null;
      }
      if (Value.of(child).keyIs(key.getBytes(UTF_8))) {
        return child;
      }
      next = i + 1 < most ? document.valueEnd(next) + 1 : 0;
    }
    return null;
  }
}
