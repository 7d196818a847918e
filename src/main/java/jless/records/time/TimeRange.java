package jless.records.time;

import org.jspecify.annotations.Nullable;

/** The times from one bound to another, both included. A null bound is open. */
public record TimeRange(@Nullable TimeBound since, @Nullable TimeBound until) {
  public static final TimeRange ALL = new TimeRange(null, null);

  public boolean isAll() {
    return since == null && until == null;
  }

  public TimeRange withSince(@Nullable TimeBound bound) {
    return new TimeRange(bound, until);
  }

  public TimeRange withUntil(@Nullable TimeBound bound) {
    return new TimeRange(since, bound);
  }

  @Override
  public String toString() {
    return ((since == null ? "" : "since " + since) + (until == null ? "" : " until " + until))
        .strip();
  }
}
