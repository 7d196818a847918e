package jless.cli.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import jless.search.pattern.Glob;

/** Expands a quoted pattern such as {@code logs/*.json}; two stars go through directories. */
final class FileGlobs {
  private FileGlobs() {}

  /**
   * The files that match, sorted; or the pattern itself, if it is a file's name or matches none.
   */
  static List<String> expand(String pattern, Path directory) {
    int first = Glob.firstWildcard(pattern);
    if (first == pattern.length() || Files.exists(directory.resolve(pattern))) {
      return List.of(pattern);
    }
    String base = pattern.substring(0, pattern.lastIndexOf('/', first) + 1);
    String rest = pattern.substring(base.length());
    int depth = rest.contains("**") ? Integer.MAX_VALUE : rest.split("/", -1).length;
    List<String> names = new ArrayList<>();
    collect(
        directory.resolve(base),
        Path.of(""),
        depth,
        Glob.compile(rest, true),
        rest.contains("/.") || rest.startsWith("."),
        names);
    return names.isEmpty()
        ? List.of(pattern)
        : names.stream().sorted().map(name -> base + name).toList();
  }

  private static void collect(
      Path root,
      Path within,
      int depth,
      Predicate<String> glob,
      boolean hiddenToo,
      List<String> names) {
    for (String name :
        Objects.requireNonNullElse(root.resolve(within).toFile().list(), new String[0])) {
      Path relative = within.resolve(name);
      Path path = root.resolve(relative);
      if (name.startsWith(".") && !hiddenToo) {
        continue;
      }
      if (Files.isRegularFile(path) && glob.test(relative.toString())) {
        names.add(relative.toString());
      } else if (depth > 1
          && Files.isDirectory(path)
          && !(depth > 1000 && Files.isSymbolicLink(path))) {
        collect(root, relative, depth - 1, glob, hiddenToo, names);
      }
    }
  }
}
