package jless.view;

import jless.document.Document;
import jless.json.DocumentPaths;
import jless.json.JsonPath;
import org.jspecify.annotations.Nullable;

/**
 * A rule: within one container, or the whole document, the containers at some depths are collapsed
 * or expanded.
 *
 * @param opener of the container, which itself counts as within; or {@link Document#NONE}
 * @param path to the opener, by which the rule finds it again after a reload
 */
public record Fold(long opener, JsonPath path, int minDepth, int maxDepth, boolean collapsed) {
  static Fold everywhere(int minDepth, int maxDepth, boolean collapsed) {
    return new Fold(Document.NONE, JsonPath.ROOT, minDepth, maxDepth, collapsed);
  }

  /** The same rule in a reloaded document; null if its container is gone. */
  public @Nullable Fold in(Document document) {
    if (opener == Document.NONE) {
      return this;
    }
    long row = DocumentPaths.find(document, Document.NONE, path.steps());
    boolean there = row != Document.NONE && document.kind(row).isOpener();
    return there ? new Fold(row, path, minDepth, maxDepth, collapsed) : null;
  }

  /** Whether nothing is left of an earlier rule's effect once this one applies. */
  boolean overrides(Fold earlier) {
    return (opener == Document.NONE || opener == earlier.opener)
        && minDepth <= earlier.minDepth
        && maxDepth >= earlier.maxDepth;
  }
}
