package jless.search;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import jless.base.InputException;
import jless.base.Threads;
import jless.document.PageTable;
import jless.search.text.CanonicalText;
import jless.search.text.SearchWindows;

/**
 * Which bytes lie in matches, for the windows on the screen. They are worked out in the background,
 * so that a slow pattern never holds up a frame.
 */
public final class Highlights {
  private static final int CACHED_WINDOWS = 128;

  /** The bytes of one page that lie in a window's matches, counted from {@code base}. */
  private record Covered(int base, BitSet bytes) {}

  private final Search search;
  private final SearchWindows windows;
  private final Runnable onChange;
  private final LinkedHashMap<Integer, Map<Integer, Covered>> known =
      new LinkedHashMap<>(16, 1, true);

  /** The windows that are up to date or on their way. Others are shown stale, not to flicker. */
  private final Set<Integer> asked = new HashSet<>();

  private final Deque<Integer> wanted = new ArrayDeque<>();
  private boolean working;

  Highlights(Search search, SearchWindows windows, Runnable onChange) {
    this.search = search;
    this.windows = windows;
    this.onChange = onChange;
  }

  /** Whether the byte is in a match, as far as is known yet. */
  public synchronized boolean covers(PageTable table, int page, int position) {
    int window = windows.of(table, page, position);
    if (asked.add(window)) {
      wanted.remove(window);
      wanted.push(window);
      if (!working) {
        working = true;
        Threads.start("highlight", this::work);
      }
    }
    Covered covered = known.getOrDefault(window, Map.of()).get(page);
    return covered != null
        && position >= covered.base()
        && covered.bytes().get(position - covered.base());
  }

  synchronized void invalidate() {
    asked.clear();
  }

  private void work() {
    try {
      for (int window = next(); window >= 0; window = next()) {
        put(window, mark(window));
        onChange.run();
      }
    } catch (CancellationException | InputException _) {
      // The search is over. If it failed, its next jump says why.
    }
  }

  private synchronized int next() {
    working = !wanted.isEmpty();
    return working ? wanted.pop() : -1;
  }

  private synchronized void put(int window, Map<Integer, Covered> pages) {
    known.put(window, pages);
    if (known.size() > CACHED_WINDOWS) {
      asked.remove(known.pollFirstEntry().getKey());
    }
  }

  private Map<Integer, Covered> mark(int window) {
    return search.inWindow(
        window,
        (searcher, scope, carry) -> {
          Map<Integer, Covered> pages = new HashMap<>();
          if (carry == 0 && !searcher.mayMatch(scope.table(), window)) {
            return pages;
          }
          int[] edges = searcher.edges(scope.table(), window, carry, null);
          CanonicalText text = searcher.text();
          cover(text, text.ownStart(), text.ownStart() + carry, pages);
          for (int i = 0; i < edges.length; i += 2) {
            cover(text, edges[i], edges[i + 1], pages);
          }
          return pages;
        });
  }

  private static void cover(CanonicalText text, int start, int end, Map<Integer, Covered> pages) {
    for (int i = start; i < Math.min(end, text.ownEnd()); i++) {
      int origin = text.origin(i);
      if (origin >= 0) {
        Covered covered =
            pages.computeIfAbsent(text.pageNumber(i), _ -> new Covered(origin, new BitSet()));
        covered.bytes().set(origin - covered.base());
      }
    }
  }
}
