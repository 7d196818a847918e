package jless.diff.align;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import jless.source.ScratchLongs;

/**
 * The places where two lists differ. Between two hunks the lists are equal, so a child that is
 * paired across hunks has moved.
 */
public final class Hunks implements AutoCloseable {
  private static final int STRIDE = 4;

  /**
   * A range of the unmatched children on each side.
   *
   * @param nextRow the row in the new list that follows it, like {@code nextIndex}
   */
  public record Hunk(
      long oldFrom, long oldTo, long newFrom, long newTo, long nextRow, long nextIndex) {}

  public final Unmatched olds = new Unmatched();
  public final Unmatched news = new Unmatched();
  private final ScratchLongs ends = new ScratchLongs();

  /** Makes a hunk of the children that have been added since the last. */
  public void endHunk(long nextRow, long nextIndex) {
    ends.add(olds.size());
    ends.add(news.size());
    ends.add(nextRow);
    ends.add(nextIndex);
  }

  public boolean isEmpty() {
    return ends.size() == 0;
  }

  public void forEach(Consumer<Hunk> action) {
    long oldFrom = 0;
    long newFrom = 0;
    for (long at = 0; at < ends.size(); at += STRIDE) {
      Hunk hunk =
          new Hunk(
              oldFrom, ends.get(at), newFrom, ends.get(at + 1), ends.get(at + 2), ends.get(at + 3));
      action.accept(hunk);
      oldFrom = hunk.oldTo();
      newFrom = hunk.newTo();
    }
  }

  void pair(long old, long young) {
    olds.setPartner(old, young);
    news.setPartner(young, old);
  }

  /** Says that a child of the new list and its partner have not moved. */
  void stay(long young) {
    news.setStays(young, true);
    olds.setStays(news.partner(young), true);
  }

  /** Whether every child has a partner. */
  public boolean areAllPaired() {
    return olds.size() == news.size() && LongStream.range(0, olds.size()).allMatch(olds::isPaired);
  }

  /** Forgets the partners, so that the children can be paired again when there are more. */
  public void unpair() {
    for (Unmatched side : List.of(olds, news)) {
      for (long child = 0; child < side.size(); child++) {
        side.setPartner(child, Unmatched.NONE);
        side.setStays(child, false);
      }
    }
  }

  public void clear() {
    olds.truncate(0);
    news.truncate(0);
    ends.truncate(0);
  }

  @Override
  public void close() {
    olds.close();
    news.close();
    ends.close();
  }
}
