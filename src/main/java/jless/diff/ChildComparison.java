package jless.diff;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.SequencedSet;
import jless.diff.align.AnchorSearch;
import jless.diff.align.Hunks;
import jless.diff.align.Unmatched;
import jless.document.Document;
import jless.json.Step;
import jless.json.Value;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Compares the children of two objects or two lists. It walks both in step past what is equal, by
 * their bytes if it can and else by their hashes, and collects only the hunks in between.
 */
final class ChildComparison {
  /**
   * Two lists are in step again after this many equal elements; two objects after one equal key.
   */
  private static final int ANCHOR = 8;

  /** From its first difference on, a shorter list is one hunk, which gives the best alignment. */
  private static final long SHORT_LIST = 1 << 20;

  /** A longer object is not looked through for repeated keys, as that takes a pass of its own. */
  private static final long SHORT_OBJECT = 1 << 16;

  /** Hunks that are this far behind are told, if they can be, so that the first comes early. */
  private static final long HORIZON = 8 << 20;

  /** Fewer equal bytes than this are not worth a look in the index. */
  private static final int SHORTEST_SKIP = 24;

  /** With more unmatched members than this, it costs less to hash each than to come back to it. */
  private static final int FEW_MEMBERS = 2000;

  private final Comparison comparison;
  private final Place place;
  private final Side older;
  private final Side newer;
  private final Cursor old;
  private final Cursor young;

  /** Whether the children are paired by their keys. */
  private final boolean haveKeys;

  private @Nullable HunkReport report;

  /** From this offset in the new input on, the hunks are due to be told. */
  private long due = Long.MAX_VALUE;

  ChildComparison(Comparison comparison, Place place) {
    this.comparison = comparison;
    this.place = place;
    this.older = comparison.older();
    this.newer = comparison.newer();
    this.old = new Cursor(older.document(), place.oldRow());
    this.young = new Cursor(newer.document(), place.newRow());
    this.haveKeys =
        place.newRow() == Document.NONE
            ? areMembers(old, older) || areMembers(young, newer)
            : newer.document().kind(place.newRow()).isObject();
    place.unordered = haveKeys || comparison.ignoresOrder();
  }

  /** Whether the records that a query has chosen are the members of a map. */
  private static boolean areMembers(Cursor first, Side side) {
    ChosenRecords chosen = side.chosen();
    return chosen != null && !first.isAtEnd() && chosen.keyAt(first.offset()) != null;
  }

  void run() {
    try {
      while (true) {
        skipEqualBytes();
        boolean hasOld = skipIgnored(old);
        boolean hasNew = skipIgnored(young);
        if (!hasOld && !hasNew) {
          break;
        }
        if (hasNew && young.offset() >= due) {
          tellEarly();
        }
        if (!hasOld || !hasNew || !(haveKeys ? passMembers() : passElements())) {
          collectHunk();
        }
      }
      if (hasHunks()) {
        report().tell();
      }
      comparison.leave(place, new Place.Position(false, young.row(), young.index()));
    } finally {
      if (report != null) {
        report.close();
      }
    }
  }

  private HunkReport report() {
    if (report == null) {
      report = new HunkReport(comparison, place, haveKeys);
    }
    return report;
  }

  private boolean hasHunks() {
    return report != null && !report.hunks.isEmpty();
  }

  private void tellEarly() {
    due = Long.MAX_VALUE;
    report().tellEarly();
    reach();
  }

  private void reach() {
    if (!hasHunks()) {
      comparison.reach(place, here(young));
    }
  }

  /** It goes a horizon at a time, so that the listener can keep up. */
  private void skipEqualBytes() {
    // The keys of chosen records are not among their bytes.
    if (haveKeys && place.newRow() == Document.NONE) {
      return;
    }
    long limit = HORIZON;
    while (!old.isAtEnd() && !young.isAtEnd()) {
      long equal = comparison.equalBytes().lengthAt(old.offset(), young.offset(), limit);
      boolean skipped = equal >= SHORTEST_SKIP && Cursor.skipBoth(old, young, equal);
      if (equal < limit) {
        return;
      }
      limit = skipped ? HORIZON : 2 * limit;
      if (due != Long.MAX_VALUE) {
        tellEarly();
      } else {
        reach();
      }
    }
  }

  /** Returns whether there is a child then. */
  private boolean skipIgnored(Cursor cursor) {
    while (!cursor.isAtEnd() && isIgnored(cursor)) {
      cursor.next();
    }
    return !cursor.isAtEnd();
  }

  /** A blank line among text lines is only layout. */
  private boolean isIgnored(Cursor cursor) {
    Value child = cursor.value();
    boolean isBlank = child.kind() == Kind.TEXT && child.text().isBlank();
    return isBlank || place.ignored().inside(child) == null || isIgnoredRecord(cursor);
  }

