package jless.diff;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.Set;
import jless.document.Document;
import jless.json.JsonPath;
import jless.json.PageRedactor;
import jless.json.Redaction;
import jless.json.Step;
import jless.json.Value;
import jless.records.InputRecord;
import jless.records.redaction.Secrets;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A value in the old input and its counterpart in the new one; either may be absent. The place at
 * the top stands for the two lone values, or else for the two lists of top-level values.
 */
public final class Place {
  /**
   * Where a value is in one input.
   *
   * @param row where it starts, or if it is absent the row before which it would be
   */
  public record Position(boolean exists, long row, long index) {
    static final Position NOWHERE = new Position(false, Document.NONE, -1);
  }

  private final Side older;
  private final Side newer;
  private final @Nullable Place parent;
  private final Position old;
  private final Position young;
  private final @Nullable String key;
  private final @Nullable Identity identity;
  private final IgnoredFields ignored;

  // What is known of the secrets here; null if nothing is redacted, or the value is absent.
  private final Redaction.@Nullable Scope oldScope;
  private final Redaction.@Nullable Scope newScope;

  private @Nullable String label;
  private @Nullable String keyStep;

  /** Whether the listener has entered it. */
  boolean entered;

  /** Whether the order of its children makes no difference. */
  boolean unordered;

  /** The place at the top, at two rows that may be {@link Document#NONE}. */
  Place(Side older, Side newer, long oldRow, long newRow, IgnoredFields ignored) {
    Redaction redaction = older.redaction();
    this.older = older;
    this.newer = newer;
    this.parent = null;
    this.old = new Position(true, oldRow, 0);
    this.young = new Position(true, newRow, 0);
    this.key = null;
    this.identity = null;
    this.ignored = ignored;
    Redaction.Scope inOld = redaction == null ? null : scopeAt(redaction.root(), older, old);
    Redaction.Scope inNew = redaction == null ? null : scopeAt(redaction.root(), newer, young);
    this.oldScope = agreeing(inOld, inNew);
    this.newScope = agreeing(inNew, inOld);
  }

  private Place(Place parent, Position old, Position young, @Nullable Identity identity) {
    this.older = parent.older;
    this.newer = parent.newer;
    this.parent = parent;
    this.old = old;
    this.young = young;
    this.identity = identity;
    Value value = young.exists() ? newer.valueAt(young.row()) : older.valueAt(old.row());
    this.key = value.hasKey() ? value.key() : null;
    this.ignored = requireNonNull(parent.ignored.inside(value));
    Redaction.Scope inOld = scopeAt(parent.oldScope, older, old);
    Redaction.Scope inNew = scopeAt(parent.newScope, newer, young);
    this.oldScope = agreeing(inOld, inNew);
    this.newScope = agreeing(inNew, inOld);
  }

  /** What is a secret pair in one input is one in both. */
  private static Redaction.@Nullable Scope agreeing(
      Redaction.@Nullable Scope own, Redaction.@Nullable Scope other) {
    return own != null && other != null && other.isSecretPair() ? own.asSecretPair() : own;
  }

  private static Redaction.@Nullable Scope scopeAt(
      Redaction.@Nullable Scope outer, Side side, Position position) {
    if (outer == null || !position.exists()) {
      return null;
    }
    return position.row() == Document.NONE ? outer : outer.inside(side.valueAt(position.row()));
  }

  /** The place of two children that are not ignored. */
  Place child(Position oldChild, Position newChild, @Nullable Identity naming) {
    return new Place(this, oldChild, newChild, naming);
  }

  /** Null for the place at the top. */
  public @Nullable Place parent() {
    return parent;
  }

  public Position old() {
    return old;
  }

  public Position young() {
    return young;
  }

  long oldRow() {
    return old.row();
  }

  long newRow() {
    return young.row();
  }

  /** Null unless it is a member of an object. */
  public @Nullable String key() {
    return key;
  }

  IgnoredFields ignored() {
    return ignored;
  }

  public boolean isUnordered() {
    return unordered;
  }

