package jless.diff;

import java.util.regex.Pattern;
import jless.base.InputException;
import jless.diff.align.HashIndex;
import jless.diff.align.Hunks;
import jless.diff.align.Pairing;
import jless.diff.align.Resemblance;
import jless.diff.align.Unmatched;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** Pairs the children in the hunks of one container, and tells what has become of each. */
final class HunkReport implements AutoCloseable {
  private static final int JUDGED_BYTES = 1 << 16;
  private static final Pattern OBJECT_OR_CLOSERS =
      Pattern.compile("\\s*+(?:\\[\\s*+)?\\{\\s*+(?:\"|$)|\\s*+[]}][]},\\s]*+$");
  private static final Pattern START_OF_JSON = Pattern.compile("\\{\"|^\\s*+\\[");

  final Hunks hunks = new Hunks();

  /** Whether some of the children have text before them on their lines. */
  boolean hasPrefixes;

  private final Comparison comparison;
  private final Place container;
  private final boolean haveKeys;
  private final Unmatched olds = hunks.olds;
  private final Unmatched news = hunks.news;
  private final Pairing pairing = new Pairing(hunks);
  private @Nullable Identity identity;

  // The hashes of the children that were told of in haste as removed, and as added.
  private @Nullable HashIndex removedInHaste;
  private @Nullable HashIndex addedInHaste;

  HunkReport(Comparison comparison, Place container, boolean haveKeys) {
    this.comparison = comparison;
    this.container = container;
    this.haveKeys = haveKeys;
  }

  /** Tells of the hunks at the end of the container. */
  void tell() {
    pair();
    tellPaired();
  }

  /**
   * Tells of the hunks so far, unless a child in them may yet find its partner. A hasty comparison
   * does not wait for that.
   */
  void tellEarly() {
    pair();
    if (hunks.areAllPaired()) {
      tellPaired();
    } else if (comparison.isHasty()) {
      if (removedInHaste == null) {
        removedInHaste = new HashIndex();
        addedInHaste = new HashIndex();
      }
      tellPaired();
    } else {
      hunks.unpair();
    }
  }

  private void pair() {
    if (haveKeys) {
      pairing.byName();
      pairing.findMoves();
      return;
    }
    identity = new Naming(comparison, container, hunks).choose();
    if (identity == null && !container.unordered) {
      pairing.inOrder();
    }
    pairing.byContent();
    if (identity != null) {
      pairing.byName();
    }
    refuseBrokenRecords(olds, comparison.older());
    refuseBrokenRecords(news, comparison.newer());
    pairing.findMoves();
    Resemblance resemblance =
        new Resemblance(
            hunks,
            row -> featuresAt(comparison.older(), row),
            row -> featuresAt(comparison.newer(), row));
    // A lone pair may not have been hashed, and so may be equal.
    if (container.unordered && !(olds.size() == 1 && news.size() == 1)) {
      resemblance.anywhere();
    } else {
      resemblance.inPlace();
    }
  }

  private long[] featuresAt(Side side, long row) {
    return side.hasher.featuresOf(side.valueAt(row), container.ignored());
  }

  /** In a log, a record that is cut short is a text line, and would pass for a change. */
  private void refuseBrokenRecords(Unmatched children, Side side) {
    for (long child = 0; container.parent() == null && child < children.size(); child++) {
      Value line = children.isPaired(child) ? null : side.valueAt(children.row(child));
      if (line != null
          && line.kind().isText()
          && isBrokenRecord(line.token().head(JUDGED_BYTES).toString())) {
        side.check();
        throw new InputException(side.locate(line.row()) + ": a record is broken or cut short");
      }
    }
  }

  /** Whether a text line starts as an object does, leaves JSON open, or only closes some. */
  private static boolean isBrokenRecord(String line) {
    long open =
        line.chars().map(c -> c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0).sum();
    return OBJECT_OR_CLOSERS.matcher(line).lookingAt()
        || (open > 0 && START_OF_JSON.matcher(line).find());
  }

  private void tellPaired() {
    if (removedInHaste != null && addedInHaste != null) {
      noteHaste(olds, removedInHaste, addedInHaste);
      noteHaste(news, addedInHaste, removedInHaste);
    }
    hunks.forEach(this::tell);
    hunks.clear();
  }

  private void noteHaste(Unmatched children, HashIndex own, HashIndex others) {
    for (long child = 0; child < children.size(); child++) {
      long hash =
          children.name(child) != Unmatched.UNKNOWN
              ? children.name(child)
              : children.content(child);
      if (others.get(hash) != HashIndex.NONE) {
        comparison.regretHaste();
      }
      if (!children.isPaired(child)) {
        var _ = own.put(hash, 0);
      }
    }
  }

  /** What has left a place is told before what has come to it. */
  private void tell(Hunks.Hunk hunk) {
    long old = hunk.oldFrom();
    for (long young = hunk.newFrom(); young <= hunk.newTo(); young++) {
      boolean isEnd = young == hunk.newTo();
      long row = isEnd ? hunk.nextRow() : news.row(young);
      long index = isEnd ? hunk.nextIndex() : news.index(young);
      for (; old < hunk.oldTo() && !olds.stays(old); old++) {
        tellGone(old, new Place.Position(false, row, index));
      }
      if (!isEnd) {
        old += news.stays(young) ? 1 : 0;
        tellPresent(young);
      }
    }
  }

  private void tellGone(long old, Place.Position gap) {
    if (!olds.isPaired(old)) {
      comparison.tell(
          DiffListener.Op.REMOVE, container.child(positionOf(olds, old), gap, identity));
    } else if (!container.unordered) {
      comparison.vacate(container, gap);
    }
  }

  private void tellPresent(long young) {
    long old = news.partner(young);
    if (old == Unmatched.NONE) {
      comparison.tell(
          DiffListener.Op.ADD,
          container.child(Place.Position.NOWHERE, positionOf(news, young), identity));
      return;
    }
    if (hasPrefixes) {
      comparison.notePrefixes(
          comparison.older().valueAt(olds.row(old)), comparison.newer().valueAt(news.row(young)));
    }
    boolean hasMoved = !news.stays(young) && !container.unordered;
    boolean mayDiffer = !pairing.areEqual(old, young);
    if (hasMoved || mayDiffer) {
      Place place = container.child(positionOf(olds, old), positionOf(news, young), identity);
      if (hasMoved) {
        comparison.tell(DiffListener.Op.MOVE, place);
      }
      if (mayDiffer) {
        comparison.compare(place);
      }
    }
  }

  private static Place.Position positionOf(Unmatched children, long child) {
    return new Place.Position(true, children.row(child), children.index(child));
  }

  @Override
  public void close() {
    hunks.close();
    if (removedInHaste != null && addedInHaste != null) {
      removedInHaste.close();
      addedInHaste.close();
    }
  }
}
