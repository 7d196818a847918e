package jless.view;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import jless.document.Row;
import jless.format.Glyph;
import jless.format.Glyphs;

/**
 * Where the lines of a wrapped row start. A long text is laid out a block at a time, and each block
 * starts a line, so no line depends on more than its own block.
 */
final class Wrapping {
  private static final int BLOCK = 1 << 15;
  private static final int CACHED_BLOCKS = 512;

  private record Key(long row, int block, int length, int firstWidth, int width) {}

  private final View view;
  private final LinkedHashMap<Key, int[]> cache = new LinkedHashMap<>(16, 1, true);

  Wrapping(View view) {
    this.view = view;
  }

  void forget() {
    cache.clear();
  }

  /** The offset of the row's next line, or -1. */
  int after(Place place) {
    Row row = view.document.row(place.row());
    Body body = view.rows.wrappedBody(row);
    if (body == null) {
      return -1;
    }
    int block = blockOf(body, place.offset());
    for (int start : starts(row, body, block)) {
      if (start > place.offset()) {
        return start;
      }
    }
    int next = blockStart(body, block + 1);
    return next < body.to() - body.from() ? next : -1;
  }

  /** The line that holds an offset; the last one if the offset is beyond the row. */
  Place lineAt(long number, int offset) {
    Row row = view.document.row(number);
    Body body = offset == 0 || !view.display.wrap() ? null : view.rows.wrappedBody(row);
    if (body == null) {
      return Place.of(number);
    }
    int within = Math.min(offset, Math.max(0, body.to() - body.from() - 1));
    int[] starts = starts(row, body, blockOf(body, within));
    int found = Arrays.binarySearch(starts, within);
    return new Place(number, starts[found >= 0 ? found : -found - 2]);
  }

  private static int blockOf(Body body, int offset) {
    int block = offset / BLOCK;
    return offset >= blockStart(body, block + 1) && offset < body.to() - body.from()
        ? block + 1
        : block;
  }

  private static int blockStart(Body body, int block) {
    long offset = (long) block * BLOCK;
    int length = body.to() - body.from();
    return offset >= length
        ? length
        : body.characterStart(body.from() + (int) offset) - body.from();
  }

  private int[] starts(Row row, Body body, int block) {
    int width = view.rows.continuationRoom(row);
    Key key =
        new Key(
            row.number(),
            block,
            body.to() - body.from(),
            block == 0 ? view.rows.valueRoom(row) : width,
            width);
    int[] starts = cache.get(key);
    if (starts == null) {
      int from = blockStart(body, block);
      byte[] bytes =
          body.page().copy(body.from() + from, body.from() + blockStart(body, block + 1));
      starts = layOut(Glyphs.of(bytes, from, body.wrappedSpelling(), Integer.MAX_VALUE), from, key);
      cache.put(key, starts);
      if (cache.size() > CACHED_BLOCKS) {
        cache.pollFirstEntry();
      }
    }
    return starts;
  }

  /** Breaks after a space where it can, and anywhere in a word that is wider than a line. */
  private static int[] layOut(List<Glyph> glyphs, int from, Key key) {
    IntStream.Builder starts = IntStream.builder().add(from);
    for (int first = 0, room = key.firstWidth(); first < glyphs.size(); room = key.width()) {
      int end = first;
      int afterSpace = first;
      boolean broken = false;
      for (int used = 0; end < glyphs.size() && !broken; end++) {
        Glyph glyph = glyphs.get(end);
        boolean space = glyph.text().equals(" ");
        used += glyph.width();
        // A space may hang over the edge, and a line takes one glyph however narrow it is.
        if (used > room + (space ? 1 : 0) && end > first && !glyph.isLineBreak()) {
          end = afterSpace > first ? afterSpace : end;
          break;
        }
        afterSpace = space ? end + 1 : afterSpace;
        broken = glyph.isLineBreak();
      }
      if (end < glyphs.size()) {
        starts.add(glyphs.get(end).from());
      }
      first = end;
    }
    return starts.build().toArray();
  }
}