  /** A chosen record has left its key behind in the input. */
  private boolean isIgnoredRecord(Cursor record) {
    ChosenRecords chosen = (record.equals(old) ? older : newer).chosen();
    if (chosen == null || !haveKeys || place.parent() != null) {
      return false;
    }
    String key = chosen.originAt(record.offset()).name();
    return key != null && place.ignored().covers(List.of(new Step.Key(key)));
  }

  private static Place.Position here(Cursor cursor) {
    return new Place.Position(true, cursor.row(), cursor.index());
  }

  /** Deals with the present members if they have the same key, and returns whether they have. */
  private boolean passMembers() {
    long name = nameOf(old, older);
    if (name != nameOf(young, newer)) {
      return false;
    }
    if (!hasHunks()) {
      comparison.compare(place.child(here(old), here(young), null));
    } else {
      Hunks hunks = report().hunks;
      long oldContent = contentOfMember(old, older);
      long newContent = contentOfMember(young, newer);
      if (oldContent != newContent || oldContent == Unmatched.UNKNOWN) {
        hunks.olds.add(old.row(), old.index(), oldContent, name);
        hunks.news.add(young.row(), young.index(), newContent, name);
        old.next();
        young.next();
        hunks.endHunk(young.row(), young.index());
        return true;
      }
    }
    old.next();
    young.next();
    return true;
  }

  /** Passes the present elements if they are equal, and returns whether they are. */
  private boolean passElements() {
    if (areOnlyElements() || contentOf(old, older) != contentOf(young, newer)) {
      return false;
    }
    comparison.notePrefixes(old.value(), young.value());
    old.next();
    young.next();
    return true;
  }

  /**
   * Two containers that can only go with each other need no hashes, which saves a pass if they are
   * huge.
   */
  private boolean areOnlyElements() {
    return !hasHunks()
        && !old.isAtEnd()
        && !young.isAtEnd()
        && !young.value().isInMemory()
        && old.isAtLast()
        && young.isAtLast();
  }

  private long nameOf(Cursor member, Side side) {
    Value value = member.value();
    if (value.hasKey()) {
      return side.hasher.hashOfKey(value);
    }
    return ValueHasher.hashOf(String.valueOf(requireNonNull(side.chosen()).keyAt(member.offset())));
  }

  private long contentOf(Cursor child, Side side) {
    Value value = child.value();
    return side.hasher.hashOf(value, requireNonNull(place.ignored().inside(value)));
  }

  private long contentOfMember(Cursor member, Side side) {
    boolean isWorthHashing =
        report().hunks.news.size() > FEW_MEMBERS && member.value().endsWithin(SHORT_LIST);
    return isWorthHashing ? contentOf(member, side) : Unmatched.UNKNOWN;
  }

  /** Takes children from both sides in turn, until those are in step again or have ended. */
  private void collectHunk() {
    boolean needsContents = !haveKeys && !areOnlyElements();
    boolean seeksAnchor =
        haveKeys
            ? !repeatsKey()
            : !old.isShorterThan(SHORT_LIST) || !young.isShorterThan(SHORT_LIST);
    if (!hasHunks() && !young.isAtEnd()) {
      due = young.offset() + HORIZON;
    }
    Hunks hunks = report().hunks;
    long oldStart = old.index();
    long newStart = young.index();
    try (AnchorSearch search = new AnchorSearch(hunks, haveKeys ? 1 : ANCHOR, haveKeys)) {
      AnchorSearch.Anchor anchor = null;
      while (anchor == null && (skipIgnored(old) || skipIgnored(young))) {
        take(old, older, hunks.olds, needsContents);
        take(young, newer, hunks.news, needsContents);
        anchor =
            seeksAnchor
                ? search.find(() -> young.countAll() - newStart - (old.countAll() - oldStart))
                : null;
      }
      if (anchor != null) {
        giveBack(old, hunks.olds, anchor.old());
        giveBack(young, hunks.news, anchor.young());
      }
    }
    hunks.endHunk(young.row(), young.index());
  }

  /**
   * Members that share a key are paired in order, which an anchor between them would upset. The
   * first hunk then takes in all the rest, so a later one need not ask.
   */
  private boolean repeatsKey() {
    if (hasHunks()) {
      return false;
    }
    SequencedSet<String> repeated = place.repeatedKeys(SHORT_OBJECT);
    if (!repeated.isEmpty()) {
      comparison.noteRepeatedKey(repeated.getFirst());
    }
    return !repeated.isEmpty();
  }

  private void take(Cursor child, Side side, Unmatched taken, boolean needsContent) {
    if (!skipIgnored(child)) {
      return;
    }
    report().hasPrefixes |= place.parent() == null && child.value().hasPrefix();
    if (haveKeys) {
      taken.add(child.row(), child.index(), contentOfMember(child, side), nameOf(child, side));
    } else {
      taken.add(
          child.row(),
          child.index(),
          needsContent ? contentOf(child, side) : Unmatched.UNKNOWN,
          Unmatched.UNKNOWN);
    }
    child.next();
  }

  private static void giveBack(Cursor cursor, Unmatched taken, long first) {
    cursor.moveTo(taken.row(first), taken.index(first));
    taken.truncate(first);
  }
}
