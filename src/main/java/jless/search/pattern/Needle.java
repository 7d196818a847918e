package jless.search.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import jless.json.JsonString;

/** A short run of characters, each out of a small set, that is looked for as bytes. Immutable. */
final class Needle {
  /** The most characters that a needle has. */
  static final int LONGEST = 24;

  /** The characters that a document's layout adds or drops white space around. */
  private static final String LAYOUT = " \n,:[]{}";

  private static final int LARGEST_SET = 96;

  private final List<CharSet> characters;
  private final CharSet anyCharacter;

  /** Where each character starts, in bytes, and then where the last one ends. */
  private final int[] offsets;

  /** Which values each byte may have. */
  private final boolean[][] allowed;

  private final Probes probes;
  private final int lead;

  /**
   * Makes a needle of sets that all {@link #fits fit}.
   *
   * @param lead the most characters that a match can have before it, or {@link Term#UNBOUNDED}
   */
  Needle(List<CharSet> characters, int lead) {
    this.characters = List.copyOf(characters);
    this.lead = lead;
    this.offsets = new int[characters.size() + 1];
    List<boolean[]> places = new ArrayList<>();
    CharSet any = CharSet.NONE;
    for (int i = 0; i < characters.size(); i++) {
      for (int member : characters.get(i).members(LARGEST_SET)) {
        byte[] bytes = utf8(member);
        while (places.size() < offsets[i] + bytes.length) {
          places.add(new boolean[256]);
        }
        for (int part = 0; part < bytes.length; part++) {
          places.get(offsets[i] + part)[bytes[part] & 0xFF] = true;
        }
      }
      offsets[i + 1] = places.size();
      any = any.union(characters.get(i));
    }
    this.anyCharacter = any;
    this.allowed = places.toArray(new boolean[0][]);
    this.probes = new Probes(allowed);
  }

  /** Whether a set's members are few, of one length in UTF-8, and the same in every layout. */
  static boolean fits(CharSet set) {
    int[] members = set.members(LARGEST_SET + 1);
    return members.length > 0
        && members.length <= LARGEST_SET
        && utf8(members[0]).length == utf8(members[members.length - 1]).length
        && !set.containsAny(LAYOUT + "\uFFFD");
  }

  private static byte[] utf8(int codePoint) {
    return Character.toString(codePoint).getBytes(UTF_8);
  }

  Probes probes() {
    return probes;
  }

  int lead() {
    return lead;
  }

  /** All the characters that it can have. */
  CharSet anyCharacter() {
    return anyCharacter;
  }

  /** Whether each of its characters can be one of these. */
  boolean canConsistOf(String alphabet) {
    return characters.stream().allMatch(set -> set.containsAny(alphabet));
  }

  boolean occursIn(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return IntStream.range(0, bytes.length).anyMatch(at -> isAt(bytes, at, bytes.length));
  }

  /** A rough guess at the share of positions in JSON at which it occurs. */
  double frequency() {
    double frequency = 1;
    for (boolean[] place : allowed) {
      frequency *= Probes.frequency(place);
    }
    return frequency;
  }

  /** Whether it occurs at a position, without escapes, in bytes that go on to {@code end}. */
  boolean isAt(byte[] bytes, int position, int end) {
    return position + allowed.length <= end && hasPrefixAt(bytes, position, allowed.length);
  }

  /**
   * Whether it may occur in {@code [from, to)} with its first escape at {@code backslash}, which
   * stands for {@code codePoint}. The characters before that one are then plain bytes.
   */
  boolean isAroundEscape(byte[] bytes, int from, int to, int backslash, int codePoint) {
    if (!anyCharacter.contains(codePoint)) {
      return false;
    }
    for (int index = 0; index < characters.size(); index++) {
      int start = backslash - offsets[index];
      if (start >= from
          && characters.get(index).contains(codePoint)
          && hasPrefixAt(bytes, start, offsets[index])
          && mayGoOn(bytes, backslash + JsonString.length(bytes, backslash, to), to, index + 1)) {
        return true;
      }
    }
    return false;
  }

  private boolean hasPrefixAt(byte[] bytes, int position, int length) {
    for (int i = 0; i < length; i++) {
      if (!allowed[i][bytes[position + i] & 0xFF]) {
        return false;
      }
    }
    return true;
  }

  /** Whether the characters from an index on may follow at a position, escaped or not. */
  private boolean mayGoOn(byte[] bytes, int from, int to, int index) {
    int position = from;
    for (CharSet set : characters.subList(index, characters.size())) {
      if (position >= to) {
        return false;
      }
      if (bytes[position] == '\\' && set.contains('\\')) {
        return true; // The viewer searches some escapes as they are written.
      }
      int length = JsonString.length(bytes, position, to);
      if (!set.contains(JsonString.codePoint(bytes, position, length))) {
        return false;
      }
      position += length;
    }
    return true;
  }
}
