package jless.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Expands a quoted pattern such as {@code logs/*.json}; two stars go through directories. */
final class Globs {
  private Globs() {}

  /**
   * The files that match, sorted; or the pattern itself, if it is a file's name or matches none.
   */
  static List<String> expand(String pattern, Path directory) {
    int first = 0;
    while (first < pattern.length() && "*?[{".indexOf(pattern.charAt(first)) < 0) {
      first++;
    }
    if (first == pattern.length() || Files.exists(directory.resolve(pattern))) {
      return List.of(pattern);
    }
    String base = pattern.substring(0, pattern.lastIndexOf('/', first) + 1);
    String rest = pattern.substring(base.length());
    Path root = directory.resolve(base);
    List<String> names = new ArrayList<>();
    try {
      // In Java's globs, two stars and a slash need at least one directory; a shell's need none.
      PathMatcher matcher =
          root.getFileSystem().getPathMatcher("glob:" + rest.replace("**/", "{,**/}"));
      collect(
          root,
          Path.of(""),
          rest.contains("**") ? Integer.MAX_VALUE : rest.split("/", -1).length,
          matcher,
          rest.contains("/.") || rest.startsWith("."),
          names);
    } catch (IllegalArgumentException _) {
      // It is no pattern after all, only the name of a file that is not there.
    }
    return names.isEmpty()
        ? List.of(pattern)
        : names.stream().sorted().map(name -> base + name).toList();
  }

  private static void collect(
      Path root,
      Path within,
      int depth,
      PathMatcher matcher,
      boolean hiddenToo,
      List<String> names) {
    for (String name :
        Objects.requireNonNullElse(root.resolve(within).toFile().list(), new String[0])) {
      Path relative = within.resolve(name);
      Path path = root.resolve(relative);
      if (name.startsWith(".") && !hiddenToo) {
        continue;
      }
      if (Files.isRegularFile(path) && matcher.matches(relative)) {
        names.add(relative.toString());
      } else if (depth > 1
          && Files.isDirectory(path)
          && !(depth > 1000 && Files.isSymbolicLink(path))) {
        collect(root, relative, depth - 1, matcher, hiddenToo, names);
      }
    }
  }
}
