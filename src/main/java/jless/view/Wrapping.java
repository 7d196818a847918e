package jless.view;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.IntStream;
import jless.document.Row;
import jless.format.Glyph;
import jless.json.Text;

/**
 * Where the lines of a wrapped row start. A long text is laid out a block at a time, and each block
 * starts a line, so no line depends on more than its own block.
 */
final class Wrapping {
  private static final int BLOCK = 1 << 15;
  private static final int CACHED_BLOCKS = 512;

  /** All that the layout of a block depends on. */
  record CacheKey(long row, int block, int length, int firstWidth, int width) {}

  private Wrapping() {}

  /** The offset of the row's next line, or -1. */
  static int after(View view, ScreenLine line) {
    Row row = view.document().row(line.row());
    Text text = view.painter().wrappedText(row);
    if (text == null) {
      return -1;
    }
    int block = blockOf(text, line.offset());
    for (int start : starts(view, row, text, block)) {
      if (start > line.offset()) {
        return start;
      }
    }
    int next = blockStart(text, block + 1);
    return next < text.length() ? next : -1;
  }

  /** The line that holds an offset; the last one if the offset is beyond the row. */
  static ScreenLine lineAt(View view, long number, int offset) {
    Row row = view.document().row(number);
    Text text = offset == 0 || !view.display().wrap() ? null : view.painter().wrappedText(row);
    if (text == null) {
      return ScreenLine.of(number);
    }
    int within = Math.min(offset, Math.max(0, text.length() - 1));
    int[] starts = starts(view, row, text, blockOf(text, within));
    int found = Arrays.binarySearch(starts, within);
    return new ScreenLine(number, starts[found >= 0 ? found : -found - 2]);
  }

  private static int blockOf(Text text, int offset) {
    int block = offset / BLOCK;
    return offset >= blockStart(text, block + 1) && offset < text.length() ? block + 1 : block;
  }

  private static int blockStart(Text text, int block) {
    long offset = (long) block * BLOCK;
    int length = text.length();
    return offset >= length
        ? length
        : text.characterStart(text.from() + (int) offset) - text.from();
  }

  private static int[] starts(View view, Row row, Text text, int block) {
    LinkedHashMap<CacheKey, int[]> cache = view.cache.lineStarts;
    int width = view.painter().continuationRoom(row);
    CacheKey key =
        new CacheKey(
            row.number(),
            block,
            text.length(),
            block == 0 ? view.painter().valueRoom(row) : width,
            width);
    int[] starts = cache.get(key);
    if (starts == null) {
      int from = blockStart(text, block);
      Text part = text.slice(text.from() + from, text.from() + blockStart(text, block + 1));
      starts = layOut(part.wrappedGlyphs(Integer.MAX_VALUE), from, text.from(), key);
      cache.put(key, starts);
      if (cache.size() > CACHED_BLOCKS) {
        cache.pollFirstEntry();
      }
    }
    return starts;
  }

  private static int[] layOut(List<Glyph> glyphs, int from, int base, CacheKey key) {
    IntStream.Builder starts = IntStream.builder().add(from);
    for (int end = lineEnd(glyphs, 0, key.firstWidth());
        end < glyphs.size();
        end = lineEnd(glyphs, end, key.width())) {
      starts.add(glyphs.get(end).from() - base);
    }
    return starts.build().toArray();
  }

  /**
   * The index after the last glyph of the line that starts at {@code first}. It breaks after a
   * space where it can, and anywhere in a word that is wider than a line.
   */
  static int lineEnd(List<Glyph> glyphs, int first, int room) {
    int afterSpace = first;
    for (int end = first, used = 0; end < glyphs.size(); end++) {
      Glyph glyph = glyphs.get(end);
      boolean space = glyph.text().equals(" ");
      used += glyph.width();
      if (glyph.isLineBreak()) {
        return end + 1;
      }
      // A space may hang over the edge, and a line takes one glyph however narrow it is.
      if (used > room + (space ? 1 : 0) && end > first) {
        return afterSpace > first ? afterSpace : end;
      }
      if (space) {
        afterSpace = end + 1;
      }
    }
    return glyphs.size();
  }
}
