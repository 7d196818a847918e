package jless.diff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import jless.diff.align.Unmatched;
import jless.json.JsonWriter;
import jless.json.MemberFilter;
import jless.json.Step;
import jless.json.Value;
import jless.json.ValueParser;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.records.Sources;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/** The fields that name an element of a list, such as its {@code id}. For one thread. */
public final class Identity {
  private static final List<String> USUAL_NAMES =
      List.of("id", "_id", "Id", "ID", "uuid", "uid", "guid", "name", "Name", "key", "Key", "slug");

  private static final List<Field> OF_KUBERNETES =
      List.of(Field.named("kind"), Field.named("metadata.name"), Field.named("metadata.namespace"));

  /** Further members are not looked at for a name such as {@code user_id}. */
  private static final int MOST_MEMBERS = 3;

  // How many members are looked at for a label on the screen, and how long each may be.
  private static final int MOST_IN_LABEL = 100;
  private static final int LONGEST_IN_LABEL = 1000;

  private static final byte[] METADATA = "\"metadata\"".getBytes(UTF_8);

  private final List<Field> fields;
  private final List<FieldReader> readers;
  private final boolean isOfKubernetes;

  /** An element has it if it has any of the fields. */
  Identity(List<Field> fields) {
    this.fields = fields;
    this.readers = fields.stream().map(Field::reader).toList();
    this.isOfKubernetes = fields.equals(OF_KUBERNETES);
  }

  /** Those that an element has of the usual ones, the best first. */
  static List<Identity> usualOf(Value element) {
    List<Identity> found = new ArrayList<>();
    Value object = element.copy();
    Value metadata = object.member("metadata".getBytes(UTF_8));
    if (metadata != null && isName(metadata.member("name".getBytes(UTF_8)))) {
      found.add(new Identity(OF_KUBERNETES));
    }
    for (String name : USUAL_NAMES) {
      if (isName(object.member(name.getBytes(UTF_8)))) {
        found.add(ofKey(name));
      }
    }
    Value member = object.kind() == Kind.OBJECT ? object.firstChild() : null;
    for (int seen = 0; member != null && seen < MOST_MEMBERS; seen++, member = member.next()) {
      if (isName(member) && member.key().matches(".+(_id|[a-z]Id|[a-z]ID)")) {
        found.add(ofKey(member.key()));
      }
    }
    return found;
  }

  /**
   * The {@linkplain #labelOf label} of an object by the best of the usual identities, among the
   * first of the members that a filter keeps. It takes little time, however large the object is.
   */
  public static String usualLabelOf(Value object, MemberFilter filter, Sources sources) {
    String names = JsonWriter.toString(json -> writeNames(object, filter, json));
    Value copy = requireNonNull(new ValueParser().parse(names));
    List<Identity> usual = usualOf(copy);
    return usual.isEmpty() ? "" : usual.getFirst().labelOf(sources.recordOf(copy));
  }

  /** Writes an object with only those members that could name it. */
  private static void writeNames(Value object, MemberFilter filter, JsonWriter json) {
    json.beginObject();
    Value member = object.firstChild();
    for (int seen = 0; member != null && seen < MOST_IN_LABEL; seen++, member = member.next()) {
      if (filter.judge(member) == MemberFilter.Action.DROP) {
        continue;
      }
      if (isName(member) && member.token().length() <= LONGEST_IN_LABEL) {
        json.keyOf(member).write(member);
      } else if (member.kind() == Kind.OBJECT && member.label().isWrittenAs(METADATA)) {
        writeNames(member, filter, json.keyOf(member));
      }
    }
    json.end();
  }

  private static Identity ofKey(String key) {
    return new Identity(List.of(Field.of(List.of(new Step.Key(key)))));
  }

  private static boolean isName(@Nullable Value value) {
    return value != null && (value.kind() == Kind.STRING || value.kind() == Kind.NUMBER);
  }

  boolean isIgnoredAt(IgnoredFields place) {
    return fields.stream().anyMatch(field -> place.covers(field.steps()));
  }

  /** The hash of an element's name; {@link Unmatched#UNKNOWN} if it has none. */
  long hashOf(InputRecord element, ValueHasher hasher) {
    long hash = Unmatched.UNKNOWN;
    for (int i = 0; i < readers.size(); i++) {
      Value part = readers.get(i).first(element);
      if (part != null) {
        hash = ValueHasher.combine(hash + i, hasher.hashOfScalar(part));
      }
    }
    return hash;
  }

  /**
   * Such as {@code name=web} or {@code Deployment/shop}; empty if it has none. It is not safe to
   * show.
   */
  String labelOf(InputRecord element) {
    List<String> parts = new ArrayList<>();
    for (FieldReader reader : readers) {
      Value part = reader.first(element);
      String prefix = isOfKubernetes ? "" : reader.field().name() + "=";
      parts.add(part == null ? "" : prefix + part.text());
    }
    if (!isOfKubernetes) {
      parts.removeIf(String::isEmpty);
      return String.join(" ", parts);
    }
    return (parts.get(0).isEmpty() ? "" : parts.get(0) + "/")
        + parts.get(1)
        + (parts.get(2).isEmpty() ? "" : " in " + parts.get(2));
  }
}
