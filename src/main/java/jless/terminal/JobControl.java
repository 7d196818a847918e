package jless.terminal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What Linux's /proc tells about this process, its terminal and the shell that started it. */
final class JobControl {
  /** bash gives process substitutions the descriptors from 63 downwards. */
  private static final List<Integer> BASH_SUBSTITUTIONS = List.of(63, 62, 61, 60);

  /** An interactive bash keeps its terminal open on this descriptor. */
  private static final int BASH_TERMINAL = 255;

  private static final int SIGINT_BIT = 1 << 1;
  private static final int SIGTTOU_BIT = 1 << 21;

  /** The fields of /proc/PID/stat that matter here. */
  private record Status(
      long pid,
      long parent,
      long group,
      long session,
      long device,
      long foregroundGroup,
      long ignoredSignals) {
    static @Nullable Status of(String process) {
      try (FileInputStream in = new FileInputStream("/proc/" + process + "/stat")) {
        String text = new String(in.readAllBytes(), ISO_8859_1);
        // The second field is the program's name, in parentheses, and it may hold anything.
        String[] fields = text.substring(text.lastIndexOf(')') + 2).split(" ", -1);
        return new Status(
            Long.parseLong(text.substring(0, text.indexOf(' '))),
            Long.parseLong(fields[1]),
            Long.parseLong(fields[2]),
            Long.parseLong(fields[3]),
            Long.parseLong(fields[4]),
            Long.parseLong(fields[5]),
            Long.parseLong(fields[30]));
      } catch (IOException | IndexOutOfBoundsException | NumberFormatException _) {
        return null;
      }
    }
  }

  private JobControl() {}

  /**
   * Whether this process is the reader in {@code command > >(jless)}. The shell does not wait for
   * such a process: it takes the terminal back when the command ends, in whatever mode it then is.
   * Nothing marks the case, so it is recognised by how bash and zsh set it up. If one is missed,
   * the viewer ends with a message when it loses the terminal.
   */
  static boolean isProcessSubstitution() {
    String input = target("self", 0);
    Status self = input.startsWith("pipe:") ? Status.of("self") : null;
    if (self == null) {
      return false;
    }
    if (self.group == self.pid) {
      // After a builtin, zsh makes it a background group that is not a job, so fg cannot reach it.
      return self.foregroundGroup != self.group;
    }
    // After a builtin, bash leaves it in the shell's own group and with job control's signals
    // ignored.
    if ((self.ignoredSignals & SIGTTOU_BIT) != 0
        && target(Long.toString(self.group), BASH_TERMINAL).startsWith("/dev/")) {
      return true;
    }
    // After any other command, it is a child of that command, or was until the command ended.
    Status ancestor = Status.of(Long.toString(self.parent));
    if (self.foregroundGroup != self.group
        && (ancestor == null || ancestor.session != self.session)) {
      return true;
    }
    // The pager of git is such a child too, but git waits for it. zsh's child ignores SIGINT.
    List<Integer> writers =
        (self.ignoredSignals & SIGINT_BIT) != 0 ? List.of(1) : BASH_SUBSTITUTIONS;
    while (ancestor != null && ancestor.group == self.group) {
      for (int descriptor : writers) {
        if (target(Long.toString(ancestor.pid), descriptor).equals(input)) {
          return true;
        }
      }
      ancestor = Status.of(Long.toString(ancestor.parent));
    }
    return false;
  }

  /** The controlling terminal under its own name, or /dev/tty if that cannot be found or opened. */
  static File terminalDevice() {
    Status self = Status.of("self");
    List<File> candidates = new ArrayList<>();
    if (self != null) {
      addDevices(new File("/dev/pts"), self.device, candidates);
      addDevices(new File("/dev"), self.device, candidates);
    } else {
      for (int descriptor : List.of(1, 2, 0)) {
        if (Descriptors.isTerminal(descriptor)) {
          candidates.add(new File("/dev/fd/" + descriptor));
        }
      }
    }
    // After su, the device still belongs to the user who logged in.
    return candidates.stream()
        .filter(device -> device.canRead() && device.canWrite())
        .findFirst()
        .orElse(new File("/dev/tty"));
  }

  private static void addDevices(File directory, long number, List<File> found) {
    for (File file : Objects.requireNonNullElse(directory.listFiles(), new File[0])) {
      try {
        Map<String, Object> attributes =
            Files.readAttributes(file.toPath(), "unix:mode,rdev", LinkOption.NOFOLLOW_LINKS);
        if (attributes.get("mode") instanceof Integer mode
            && (mode & Descriptors.TYPE_MASK) == Descriptors.CHARACTER_DEVICE
            && Long.valueOf(number).equals(attributes.get("rdev"))) {
          found.add(file);
        }
      } catch (IOException _) {
        // Another terminal was closed while the directory was being listed.
      }
    }
  }

  /** What a process's descriptor is open on, such as "pipe:[1234]", or "" if that is unknown. */
  private static String target(String process, int descriptor) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/" + process + "/fd/" + descriptor)).toString();
    } catch (IOException _) {
      return "";
    }
  }
}
