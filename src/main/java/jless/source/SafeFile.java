package jless.source;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Random;

/** Writes a file atomically, so that a failure never leaves half of it. */
public final class SafeFile {
  private SafeFile() {}

  /**
   * Writes to a temporary file beside the target, and renames that.
   *
   * @param secret whether only the user may read it; otherwise a replaced file keeps its mode
   * @throws FileAlreadyExistsException if the target exists and is not to be replaced
   */
  public static void write(
      Path target, boolean replace, boolean secret, GrowingStore.Producer content)
      throws IOException {
    boolean exists = Files.exists(target);
    Path real = exists && replace ? target.toRealPath() : target;
    if (exists && !Files.isRegularFile(real)) {
      throw new IOException("it is not a regular file");
    }
    Path temporary = real.resolveSibling(".jless-" + Long.toHexString(new Random().nextLong()));
    String mode = secret || exists ? "rw-------" : "rw-rw-rw-";
    Files.createFile(
        temporary, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode)));
    temporary.toFile().deleteOnExit();
    try {
      try (OutputStream out = Files.newOutputStream(temporary)) {
        content.writeTo(out);
      }
      if (exists && !secret) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(real));
      }
      if (replace) {
        Files.move(temporary, real, StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.move(temporary, real);
      }
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}
