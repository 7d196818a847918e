package jless.cli.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import jless.base.FileNames;
import jless.base.Glob;

/** Expands a quoted pattern such as {@code logs/*.json}; two stars go through directories. */
final class FileGlobs {
  /** A file and its name for messages, which cannot stand for the path if it is not UTF-8. */
  record Match(String name, Path path) {}

  private FileGlobs() {}

  /**
   * The files that match, sorted; or the pattern itself, if it is a file's name or matches none.
   */
  static List<Match> expand(String pattern, Path directory) {
    Match literal = new Match(pattern, FileNames.resolve(directory, pattern));
    int first = Glob.firstWildcard(pattern);
    if (first == pattern.length() || Files.exists(literal.path())) {
      return List.of(literal);
    }
    String base = pattern.substring(0, pattern.lastIndexOf('/', first) + 1);
    String rest = pattern.substring(base.length());
    int depth = rest.contains("**") ? Integer.MAX_VALUE : rest.split("/", -1).length;
    Path root = directory.resolve(base);
    List<Path> found = new ArrayList<>();
    collect(
        root,
        Path.of(""),
        depth,
        Glob.compile(rest, true),
        rest.contains("/.") || rest.startsWith("."),
        found);
    return found.isEmpty()
        ? List.of(literal)
        : found.stream()
            .map(relative -> new Match(base + relative, root.resolve(relative)))
            .sorted(Comparator.comparing(Match::name))
            .toList();
  }

  private static void collect(
      Path root,
      Path within,
      int depth,
      Predicate<String> glob,
      boolean hiddenToo,
      List<Path> found) {
    for (Path name : list(root.resolve(within))) {
      Path relative = within.resolve(name);
      Path path = root.resolve(relative);
      if (name.toString().startsWith(".") && !hiddenToo) {
        continue;
      }
      if (Files.isRegularFile(path) && glob.test(relative.toString())) {
        found.add(relative);
      } else if (depth > 1
          && Files.isDirectory(path)
          && !(depth > 1000 && Files.isSymbolicLink(path))) {
        collect(root, relative, depth - 1, glob, hiddenToo, found);
      }
    }
  }

  /** A directory that cannot be read holds no match, as in a shell. */
  private static List<Path> list(Path directory) {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.map(Path::getFileName).toList();
    } catch (IOException | UncheckedIOException _) {
      return List.of();
    }
  }
}
