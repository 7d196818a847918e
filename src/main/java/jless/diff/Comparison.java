package jless.diff;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import jless.base.Cores;
import jless.base.InputException;
import jless.base.Notices;
import jless.document.Document;
import jless.format.Characters;
import jless.json.JsonPath;
import jless.json.JsonString;
import jless.json.Value;
import jless.query.QuerySettings;
import jless.records.Field;
import org.jspecify.annotations.Nullable;

/** One comparison of two inputs. It runs on one thread, and any other may close it. */
public final class Comparison implements AutoCloseable {
  private final DiffRequest request;
  private final Notices notices;
  private final IgnoredFields ignored;
  private final @Nullable Identity givenKey;
  private final Side older;
  private final Side newer;
  private final EqualBytes equalBytes;
  private final boolean hasty;
  private DiffListener listener = (_, _) -> {};
  private long changes;
  private boolean usedKey;
  private boolean regretsHaste;
  private volatile boolean closed;

  /**
   * Opens both inputs.
   *
   * @param hasty whether to tell of a change in a large input before it is sure that the value has
   *     not just moved far; see {@link #regretsHaste}
   * @throws InputException if an input cannot be opened
   */
  public Comparison(DiffRequest request, QuerySettings settings, boolean hasty) {
    this.request = request;
    this.notices = settings.notices();
    this.hasty = hasty;
    this.ignored = IgnoredFields.of(request.ignored());
    this.givenKey = request.key().isEmpty() ? null : new Identity(request.key());
    this.older = new Side(request.older(), request, settings);
    try {
      this.newer = new Side(request.newer(), request, settings);
    } catch (InputException e) {
      older.close();
      throw e;
    }
    this.equalBytes = new EqualBytes(older.store(), newer.store());
  }

  public Side older() {
    return older;
  }

  public Side newer() {
    return newer;
  }

  /**
   * Tells a listener all the changes, and returns how many there are.
   *
   * @throws InputException if an input is broken. No change that is due to that has been told.
   */
  public long run(DiffListener to) {
    listener = to;
    Cores cores = new Cores();
    older.startIndex(cores, () -> closed);
    newer.startIndex(cores, () -> closed);
    refuseDifferentLists();
    compareInputs();
    older.checkWhole();
    newer.checkWhole();
    passOnMessages();
    if (givenKey != null && !usedKey && changes > 0) {
      notices.add(
          "unused key",
          "no element that changed has "
              + request.key().stream().map(Field::toString).collect(Collectors.joining(" or ")));
    }
    listener.finish();
    return changes;
  }

  /** Whether a hasty run has told of changes that a patient one would tell otherwise. */
  public boolean regretsHaste() {
    return regretsHaste;
  }

  /** What is said of both inputs is said once. */
  private void passOnMessages() {
    String oldName = older.input().name() + ": ";
    List<String> messages = new ArrayList<>();
    List<String> ofNewer = newer.messages();
    for (String message : older.messages()) {
      String remark = message.startsWith(oldName) ? message.substring(oldName.length()) : message;
      boolean isOfBoth = ofNewer.remove(newer.input().name() + ": " + remark);
      messages.add(isOfBoth ? "both inputs: " + remark : message);
    }
    messages.addAll(ofNewer);
    messages.forEach(message -> notices.add(message, message));
  }

  private void refuseDifferentLists() {
    ChosenRecords one = older.chosen();
    ChosenRecords other = newer.chosen();
    if (one != null
        && other != null
        && !one.guessed().isEmpty()
        && !other.guessed().isEmpty()
        && !one.guessed().equals(other.guessed())) {
      throw new InputException(
          "the largest lists are "
              + new JsonPath(one.guessed(), false)
              + " and "
              + new JsonPath(other.guessed(), false)
              + "; --records names the one to compare");
    }
  }

