package jless.output.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import jless.format.Characters;
import jless.format.Glyph;
import jless.format.Glyphs;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;

/** The labels that tell merged inputs apart: names of one length, each in a colour of its own. */
public final class FileLabels {
  /** Mid-tones that differ from each other, and read on black and on white. */
  private static final List<String> COLORS =
      List.of("31", "130", "97", "65", "168", "100", "62", "29");

  private static final int LONGEST_BRIEF = 10;

  private final List<String> texts = new ArrayList<>();
  private final List<Style> styles = new ArrayList<>();

  /** A label is a file's name, or its path if names repeat. */
  public FileLabels(List<String> paths, Theme theme) {
    this(namesOf(paths), " |", theme);
  }

  /** Labels for a screen, where room is short. They keep only what tells the names apart. */
  public static FileLabels brief(List<String> paths, Theme theme) {
    List<String> names = namesOf(paths);
    List<List<String>> words = new ArrayList<>();
    names.forEach(
        name -> words.add(new ArrayList<>(List.of(name.split("(?<=[-_./])|(?=[-_./])")))));
    dropCommonStart(words);
    dropCommonStart(words.stream().map(List::reversed).toList());
    List<String> brief =
        words.stream()
            .map(parts -> String.join("", parts).replaceAll("^[-_./]+(?=.)|(?<=.)[-_./]+$", ""))
            .toList();
    List<String> cut = brief.stream().map(FileLabels::cut).toList();
    for (List<String> labels : List.of(cut, brief)) {
      if (Set.copyOf(labels).size() == labels.size()) {
        return new FileLabels(labels, "", theme);
      }
    }
    return new FileLabels(names, "", theme);
  }

  private static void dropCommonStart(List<List<String>> names) {
    while (names.stream()
        .allMatch(name -> name.size() > 1 && name.getFirst().equals(names.getFirst().getFirst()))) {
      names.forEach(List::removeFirst);
    }
  }

  private static String cut(String name) {
    return Glyphs.cutEnd(Glyphs.of(name), LONGEST_BRIEF).stream()
        .map(Glyph::text)
        .collect(Collectors.joining());
  }

  private static List<String> namesOf(List<String> paths) {
    List<String> files =
        paths.stream().map(path -> path.substring(path.lastIndexOf('/') + 1)).toList();
    return (Set.copyOf(files).size() == files.size() ? files : paths)
        .stream().map(Characters::safe).toList();
  }

  private FileLabels(List<String> names, String suffix, Theme theme) {
    int width = names.stream().mapToInt(name -> Glyphs.width(Glyphs.of(name))).max().orElse(0);
    // A theme without colours has none for loggers either.
    boolean colored = !theme.style(Role.LOGGER).equals(Style.PLAIN);
    for (String name : names) {
      styles.add(colored ? Style.parse(COLORS.get(texts.size() % COLORS.size())) : Style.PLAIN);
      texts.add(name + " ".repeat(width - Glyphs.width(Glyphs.of(name))) + suffix);
    }
  }

  public String text(int file) {
    return texts.get(file);
  }

  public Style style(int file) {
    return styles.get(file);
  }
}
