package jless.base;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The one dialect of wildcards, for file names and field names: {@code *} and {@code ?} stand for
 * any characters and any one, {@code [a-z]} and {@code [!a-z]} for one of a set, and {@code {a,b}}
 * for either. Among files only {@code **} goes through directories. A glob always matches its own
 * text, so a name that has such characters in it needs no quoting.
 */
public final class Glob {
  private static final Pattern PART =
      Pattern.compile("(?s)\\*\\*/?|\\[!?.[^]]*]|\\{[^{}]*}|\\\\?.");

  /**
   * One part of a glob. Given the positions in a name at which it may start, it gives those at
   * which it may end. Nothing backtracks, so the time is linear in the name's length.
   */
  private interface Part {
    BitSet ends(int[] name, BitSet starts);
  }

  private Glob() {}

  /** The index of the first wildcard; the text's length if it has none. */
  public static int firstWildcard(String glob) {
    int index = 0;
    while (index < glob.length() && "*?[{".indexOf(glob.charAt(index)) < 0) {
      index++;
    }
    return index;
  }

  /** A test of whole names, for any thread. */
  public static Predicate<String> compile(String glob, boolean forFiles) {
    if (firstWildcard(glob) == glob.length()) {
      return glob::equals;
    }
    Part whole = sequence(glob, c -> !forFiles || c != '/');
    return text -> {
      int[] name = text.codePoints().toArray();
      BitSet start = new BitSet();
      start.set(0);
      return whole.ends(name, start).get(name.length) || text.equals(glob);
    };
  }

  /** {@code any} tells the characters that a wildcard may stand for. */
  private static Part sequence(String glob, IntPredicate any) {
    List<Part> parts = new ArrayList<>();
    for (Matcher part = PART.matcher(glob); part.find(); ) {
      parts.add(part(part.group(), any));
    }
    return (name, starts) -> {
      BitSet positions = starts;
      for (Part part : parts) {
        positions = part.ends(name, positions);
      }
      return positions;
    };
  }

  private static Part part(String text, IntPredicate any) {
    if (text.length() > 2 && text.startsWith("[")) {
      return one(set(text.substring(1, text.length() - 1)));
    }
    if (text.length() > 1 && text.startsWith("{")) {
      String[] choices = text.substring(1, text.length() - 1).split(",", -1);
      return either(Arrays.stream(choices).map(choice -> sequence(choice, any)).toList());
    }
    int literal = text.codePointBefore(text.length());
    return switch (text) {
      case "**/" -> either(List.of(sequence("", any), sequence("*/", _ -> true)));
      case "**" -> repeated(_ -> true);
      case "*" -> repeated(any);
      case "?" -> one(any);
      default -> one(c -> c == literal);
    };
  }

  /** Reads what is between the brackets of {@code [a-z_]} or {@code [!0-9]}. */
  private static IntPredicate set(String inside) {
    boolean negated = inside.startsWith("!");
    int[] members = inside.substring(negated ? 1 : 0).codePoints().toArray();
    return c -> {
      for (int i = 0; i < members.length; i++) {
        int first = members[i];
        if (i + 2 < members.length && members[i + 1] == '-') {
          i += 2;
        }
        if (c >= first && c <= members[i]) {
          return !negated;
        }
      }
      return negated;
    };
  }

  private static Part one(IntPredicate accepts) {
    return (name, starts) -> {
      BitSet ends = new BitSet();
      for (int at = 0; at < name.length; at++) {
        ends.set(at + 1, starts.get(at) && accepts.test(name[at]));
      }
      return ends;
    };
  }

  private static Part repeated(IntPredicate accepts) {
    return (name, starts) -> {
      BitSet ends = (BitSet) starts.clone();
      for (int at = 0; at < name.length; at++) {
        if (ends.get(at) && accepts.test(name[at])) {
          ends.set(at + 1);
        }
      }
      return ends;
    };
  }

  private static Part either(List<Part> choices) {
    return (name, starts) -> {
      BitSet ends = new BitSet();
      choices.forEach(choice -> ends.or(choice.ends(name, starts)));
      return ends;
    };
  }
}
