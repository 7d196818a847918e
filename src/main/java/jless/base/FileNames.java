package jless.base;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;

/**
 * Finds files whose names are not UTF-8. The JVM turns each wrong byte of an argument into U+FFFD,
 * so the string no longer names the file. Linux still has the bytes, and a Path can hold them.
 */
public final class FileNames {
  private static final char REPLACEMENT = '\uFFFD';

  private FileNames() {}

  public static Path workingDirectory() {
    Path directory = Path.of("").toAbsolutePath();
    try {
      return isDamaged(directory.toString())
          ? Files.readSymbolicLink(Path.of("/proc/self/cwd"))
          : directory;
    } catch (IOException _) {
      return directory;
    }
  }

  /**
   * The file that an argument of this process names.
   *
   * @throws InputException if the name is not UTF-8 and its bytes cannot be recovered
   */
  public static Path resolve(Path directory, String argument) {
    if (!isDamaged(argument)) {
      return directory.resolve(argument);
    }
    Set<String> originals = originals(argument);
    if (originals.size() == 1) {
      return resolveBytes(directory, originals.iterator().next());
    }
    if (originals.isEmpty() && Files.exists(directory.resolve(argument))) {
      return directory.resolve(argument);
    }
    throw new InputException(
        argument
            + ": the name is not UTF-8, so jless cannot tell which file it is; use: jless <FILE");
  }

  /**
   * Whether an argument of this process has lost bytes, so that it cannot be passed on as it was.
   */
  public static boolean hasLostBytes(String argument) {
    return isDamaged(argument)
        && !originals(argument).equals(Set.of(new String(argument.getBytes(UTF_8), ISO_8859_1)));
  }

  /** Whether the path survives as a string, which is how other programs and java.io take it. */
  public static boolean isUtf8(Path path) {
    return Path.of(path.toString()).equals(path);
  }

  /** Prefers java.io, whose stream suits a FIFO and survives an interrupt, but needs a string. */
  public static InputStream open(Path path) throws IOException {
    return isUtf8(path) ? new FileInputStream(path.toFile()) : Files.newInputStream(path);
  }

  private static boolean isDamaged(String name) {
    return name.indexOf(REPLACEMENT) >= 0;
  }

  /** The different arguments that decode to this one, with a char for each byte. */
  private static Set<String> originals(String argument) {
    Set<String> found = new HashSet<>();
    try {
      for (String word :
          Files.readString(Path.of("/proc/self/cmdline"), ISO_8859_1).split("\0", -1)) {
        if (new String(word.getBytes(ISO_8859_1), UTF_8).equals(argument)) {
          found.add(word);
        }
      }
    } catch (IOException _) {
      // This is not Linux, so nothing is found.
    }
    return found;
  }

  /** A file URI is the only way to give a Path its bytes. */
  private static Path resolveBytes(Path directory, String name) {
    Path path = name.startsWith("/") ? Path.of("/") : directory;
    for (String part : name.split("/", -1)) {
      if (!part.isEmpty()) {
        String escaped = HexFormat.of().withPrefix("%").formatHex(part.getBytes(ISO_8859_1));
        path = path.resolve(Path.of(URI.create("file:///" + escaped)).getFileName());
      }
    }
    return path;
  }
}
