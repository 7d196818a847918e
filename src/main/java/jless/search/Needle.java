package jless.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import jless.scan.block.Vectors;
import jless.scan.block.WordProbes;
import jless.scan.page.Page;
import jless.search.pattern.CharSet;
import jless.search.pattern.Term;
import org.jspecify.annotations.Nullable;

/**
 * A run of bytes, each out of a small set, that must be in the input wherever a pattern matches.
 * Looking for it in the raw bytes rules out most windows without making their text.
 */
final class Needle {
  /** Room that {@link #isIn} needs after the end of the bytes. */
  static final int MARGIN = 2 * Vectors.BLOCK;

  private static final int LONGEST = 32;
  private static final int MOST_CHOICES = 8;
  private static final int LARGEST_SET = 96;

  /** The canonical text has these where the input may have more, less or other white space. */
  private static final String UNRELIABLE = " \n,:[]{}";

  /** Which bytes may stand at each place. */
  private final boolean[][] allowed;

  private final int[] probes = new int[12];

  private Needle(List<boolean[]> places) {
    allowed = places.subList(0, Math.min(places.size(), LONGEST)).toArray(new boolean[0][]);
    List<int[]> ranked = new ArrayList<>();
    for (int place = 0; place < allowed.length; place++) {
      int[] exact = probe(place, 0);
      int[] caseless = probe(place, 0x20);
      ranked.add(chance(caseless) < chance(exact) ? caseless : exact);
    }
    ranked.sort(Comparator.comparingDouble(Needle::chance));
    for (int i = 0; i < 3; i++) {
      System.arraycopy(ranked.get(Math.min(i, ranked.size() - 1)), 0, probes, 4 * i, 4);
    }
  }

  /** Needles of which every match holds at least one; none if there are no such needles. */
  static List<Needle> of(Term term) {
    return switch (term) {
      case Term.Anchor _ -> List.of();
      case Term.One one -> ofSequence(List.of(one));
      case Term.Repeat repeat -> repeat.min() > 0 ? of(repeat.term()) : List.of();
      case Term.Sequence(List<Term> terms) -> ofSequence(terms);
      case Term.Alternation(List<Term> terms) -> {
        List<List<Needle>> each = terms.stream().map(Needle::of).toList();
        List<Needle> all = each.stream().flatMap(List::stream).toList();
        yield each.contains(List.of()) || all.size() > MOST_CHOICES ? List.of() : all;
      }
    };
  }

  private static List<Needle> ofSequence(List<Term> terms) {
    List<List<Needle>> candidates = new ArrayList<>();
    List<boolean[]> run = new ArrayList<>();
    for (Term term : terms) {
      Term.Repeat repeat =
          term instanceof Term.Repeat given ? given : new Term.Repeat(term, 1, 1, true);
      List<boolean[]> places =
          repeat.term() instanceof Term.One(CharSet set) ? places(set) : List.of();
      for (int i = 0; i < Math.min(repeat.min(), LONGEST); i++) {
        run.addAll(places);
      }
      if (places.isEmpty() || repeat.max() > repeat.min()) {
        endRun(run, candidates);
      }
      if (!(repeat.term() instanceof Term.One)) {
        candidates.add(of(term));
      }
    }
    endRun(run, candidates);
    return candidates.stream()
        .filter(needles -> !needles.isEmpty())
        .min(
            Comparator.comparingDouble(
                needles -> needles.stream().mapToDouble(Needle::chance).sum()))
        .orElse(List.of());
  }

  private static void endRun(List<boolean[]> run, List<List<Needle>> candidates) {
    if (!run.isEmpty()) {
      candidates.add(List.of(new Needle(run)));
      run.clear();
    }
  }

  /** The bytes of a set's members, if they are few, reliable and all of one length in UTF-8. */
  private static List<boolean[]> places(CharSet set) {
    int[] members = set.members().limit(LARGEST_SET + 1).toArray();
    List<boolean[]> places = new ArrayList<>();
    for (int member : members) {
      byte[] bytes = Character.toString(member).getBytes(UTF_8);
      boolean fits = places.isEmpty() || places.size() == bytes.length;
      if (!fits
          || members.length > LARGEST_SET
          || member == 0xFFFD
          || UNRELIABLE.indexOf(member) >= 0) {
        return List.of();
      }
      for (int i = 0; i < bytes.length; i++) {
        if (i == places.size()) {
          places.add(new boolean[256]);
        }
        places.get(i)[bytes[i] & 0xFF] = true;
      }
    }
    return places;
  }

  private int[] probe(int place, int bits) {
    int least = 255;
    int greatest = 0;
    for (int value = 0; value < 256; value++) {
      if (allowed[place][value]) {
        least = Math.min(least, value | bits);
        greatest = Math.max(greatest, value | bits);
      }
    }
    return new int[] {place, bits, least, greatest};
  }

  /** A rough guess at how often a byte of JSON has this value. */
  private static double frequency(int value) {
    if (value == '"' || value == ' ') {
      return 0.1;
    }
    if ("etaoinsr01".indexOf(value) >= 0) {
      return 0.04;
    }
    return Character.isLowerCase(value) || Character.isDigit(value) ? 0.015 : 0.004;
  }

  private static double chance(int[] probe) {
    double chance = 0;
    for (int value = 0; value < 256; value++) {
      chance +=
          (value | probe[1]) >= probe[2] && (value | probe[1]) <= probe[3] ? frequency(value) : 0;
    }
    return chance;
  }

  private double chance() {
    double chance = 1;
    for (boolean[] place : allowed) {
      chance *=
          IntStream.range(0, 256)
              .filter(value -> place[value])
              .mapToDouble(Needle::frequency)
              .sum();
    }
    return chance;
  }

  /** The {@link Page#escapes} bits that could hide this needle's characters. */
  int hidingEscapes() {
    int bits = 0;
    for (boolean[] place : allowed) {
      for (int value = 0; value < 256; value++) {
        bits |= !place[value] ? 0 : value < 128 ? Page.ESCAPED_ASCII : Page.ESCAPED_OTHER;
      }
    }
    return bits;
  }

  boolean isIn(byte[] bytes, int length, @Nullable Vectors vectors) {
    int end = length - allowed.length + 1;
    for (int at = 0; at < end; at++) {
      at =
          vectors != null
              ? vectors.find(bytes, at, end, probes)
              : WordProbes.find(bytes, at, end, probes);
      int same = 0;
      while (at < end && same < allowed.length && allowed[same][bytes[at + same] & 0xFF]) {
        same++;
      }
      if (same == allowed.length) {
        return true;
      }
    }
    return false;
  }
}