  private void compareInputs() {
    boolean oldIsLone = isLone(older);
    boolean newIsLone = isLone(newer);
    if (oldIsLone && newIsLone) {
      compare(new Place(older, newer, 0, 0, ignored));
      regretsHaste |= hasty && (!isSurelyLone(older) || !isSurelyLone(newer));
      return;
    }
    long oldList = oldIsLone && standsForValues(older, newer) ? 0 : Document.NONE;
    long newList = newIsLone && standsForValues(newer, older) ? 0 : Document.NONE;
    ChosenRecords chosen = newer.chosen();
    Place lists =
        new Place(
            older, newer, oldList, newList, chosen == null ? ignored : ignored.at(chosen.path()));
    enter(lists);
    new ChildComparison(this, lists).run();
  }

  private boolean isLone(Side side) {
    if (side.chosen() != null || !side.document().awaitRow(0)) {
      return false;
    }
    return (hasty && !side.valueAt(0).endsWithin(Value.LONGEST_RECORD)) || isSurelyLone(side);
  }

  private static boolean isSurelyLone(Side side) {
    return new Cursor(side.document(), Document.NONE).isAtLast();
  }

  /** Whether a lone value is an array whose elements go with the other input's top-level values. */
  private boolean standsForValues(Side lone, Side many) {
    boolean does =
        lone.document().kind(0).isArray()
            && many.document().rows() > 0
            && !many.document().kind(0).isArray();
    if (does) {
      notices.add(
          "array",
          "the elements of "
              + lone.input().name()
              + " are compared with the values of "
              + many.input().name());
    }
    return does;
  }

  /** Compares two values that have been paired. */
  void compare(Place place) {
    Value old = older.valueAt(place.oldRow());
    Value young = newer.valueAt(place.newRow());
    notePrefixes(old, young);
    boolean areAlike =
        (old.kind().isObject() && young.kind().isObject())
            || (old.kind().isArray() && young.kind().isArray());
    if (areAlike && !place.isSecret()) {
      new ChildComparison(this, place).run();
    } else if (older.hasher.hashOf(old, place.ignored())
        != newer.hasher.hashOf(young, place.ignored())) {
      tell(DiffListener.Op.REPLACE, place);
    }
  }

  void notePrefixes(Value old, Value young) {
    if ((old.hasPrefix() || young.hasPrefix())
        && !old.label().isWrittenAs(young.label().toByteArray())) {
      notices.add("prefixes", "the text before some records differs, and is not compared");
    }
  }

  void tell(DiffListener.Op op, Place place) {
    checkInputs();
    enter(place.parent());
    changes++;
    listener.change(op, place);
  }

  void vacate(Place list, Place.Position gap) {
    checkInputs();
    enter(list);
    listener.vacate(gap);
  }

  private void checkInputs() {
    older.check();
    newer.check();
  }

  /** The listener hears of a container only once there is a change in it. */
  private void enter(@Nullable Place container) {
    if (container != null && !container.entered) {
      enter(container.parent());
      container.entered = true;
      listener.enter(container);
    }
  }

  void reach(Place container, Place.Position next) {
    if (container.entered) {
      checkInputs();
      listener.reach(next);
    }
  }

  void leave(Place container, Place.Position end) {
    if (container.entered) {
      checkInputs();
      listener.leave(container, end);
    }
  }

  EqualBytes equalBytes() {
    return equalBytes;
  }

  boolean ignoresOrder() {
    return request.ignoresOrder();
  }

  boolean isHasty() {
    return hasty;
  }

  void regretHaste() {
    regretsHaste = true;
  }

  @Nullable Identity givenKey() {
    return givenKey;
  }

  void noteRepeatedKey(String key) {
    notices.add(
        "repeated member",
        "an object has the key "
            + Characters.safe(JsonString.quote(key))
            + " more than once, and such members are paired in order");
  }

  void noteKeyUsed(Place list, boolean isUnique) {
    usedKey = true;
    if (!isUnique) {
      notices.add(
          "repeated key",
          "the key is not unique in "
              + list.newPath()
              + ", so elements that share one are paired in order");
    }
  }

  @Override
  public void close() {
    closed = true;
    older.close();
    newer.close();
  }
}
