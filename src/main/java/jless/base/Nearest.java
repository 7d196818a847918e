package jless.base;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelled one was most likely meant to be. */
public final class Nearest {
  /** Longer names are compared by their ends alone, as the cost is the product of two lengths. */
  private static final int LONGEST = 100;

  private Nearest() {}

  /**
   * The first of the dotted names that is nearest to one; null if there are none. A name that only
   * lacks its parents, as {@code .status} does for {@code .http.status}, counts as one edit away.
   */
  public static @Nullable String among(Collection<String> names, String wanted) {
    String nearest = null;
    int least = Integer.MAX_VALUE;
    for (String name : names) {
      int withoutParents = 1 + distance(name.substring(Math.max(0, name.lastIndexOf('.'))), wanted);
      int distance = Math.min(distance(name, wanted), withoutParents);
      if (distance < least) {
        nearest = name;
        least = distance;
      }
    }
    return nearest;
  }

  /**
   * The insertions, deletions, changes and swaps of neighbours between two texts, ignoring case.
   */
  private static int distance(String one, String other) {
    String a = comparable(one);
    String b = comparable(other);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
        edits[i][j] =
            Math.min(edits[i - 1][j - 1] + change, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }

  private static String comparable(String name) {
    return name.substring(Math.max(0, name.length() - LONGEST)).toLowerCase(Locale.ROOT);
  }
}
