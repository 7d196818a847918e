package jless.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Consumer;
import jless.base.FileNames;
import jless.base.InputException;
import jless.base.UserException;
import org.jspecify.annotations.Nullable;

/** Finds and reads the files that configure the program. */
public final class ConfigFiles {
  private static final int LARGEST = 1 << 20;

  private ConfigFiles() {}

  /**
   * Reads the user's own file. A wrong line goes to {@code problems}, and the rest still applies.
   */
  public static void loadUsers(Config config, Consumer<String> problems) {
    Path directory = ownDirectory(config, "XDG_CONFIG_HOME", ".config");
    if (directory != null && Files.isRegularFile(directory.resolve("config"))) {
      try {
        loadChosen(config, directory.resolve("config"), problems);
      } catch (IOException e) {
        problems.accept(directory.resolve("config") + ": " + InputException.describe(e));
      }
    }
  }

  /** Reads a file that the user has named, which is trusted like the user's own. */
  public static void loadChosen(Config config, Path file, Consumer<String> problems)
      throws IOException {
    Statement.each(file.toString(), read(file), line -> config.execute(line, true), problems);
  }

  /**
   * Reads the nearest {@code .jless} from {@code directory} up, passing over those of other users.
   */
  public static @Nullable ProjectFile loadProjects(
      Config config, Path directory, Consumer<String> problems) {
    for (Path place = directory; place != null; place = place.getParent()) {
      Path file = place.resolve(".jless");
      if (!Files.isRegularFile(file)) {
        continue;
      }
      try {
        if (ProjectFile.hasTrustedOwner(file)) {
          ProjectFile project = new ProjectFile(file, config);
          Statement.each(file.toString(), read(file), project::execute, problems);
          return project;
        }
        problems.accept(file + " is ignored, because it belongs to another user");
      } catch (IOException e) {
        problems.accept(file + ": " + InputException.describe(e));
        break;
      }
    }
    return null;
  }

  /** The program's directory under an XDG base; null if there is neither that nor a home. */
  static @Nullable Path ownDirectory(Config config, String variable, String underHome) {
    if (config.variable(variable).startsWith("/")) {
      return Path.of(config.variable(variable), "jless");
    }
    return config.variable("HOME").isEmpty()
        ? null
        : Path.of(config.variable("HOME"), underHome, "jless");
  }

  /** A path as typed at the prompt or in a file, where no shell has expanded a leading ~. */
  public static Path expand(String path) {
    String home = System.getenv("HOME");
    try {
      Path file = Path.of(home != null && path.startsWith("~/") ? home + path.substring(1) : path);
      // The JVM would resolve it against a garbled name, if the directory's is not UTF-8.
      Path directory = FileNames.workingDirectory();
      return FileNames.isUtf8(directory) ? file : directory.resolve(file);
    } catch (InvalidPathException _) {
      throw new UserException("'" + path + "' cannot be the name of a file");
    }
  }

  static String read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST + 1);
      if (bytes.length > LARGEST) {
        throw new IOException("it is larger than 1 MiB");
      }
      return new String(bytes, UTF_8);
    }
  }

  static String resource(String name) {
    try (InputStream in = requireNonNull(ConfigFiles.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
