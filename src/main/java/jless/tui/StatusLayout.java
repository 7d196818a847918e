package jless.tui;

import java.util.ArrayList;
import java.util.List;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Style;

/**
 * Fits the parts of the status row into its width. A part is whole, ends in an ellipsis, or is left
 * out.
 */
final class StatusLayout {
  private static final int GAP = 2;
  private static final int LEAST_PATH = 20;

  /** How much a part matters. When room is short, the last go first. */
  enum Rank {
    PATH,
    POSITION,
    QUERY,
    ACTIVITY,
    RECORDS,
    WARNING,
    NAME,
    DETAIL
  }

  private static final class Part {
    final List<Glyph> glyphs;
    final Rank rank;
    final int least;
    final boolean keepsEnd;
    int cells;

    Part(List<Glyph> glyphs, Rank rank, int least, boolean keepsEnd) {
      this.glyphs = glyphs;
      this.rank = rank;
      this.least = Math.min(least, Glyphs.width(glyphs));
      this.keepsEnd = keepsEnd;
    }

    /** Takes up to so many more cells, if it is shown and needs them, and returns how many. */
    int grow(int room) {
      int more = cells == 0 ? 0 : Math.min(room, Glyphs.width(glyphs) - cells);
      cells += more;
      return more;
    }

    List<Glyph> fitted() {
      return keepsEnd ? Glyphs.cutStart(glyphs, cells) : Glyphs.cutEnd(glyphs, cells);
    }
  }

  private final int width;
  private final Part path;
  private final List<Part> notes = new ArrayList<>();

  /** The path goes on the left, and its end matters more than its start. */
  StatusLayout(int width, String path) {
    this.width = width;
    this.path =
        new Part(
            Glyphs.of(path), Rank.PATH, Math.max(Math.min(width, LEAST_PATH), width / 4), true);
  }

  /** Adds a part on the right that is shown whole or not at all. An empty one is left out. */
  void add(String text, Rank rank) {
    add(text, rank, Integer.MAX_VALUE, false);
  }

  /** Adds a part that may be cut down to {@code least} cells. */
  void add(String text, Rank rank, int least, boolean keepsEnd) {
    if (!text.isEmpty()) {
      notes.add(new Part(Glyphs.of(text), rank, least, keepsEnd));
    }
  }

  Line paint(Style style) {
    List<Part> byRank = new ArrayList<>(notes);
    byRank.add(path);
    byRank.sort((one, other) -> one.rank.compareTo(other.rank));
    // The details get only what is left when all the others are whole.
    int room = share(byRank.stream().filter(part -> part.rank != Rank.DETAIL).toList(), width);
    var _ = share(byRank.stream().filter(part -> part.rank == Rank.DETAIL).toList(), room);

    Line line = new Line(width).add(path.fitted(), style);
    List<Part> shown = notes.stream().filter(part -> part.cells > 0).toList();
    line.pad(
        line.room() - shown.stream().mapToInt(part -> GAP + Glyphs.width(part.fitted())).sum(),
        style);
    shown.forEach(part -> line.pad(GAP, style).add(part.fitted(), style));
    return line;
  }

  /** Gives each part the least that it needs, and then the rest; returns the room that is left. */
  private int share(List<Part> parts, int cells) {
    int room = cells;
    for (Part part : parts) {
      int needed = part.least + (part.equals(path) ? 0 : GAP);
      if (needed <= room) {
        part.cells = part.least;
        room -= needed;
      }
    }
    // The query is the last thing that the user changed, so it is the first to be made whole.
    for (Part part : parts) {
      room -= part.rank == Rank.QUERY ? part.grow(room) : 0;
    }
    for (Part part : parts) {
      room -= part.grow(room);
    }
    return room;
  }
}
