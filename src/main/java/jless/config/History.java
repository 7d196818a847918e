package jless.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import jless.source.SafeFile;
import org.jspecify.annotations.Nullable;

/** What was entered at a prompt, oldest first. A kept history is a file with an entry a line. */
public final class History {
  private static final int KEPT = 500;

  private final Supplier<@Nullable Path> file;
  private @Nullable List<String> entries;

  private History(Supplier<@Nullable Path> file) {
    this.file = file;
  }

  /** A history for this run only. */
  public static History passing() {
    return new History(() -> null);
  }

  /** A history that is kept in a file of this name, while the setting says so. */
  public static History kept(Config config, String fileName) {
    return new History(
        () -> {
          Path directory = ConfigFiles.ownDirectory(config, "XDG_STATE_HOME", ".local/state");
          return directory == null || !config.settings().isOn(Setting.HISTORY)
              ? null
              : directory.resolve(fileName);
        });
  }

  public List<String> entries() {
    if (entries == null) {
      entries = stored();
    }
    return entries;
  }

  public void add(String entry) {
    if (entry.isEmpty()) {
      return;
    }
    append(entries(), entry);
    Path path = file.get();
    if (path != null) {
      // Another viewer may have added to the file since this one read it.
      store(path, append(stored(), entry));
    }
  }

  private static List<String> append(List<String> list, String entry) {
    list.remove(entry);
    list.add(entry);
    list.subList(0, Math.max(0, list.size() - KEPT)).clear();
    return list;
  }

  private List<String> stored() {
    Path path = file.get();
    try {
      return new ArrayList<>(
          path == null ? List.of() : new String(Files.readAllBytes(path), UTF_8).lines().toList());
    } catch (IOException _) {
      return new ArrayList<>();
    }
  }

  private static void store(Path path, List<String> lines) {
    try {
      // The XDG specification asks this mode of every directory that is made on the way.
      Files.createDirectories(
          requireNonNull(path.getParent()),
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
      SafeFile.write(
          path, true, true, out -> out.write((String.join("\n", lines) + "\n").getBytes(UTF_8)));
    } catch (IOException _) {
      // A read-only home is no reason to interrupt a search.
    }
  }
}
