package jless.output.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import jless.base.Glob;
import jless.format.Characters;
import jless.records.log.FieldName;
import org.jspecify.annotations.Nullable;

/** What the user has chosen for the fields of each name, worked out once. For one thread. */
final class FieldLooks {
  /** A field's rank among those to show first, if it is not one of them. */
  static final int NOT_FIRST = Integer.MAX_VALUE;

  /** How the fields of one name are shown. */
  final class Look {
    private final FieldName name;

    /** The name as it is printed. */
    final byte[] label;

    /** The same with room after it, which lets {@link Out} copy a short one as two words. */
    final byte[] paddedLabel;

    final int firstRank;
    final boolean highlighted;
    final boolean included;
    final boolean excluded;
    final boolean lifted;

    // For eliding: the value that it last had, and in which record.
    byte[] lastValue = {};
    long lastRecord = -2;

    private Look(FieldName name, @Nullable Look parent) {
      String dotted = name.dotted;
      int rank = indexOfMatch(first, dotted);
      this.name = name;
      this.label = Characters.safe(dotted.isEmpty() ? "\"\"" : dotted).getBytes(UTF_8);
      this.paddedLabel = Arrays.copyOf(label, label.length + 2 * Long.BYTES);
      this.firstRank = parent == null ? NOT_FIRST : rank >= 0 ? rank : parent.firstRank;
      this.highlighted =
          parent != null && (parent.highlighted || indexOfMatch(highlight, dotted) >= 0);
      this.included = parent != null && (parent.included || indexOfMatch(include, dotted) >= 0);
      this.excluded = indexOfMatch(exclude, dotted) >= 0;
      this.lifted = indexOfMatch(lift, dotted) >= 0;
    }
  }

  private final List<Predicate<String>> first;
  private final List<Predicate<String>> highlight;
  private final List<Predicate<String>> include;
  private final List<Predicate<String>> exclude;
  private final List<Predicate<String>> lift;
  private @Nullable Look[] byNumber = new Look[64];

  FieldLooks(LogOptions.Fields fields) {
    this.first = globs(fields.first());
    this.highlight = globs(fields.highlight());
    this.include = globs(fields.include());
    this.exclude = globs(fields.exclude());
    this.lift = globs(fields.lift());
  }

  @SuppressWarnings("ReferenceEquality") // A number may have passed to another name.
  Look of(FieldName name) {
    Look known = name.number < byNumber.length ? byNumber[name.number] : null;
    return known != null && known.name == name ? known : add(name);
  }

  private Look add(FieldName name) {
    Look look = new Look(name, name.parent == null ? null : of(name.parent));
    if (name.number >= byNumber.length) {
      byNumber = Arrays.copyOf(byNumber, 2 * name.number);
    }
    byNumber[name.number] = look;
    return look;
  }

  private static int indexOfMatch(List<Predicate<String>> globs, String name) {
    for (int i = 0; i < globs.size(); i++) {
      if (globs.get(i).test(name)) {
        return i;
      }
    }
    return -1;
  }

  private static List<Predicate<String>> globs(List<String> names) {
    return names.stream().map(name -> Glob.compile(name.replaceFirst("^\\.", ""), false)).toList();
  }
}
