package jless.records.redaction;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import jless.base.Glob;
import jless.json.JsonString;

/** The names that the user has called secret, each of which may be dotted and have wildcards. */
final class SecretNames {
  private final List<Predicate<String>> globs = new ArrayList<>();

  /** For each name, some ASCII that any key which it matches must hold; empty if none is known. */
  private final List<byte[]> stems = new ArrayList<>();

  SecretNames(List<String> names) {
    for (String name : names) {
      String glob = name.toLowerCase(Locale.ROOT).substring(name.startsWith(".") ? 1 : 0);
      globs.add(Glob.compile(glob, false));
      globs.add(Glob.compile("*." + glob, false));
      stems.add(stemOf(glob).getBytes(UTF_8));
    }
  }

  /** The longest run of plain characters in a glob's last part, such as "token" in "*token*". */
  private static String stemOf(String glob) {
    String longest = "";
    if (!glob.contains("[") && !glob.contains("{")) {
      for (String run : glob.substring(glob.lastIndexOf('.') + 1).split("[^a-z0-9_-]", -1)) {
        if (run.length() > longest.length()) {
          longest = run;
        }
      }
    }
    return longest;
  }

  /** Whether a dotted name is a secret's. It is at any depth, and however it is capitalised. */
  boolean include(String dotted) {
    String name = dotted.toLowerCase(Locale.ROOT);
    for (Predicate<String> glob : globs) {
      if (glob.test(name)) {
        return true;
      }
    }
    return false;
  }

  /** False if no secret is named in the bytes, even behind escapes. Most texts are ruled out so. */
  boolean mayOccurIn(byte[] bytes, int from, int to) {
    for (int at = JsonString.nextEscape(bytes, from, to);
        at + 1 < to;
        at = JsonString.nextEscape(bytes, at + 1, to)) {
      if (bytes[at + 1] == 'u' || bytes[at + 1] == 'x') {
        return true;
      }
    }
    for (byte[] stem : stems) {
      for (int at = from; at + stem.length <= to; at++) {
        if (isAt(stem, bytes, at)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isAt(byte[] stem, byte[] bytes, int at) {
    int same = 0;
    while (same < stem.length && (bytes[at + same] | 0x20) == (stem[same] | 0x20)) {
      same++;
    }
    return same == stem.length;
  }
}
