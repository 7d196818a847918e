package jless.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jless.document.Cursor;
import jless.document.KeyTable;
import jless.format.Characters;
import jless.query.JsonPath;
import jless.query.Step;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import org.jspecify.annotations.Nullable;

/** The dotted name of a field, with all that follows from the name, worked out once. */
final class FieldName {
  /** What all the names of one stream share. */
  static final class Rules {
    /** Beyond this many names, as when keys are ids, they are forgotten and learned again. */
    private static final int MOST_NAMES = 20_000;

    private final LogOptions.Fields fields;
    private final Map<Slot, List<String>> keys = new EnumMap<>(Slot.class);
    private FieldName root;
    private int names;

    Rules(LogOptions options) {
      this.fields = options.fields();
      for (Slot slot : Slot.values()) {
        JsonPath chosen = options.keys().get(slot);
        keys.put(slot, chosen == null ? slot.keys() : List.of(dotted(chosen)));
      }
      this.root = new FieldName();
    }

    FieldName root() {
      if (names > MOST_NAMES) {
        names = 0;
        root = new FieldName();
      }
      return root;
    }

    private static String dotted(JsonPath path) {
      return path.steps().stream()
          .map(step -> step.in(Kind.OBJECT) instanceof Step.Key key ? key.name() : "")
          .collect(Collectors.joining("."));
    }
  }

  /** Its rank among the fields to show first, if it is not one of them. */
  static final int NOT_FIRST = Integer.MAX_VALUE;

  final String dotted;

  /** The name as it is printed. */
  final byte[] label;

  final @Nullable Slot slot;

  /** Among the fields that could fill the slot, the lowest wins. */
  final int rank;

  /** Whether it is one of Serilog's names for a message template. */
  final boolean isTemplate;

  final int firstRank;
  final boolean highlighted;
  final boolean included;
  final boolean excluded;
  final boolean redacted;
  final boolean lifted;

  // For eliding: the value it last had, and in which record.
  byte[] lastValue = {};
  long lastRecord = -2;

  private final KeyTable<FieldName> children = new KeyTable<>();

  private FieldName() {
    dotted = "";
    label = new byte[0];
    slot = null;
    rank = 0;
    isTemplate = false;
    firstRank = NOT_FIRST;
    highlighted = false;
    included = false;
    excluded = false;
    redacted = false;
    lifted = false;
  }

  private FieldName(FieldName parent, String key, Rules rules) {
    LogOptions.Fields fields = rules.fields;
    String name = parent.label.length == 0 ? key : parent.dotted + "." + key;
    dotted = name;
    label = Characters.safe(name.isEmpty() ? "\"\"" : name).getBytes(UTF_8);
    slot =
        Arrays.stream(Slot.values())
            .filter(each -> requireNonNull(rules.keys.get(each)).contains(name))
            .findFirst()
            .orElse(null);
    rank = slot == null ? 0 : requireNonNull(rules.keys.get(slot)).indexOf(name);
    isTemplate = name.equals("@mt") || name.equals("MessageTemplate");
    int first = indexOfMatch(fields.first(), name);
    firstRank = first >= 0 ? first : parent.firstRank;
    highlighted = parent.highlighted || indexOfMatch(fields.highlight(), name) >= 0;
    included = parent.included || indexOfMatch(fields.include(), name) >= 0;
    excluded = indexOfMatch(fields.exclude(), name) >= 0;
    lifted = indexOfMatch(fields.lift(), name) >= 0;
    // A secret is one at any depth, and however its key is capitalised.
    List<String> secrets = fields.redact().stream().map(FieldName::lower).toList();
    redacted =
        secrets.stream()
            .anyMatch(
                secret -> matches(secret, lower(name)) || matches("*." + secret, lower(name)));
  }

  /** The name of the member at a row of an object that has this name. */
  FieldName child(Page page, int row, Rules rules) {
    FieldName known = children.get(page, row);
    if (known != null) {
      return known;
    }
    rules.names++;
    return children.put(page, row, new FieldName(this, Cursor.within(page, row).key(), rules));
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  private static int indexOfMatch(List<String> patterns, String name) {
    return IntStream.range(0, patterns.size())
        .filter(i -> matches(patterns.get(i), name))
        .findFirst()
        .orElse(-1);
  }

  /** Matches with * for any characters. Taking each part as early as it can be is never wrong. */
  private static boolean matches(String pattern, String name) {
    String[] parts = (pattern.startsWith(".") ? pattern.substring(1) : pattern).split("\\*", -1);
    if (parts.length == 1 || !name.startsWith(parts[0])) {
      return parts.length == 1 && name.equals(parts[0]);
    }
    int at = parts[0].length();
    for (int i = 1; i < parts.length - 1 && at >= 0; i++) {
      int found = name.indexOf(parts[i], at);
      at = found < 0 ? -1 : found + parts[i].length();
    }
    String last = parts[parts.length - 1];
    return at >= 0 && name.length() - last.length() >= at && name.endsWith(last);
  }
}
