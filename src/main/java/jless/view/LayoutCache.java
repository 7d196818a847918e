package jless.view;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import jless.diff.WordDiff;
import jless.output.log.FileLabels;
import jless.output.log.LogRenderer;
import jless.output.table.Columns;
import jless.records.Field;
import org.jspecify.annotations.Nullable;

/** What has been worked out about the rows on the screen. All of it can be worked out again. */
final class LayoutCache {
  private static final int MOST_ROWS = 512;

  final Map<Long, Preview> previews = new HashMap<>();
  final Map<Long, Long> indexes = new HashMap<>();

  final Map<Long, Map<Field, Cell>> cells = new HashMap<>();
  final Map<Long, StyledText> styledTexts = new HashMap<>();
  final Map<Long, WordDiff> wordDiffs = new HashMap<>();
  final Map<CommentLines.CacheKey, CommentLines> comments = new HashMap<>();
  final LinkedHashMap<Wrapping.CacheKey, int[]> lineStarts = new LinkedHashMap<>(16, 1, true);
  @Nullable LogRenderer renderer;
  @Nullable FileLabels fileLabels;
  private final Set<Long> covered = new HashSet<>();
  private Columns covering = Columns.NONE;

  /** The records that are known to have no field which some columns lack. */
  @SuppressWarnings("ReferenceEquality") // Comparing thousands of columns would cost what is saved.
  Set<Long> coveredBy(Columns columns) {
    if (columns != covering) {
      covering = columns;
      covered.clear();
    }
    return covered;
  }

  /** Forgets the rows, if the document has changed or there are too many of them. */
  void trim(boolean changed) {
    if (changed) {
      comments.clear();
    }
    if (changed
        || previews.size() + indexes.size() + styledTexts.size() + cells.size() + wordDiffs.size()
            > MOST_ROWS) {
      previews.clear();
      indexes.clear();
      styledTexts.clear();

      cells.clear();
      wordDiffs.clear();
      covered.clear();
    }
  }

  /** One command may pass thousands of rows, so this cache is trimmed as it grows. */
  void keepComments(CommentLines.CacheKey key, CommentLines lines) {
    if (comments.size() > MOST_ROWS) {
      comments.clear();
    }
    comments.put(key, lines);
  }
}
