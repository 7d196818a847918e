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
import jless.base.InputException;
import jless.base.UserException;
import org.jspecify.annotations.Nullable;

/** Finds and reads the files that configure the program. */
public final class ConfigFiles {
  private static final int LARGEST = 1 << 20;

  private ConfigFiles() {}

  /**
   * Reads the user's file, or {@code chosen} in its place, and then the nearest {@code .jless} from
   * {@code directory} up. A wrong line goes to {@code problems}, and the rest still applies.
   *
   * @throws IOException if the chosen file cannot be read
   */
  public static void load(
      Config config, @Nullable Path chosen, Path directory, Consumer<String> problems)
      throws IOException {
    Path own = ownDirectory(config, "XDG_CONFIG_HOME", ".config");
    if (chosen != null) {
      apply(config, chosen, true, problems);
    } else if (own != null) {
      applyIfThere(config, own.resolve("config"), true, problems);
    }
    Path place = directory;
    while (place != null && !applyIfThere(config, place.resolve(".jless"), false, problems)) {
      place = place.getParent();
    }
  }

  private static boolean applyIfThere(
      Config config, Path file, boolean trusted, Consumer<String> problems) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try {
      apply(config, file, trusted, problems);
    } catch (IOException e) {
      problems.accept(file + ": " + InputException.describe(e));
    }
    return true;
  }

  private static void apply(Config config, Path file, boolean trusted, Consumer<String> problems)
      throws IOException {
    Statement.each(file.toString(), read(file), line -> config.execute(line, trusted), problems);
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
      return Path.of(home != null && path.startsWith("~/") ? home + path.substring(1) : path);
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