  /**
   * The keys that it has more than once in either input. That takes a pass and a table of the keys,
   * so an object of more bytes than are given is not looked through.
   */
  public SequencedSet<String> repeatedKeys(long mostBytes) {
    SequencedSet<String> repeated = new LinkedHashSet<>();
    addRepeatedKeys(older, old, mostBytes, repeated);
    addRepeatedKeys(newer, young, mostBytes, repeated);
    return repeated;
  }

  private static void addRepeatedKeys(
      Side side, Position position, long mostBytes, Set<String> repeated) {
    Value object = side.valueAt(position.row());
    if (object.kind() == Kind.OBJECT && object.endsWithin(mostBytes)) {
      side.hasher.addRepeatedKeys(object, repeated);
    }
  }

  /** For each of some keys that the new object has, the place of the last member with it. */
  public Map<String, Place> lastNewMembers(Set<String> keys) {
    Map<String, Place> members = new HashMap<>();
    for (Cursor member = new Cursor(newer.document(), young.row());
        !member.isAtEnd();
        member.next()) {
      if (keys.contains(member.value().key())) {
        Position position = new Position(true, member.row(), member.index());
        members.put(member.value().key(), child(Position.NOWHERE, position, null));
      }
    }
    return members;
  }

  /** Whether it is a name and a secret value in either input. */
  public boolean isSecretPair() {
    return (oldScope != null && oldScope.isSecretPair())
        || (newScope != null && newScope.isSecretPair());
  }

  boolean isSecret() {
    return (oldScope != null && oldScope.isSecret()) || (newScope != null && newScope.isSecret());
  }

  /** Its path in the old input, as jq has it. It is safe to show. */
  public String oldPath() {
    return path(false);
  }

  public String newPath() {
    return path(true);
  }

  private String path(boolean inNew) {
    StringBuilder steps = new StringBuilder();
    addSteps(steps, inNew);
    return steps.isEmpty() || steps.charAt(0) != '.' ? "." + steps : steps.toString();
  }

  private void addSteps(StringBuilder steps, boolean inNew) {
    if (parent == null) {
      return;
    }
    parent.addSteps(steps, inNew);
    Position position = inNew ? young : old;
    List<Step> ofRecord =
        parent.parent == null
            ? (inNew ? newer : older).pathOfRecord(position.row(), position.index())
            : null;
    if (ofRecord != null) {
      steps.append(new JsonPath(ofRecord, false));
    } else if (key == null) {
      steps.append('[').append(position.index()).append(']');
    } else {
      if (keyStep == null) {
        keyStep = JsonPath.writeKey(key, JsonPath.Notation.JQ);
      }
      steps.append(keyStep);
    }
  }

  /**
   * The names of the elements on its path, such as {@code Deployment/shop, name=web}. It is not
   * safe to show.
   */
  public String label() {
    if (label == null) {
      String outer = parent == null ? "" : parent.label();
      String own = ownLabel();
      label = outer.isEmpty() || own.isEmpty() ? outer + own : outer + ", " + own;
    }
    return label;
  }

  private String ownLabel() {
    if (identity == null) {
      return "";
    }
    InputRecord element = young.exists() ? newer.recordAt(young.row()) : older.recordAt(old.row());
    if (older.redaction() == null) {
      return identity.labelOf(element);
    }
    // A name may be a secret.
    return identity.labelOf(element.part(young.exists() ? newValue() : oldValue()));
  }

  /** The old value, with its secrets hidden. */
  public Value oldValue() {
    return shown(older, old, parent == null ? null : parent.oldScope);
  }

  public Value newValue() {
    return shown(newer, young, parent == null ? null : parent.newScope);
  }

  /** What is a secret in either input is one in both. */
  private Value shown(Side side, Position position, Redaction.@Nullable Scope outer) {
    Redaction redaction = side.redaction();
    if (redaction == null) {
      return side.valueAt(position.row());
    }
    return isSecret()
        ? Value.ofString(Secrets.REDACTED)
        : PageRedactor.ofValue(
            side.valueAt(position.row()), redaction, outer == null ? redaction.root() : outer);
  }
}
