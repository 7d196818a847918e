package jless.output.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jless.format.Characters;
import jless.format.Glyphs;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;

/** The labels that tell merged inputs apart: names of one length, each in a colour of its own. */
public final class FileLabels {
  /** Mid-tones that differ from each other, and read on black and on white. */
  private static final List<String> COLORS =
      List.of("31", "130", "97", "65", "168", "100", "62", "29");

  private final List<String> texts = new ArrayList<>();
  private final List<Style> styles = new ArrayList<>();

  /** A label is a file's name, or its path if names repeat. */
  public FileLabels(List<String> paths, Theme theme) {
    List<String> files =
        paths.stream().map(path -> path.substring(path.lastIndexOf('/') + 1)).toList();
    List<String> names =
        (Set.copyOf(files).size() == files.size() ? files : paths)
            .stream().map(Characters::safe).toList();
    int width = names.stream().mapToInt(name -> Glyphs.width(Glyphs.of(name))).max().orElse(0);
    // A theme without colours has none for loggers either.
    boolean colored = !theme.style(Role.LOGGER).equals(Style.PLAIN);
    for (String name : names) {
      styles.add(colored ? Style.parse(COLORS.get(texts.size() % COLORS.size())) : Style.PLAIN);
      texts.add(name + " ".repeat(width - Glyphs.width(Glyphs.of(name))) + " |");
    }
  }

  public String text(int file) {
    return texts.get(file);
  }

  public Style style(int file) {
    return styles.get(file);
  }
}
