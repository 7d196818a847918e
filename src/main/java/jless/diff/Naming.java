package jless.diff;

import java.util.List;
import java.util.stream.LongStream;
import jless.diff.align.HashIndex;
import jless.diff.align.Hunks;
import jless.diff.align.Unmatched;
import jless.json.Value;
import jless.records.InputRecord;
import org.jspecify.annotations.Nullable;

/** Chooses what names the unmatched elements of one list, and gives them their names. */
final class Naming {
  /**
   * Beside the unmatched ones, a name must be unique among this many of the first, or a megabyte of
   * them.
   */
  private static final int SAMPLE = 1000;

  private static final long SAMPLE_BYTES = 1 << 20;

  private final Comparison comparison;
  private final Place list;
  private final Hunks hunks;

  Naming(Comparison comparison, Place list, Hunks hunks) {
    this.comparison = comparison;
    this.list = list;
    this.hunks = hunks;
  }

  /** Null if nothing names them; they then have no names. */
  @Nullable Identity choose() {
    Identity given = comparison.givenKey();
    if (given != null) {
      Outcome outcome = name(given, true);
      if (outcome != Outcome.NONE_HAS_IT) {
        comparison.noteKeyUsed(list, outcome == Outcome.UNIQUE);
        return given;
      }
    }
    for (Identity usual : usualOfFirst()) {
      if (!usual.isIgnoredAt(list.ignored()) && name(usual, false) == Outcome.UNIQUE) {
        return usual;
      }
    }
    for (Unmatched side : List.of(hunks.olds, hunks.news)) {
      LongStream.range(0, side.size()).forEach(child -> side.setName(child, Unmatched.UNKNOWN));
    }
    return null;
  }

  /** What naming the elements has shown. The later ones are the worse. */
  private enum Outcome {
    NONE_HAS_IT,
    UNIQUE,
    UNFIT
  }

  private List<Identity> usualOfFirst() {
    boolean hasNew = hunks.news.size() > 0;
    Unmatched children = hasNew ? hunks.news : hunks.olds;
    Side side = hasNew ? comparison.newer() : comparison.older();
    for (long child = 0; child < Math.min(children.size(), SAMPLE); child++) {
      Value element = side.valueAt(children.row(child));
      if (!element.kind().isText()) {
        return Identity.usualOf(element);
      }
    }
    return List.of();
  }

  /**
   * An identity that the user has given is kept to even where it is unfit, and some may lack it.
   */
  private Outcome name(Identity identity, boolean isGiven) {
    Outcome ofOlds =
        new OneSide(comparison.older(), hunks.olds, identity, isGiven).name(list.oldRow());
    if (ofOlds == Outcome.UNFIT && !isGiven) {
      return ofOlds;
    }
    Outcome ofNews =
        new OneSide(comparison.newer(), hunks.news, identity, isGiven).name(list.newRow());
    return ofOlds.compareTo(ofNews) > 0 ? ofOlds : ofNews;
  }

  private static final class OneSide {
    private final Side side;
    private final Unmatched children;
    private final Identity identity;
    private final boolean isGiven;
    private Outcome outcome = Outcome.NONE_HAS_IT;

    OneSide(Side side, Unmatched children, Identity identity, boolean isGiven) {
      this.side = side;
      this.children = children;
      this.identity = identity;
      this.isGiven = isGiven;
    }

    Outcome name(long listRow) {
      try (HashIndex rowsByName = new HashIndex()) {
        if (!isGiven) {
          sample(listRow, rowsByName);
        }
        for (long child = 0;
            child < children.size() && (isGiven || outcome != Outcome.UNFIT);
            child++) {
          children.setName(child, nameOf(children.row(child), rowsByName));
        }
      }
      return outcome;
    }

    private void sample(long listRow, HashIndex rowsByName) {
      Cursor cursor = new Cursor(side.document(), listRow);
      long end = cursor.isAtEnd() ? 0 : cursor.offset() + SAMPLE_BYTES;
      while (outcome != Outcome.UNFIT
          && cursor.index() < SAMPLE
          && !cursor.isAtEnd()
          && cursor.offset() < end) {
        var _ = nameOf(cursor.row(), rowsByName);
        cursor.next();
      }
    }

    private long nameOf(long row, HashIndex rowsByName) {
      InputRecord element = side.recordAt(row);
      long name = element.isText() ? Unmatched.UNKNOWN : identity.hashOf(element, side.hasher);
      if (name == Unmatched.UNKNOWN) {
        if (!isGiven && !element.isText()) {
          outcome = Outcome.UNFIT;
        }
        return name;
      }
      long earlier = rowsByName.put(name, row);
      boolean isRepeated = earlier != HashIndex.NONE && earlier != row;
      outcome = isRepeated || outcome == Outcome.UNFIT ? Outcome.UNFIT : Outcome.UNIQUE;
      return name;
    }
  }
}
