package jless.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Follows a path from one value after another. Where keys in a row lead nowhere it tries them as
 * one key with dots, since log lines show {"a":{"b":1}} and {"a.b":1} alike. For one thread.
 */
public final class PathWalker {
  /** No more keys than this are joined into one. */
  private static final int MOST_JOINED = 16;

  /** Is shown values, and returns whether to go on. It must not move them. */
  public interface Visitor {
    boolean visit(Value value);

    /**
     * Is shown a value whose later siblings are to be visited too. It may move it on to the last
     * that it has dealt with.
     */
    default boolean visitOnward(Value value) {
      return visit(value);
    }
  }

  private final Step[] steps;

  /** For each step, the dotted keys that it makes with the next one, the next two, and so on. */
  private final byte[][][] dottedKeys;

  private Predicate<Value> releases = _ -> false;
  private long fromRow;
  private long visits;
  private @Nullable Value found;

  private final Visitor keepFirst =
      value -> {
        found = value;
        return false;
      };

  public PathWalker(List<Step> path) {
    this.steps = path.toArray(new Step[0]);
    this.dottedKeys = new byte[steps.length][][];
    for (int first = 0; first < steps.length; first++) {
      List<byte[]> keys = new ArrayList<>();
      StringJoiner dotted = new StringJoiner(".");
      for (int i = first;
          i < Math.min(steps.length, first + MOST_JOINED)
              && steps[i].in(Kind.OBJECT) instanceof Step.Key key;
          i++) {
        dotted.add(key.name());
        if (i > first) {
          keys.add(dotted.toString().getBytes(UTF_8));
        }
      }
      dottedKeys[first] = keys.toArray(new byte[0][]);
    }
  }

  /** Has it {@link Value#release} the containers on its way. */
  public PathWalker releasing() {
    return releasing(_ -> true);
  }

  /** Has it release those of the containers on its way that pass a test. */
  public PathWalker releasing(Predicate<Value> test) {
    releases = test;
    return this;
  }

  /** Has wildcards pass over the values of a document that end before a row. */
  public PathWalker from(long row) {
    fromRow = row;
    return this;
  }

  /** How many values it has visited in all. */
  public long visits() {
    return visits;
  }

  /** The first value that the path leads to, or null. */
  public @Nullable Value first(Value start) {
    return forEach(start, keepFirst) ? null : found;
  }

  /** Visits every value that the path leads to; returns false if the visitor stopped the walk. */
  public boolean forEach(Value start, Visitor visitor) {
    return walk(start, 0, visitor);
  }

  private boolean walk(Value value, int done, Visitor visitor) {
    if (done == steps.length) {
      visits++;
      return visitor.visit(value);
    }
    Step step = steps[done].in(value.kind());
    Value container = releases.test(value) ? value.release() : value;
    if (step instanceof Step.Key key) {
      return value.kind() != Kind.OBJECT || walkObject(container, key, done, visitor);
    }
    Value child =
        step instanceof Step.Index index
            ? container.element(index.index())
            : container.childFrom(fromRow);
    if (step instanceof Step.Each && done + 1 == steps.length) {
      return visitAll(child, visitor);
    }
    for (; child != null; child = step instanceof Step.Each ? child.next() : null) {
      if (!walk(child, done + 1, visitor)) {
        return false;
      }
    }
    return true;
  }

  private boolean visitAll(@Nullable Value first, Visitor visitor) {
    for (Value child = first; child != null; child = child.next()) {
      visits++;
      if (!visitor.visitOnward(child)) {
        return false;
      }
    }
    return true;
  }

  /** Most objects lie in one page, where a key is found without going from member to member. */
  private boolean walkObject(Value object, Step.Key key, int done, Visitor visitor) {
    int row = object.isInMemory() ? object.rowOfMember(object.row + 1, key) : -1;
    if (row < 0) {
      return walkMembers(object, key, done, visitor);
    }
    long visitsBefore = visits;
    Value member = object.childInPage(row);
    boolean goOn = member == null || walk(member, done + 1, visitor);
    if (goOn && visits == visitsBefore && dottedKeys[done].length > 0) {
      return walkMembers(object, null, done, visitor);
    }
    return goOn;
  }

  /**
   * Reads the members once. Those with dotted keys are set aside, as a nested member wins. With no
   * key, it looks only for those.
   */
  private boolean walkMembers(Value object, Step.@Nullable Key key, int done, Visitor visitor) {
    byte[][] dotted = dottedKeys[done];
    @Nullable Value[] setAside = null;
    long visitsBefore = visits;
    boolean keySeen = false;
    for (Value member = object.firstChild(); member != null; member = member.next()) {
      if (key != null && !keySeen && member.keyIs(key.utf8)) {
        keySeen = true;
        boolean goOn = walk(member, done + 1, visitor);
        if (!goOn || visits > visitsBefore || dotted.length == 0) {
          return goOn;
        }
      }
      for (int i = 0; i < dotted.length; i++) {
        if (member.keyIs(dotted[i]) && (setAside == null || setAside[i] == null)) {
          if (setAside == null) {
            setAside = new Value[dotted.length];
          }
          setAside[i] = member.copy();
          object.retain();
        }
      }
    }
    for (int i = 0; setAside != null && i < setAside.length && visits == visitsBefore; i++) {
      Value member = setAside[i];
      if (member != null && !walk(member, done + i + 2, visitor)) {
        return false;
      }
    }
    return true;
  }
}
