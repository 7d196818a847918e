package jless.source;

import static java.util.Objects.requireNonNull;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.function.Consumer;
import jless.base.InputException;
import jless.source.convert.Decoder;
import jless.source.convert.Signature;
import jless.source.convert.YamlConverter;
import org.jspecify.annotations.Nullable;

/**
 * Something to read, and how. This is the one way in for the viewer, piped output and every
 * subcommand: a plain file is read in place, and anything else is converted as it arrives.
 */
public final class Input {
  /** How to read: {@code encoding} overrides detection, {@code follow} waits at a file's end. */
  public record Options(Syntax syntax, @Nullable Charset encoding, boolean follow) {
    public static final Options DEFAULT = new Options(Syntax.DETECTED, null, false);
  }

  private final String name;
  private final @Nullable Path path;
  private final @Nullable InputStream stream;
  private final Options options;
  private final Syntax syntax;
  private volatile Consumer<String> notices = _ -> {};
  private volatile boolean yaml;

  private Input(String name, @Nullable Path path, @Nullable InputStream stream, Options options) {
    this.name = name;
    this.path = path;
    this.stream = stream;
    this.options = options;
    this.syntax = options.syntax().forName(name);
    this.yaml = syntax == Syntax.YAML;
  }

  /** {@code name} is what the user called it. */
  public static Input file(String name, Path path, Options options) {
    return new Input(name, path, null, options);
  }

  /** A stream, which can be opened once. */
  public static Input stream(String name, InputStream stream, Options options) {
    return new Input(name, null, stream, options);
  }

  public String name() {
    return name;
  }

  /** The file, if this is one that can be read again; not a pipe or a device. */
  public @Nullable Path regularFile() {
    return path != null && Files.isRegularFile(path) ? path : null;
  }

  /** Whether it is read as YAML. For a nameless input that is known once its first bytes are. */
  public boolean isYaml() {
    return yaml;
  }

  /** The line of the file that an offset in its store comes from. This reads up to there. */
  public long lineOf(Store store, long offset) {
    if (!yaml) {
      return store.locate(offset).line();
    }
    try (InputStream raw = openRaw()) {
      return YamlConverter.lineOf(Decoder.unwrap(raw, options.encoding()).stream(), offset);
    } catch (IOException e) {
      throw new InputException(e);
    }
  }

  /** The same input, to be read without end. */
  public Input followed() {
    return new Input(name, path, stream, new Options(options.syntax(), options.encoding(), true));
  }

  public boolean isFollowed() {
    return options.follow();
  }

  /** Sets who hears, on any thread, that a followed file was rotated. */
  public void onNotice(Consumer<String> listener) {
    notices = listener;
  }

  /** Opens it for browsing: every byte stays readable. */
  public Store open() {
    FileStore file = inPlace();
    if (file == null) {
      return Spool.of(out -> convert(out, true), regularFile() == null || options.follow());
    }
    if (options.follow()) {
      follow(file);
    }
    return file;
  }

  /** Opens it for one pass. Unless {@code yamlAsJson}, YAML stays the text it is. */
  public Store openForOnePass(boolean yamlAsJson) {
    FileStore file = options.follow() ? null : inPlace();
    return file != null ? file : Backlog.of(out -> convert(out, yamlAsJson));
  }

  /** Makes a store that {@link #open} gave take in appended data; false if it must be reopened. */
  public boolean follow(Store store) {
    if (store instanceof FileStore file && path != null) {
      file.follow(path, this::notice);
      return true;
    }
    return regularFile() == null;
  }

  /**
   * Checks that it can be opened.
   *
   * @throws InputException if it is missing, a directory, or forbidden
   */
  public void check() {
    if (path == null) {
      return;
    }
    try {
      if (Files.readAttributes(path, BasicFileAttributes.class).isDirectory()) {
        throw new InputException("is a directory");
      }
      path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
    } catch (IOException e) {
      throw new InputException(e);
    }
  }

  private void notice(String text) {
    notices.accept(text);
  }

  /** The file as a store, if it needs no conversion. */
  private @Nullable FileStore inPlace() {
    check();
    Path file = regularFile();
    if (file == null || yaml || options.encoding() != null) {
      return null;
    }
    try {
      FileChannel channel = FileChannel.open(file);
      FileStore store = new FileStore(channel, channel.size());
      byte[] head = new byte[(int) Math.min(Signature.LENGTH, store.size())];
      // The files of /proc and /sys give a size that they do not have.
      boolean sized = head.length > 0 && !file.toAbsolutePath().startsWith("/sys");
      store.read(0, head, 0, sized ? head.length : 0);
      Signature signature = sized ? Signature.of(head) : null;
      if (signature == Signature.TEXT || (signature == Signature.YAML && syntax == Syntax.JSON)) {
        return store;
      }
      store.close();
      if (signature == Signature.BINARY) {
        throw Decoder.binary();
      }
      return null;
    } catch (IOException e) {
      throw new InputException(e);
    }
  }

  private void convert(OutputStream out, boolean yamlAsJson) throws IOException {

    Path file = regularFile();
    if (file != null && options.follow()) {
      try (FileChannel channel = FileChannel.open(file)) {
        convert(new FollowedFile(file, channel, 0, this::notice), out, yamlAsJson);
      }
    } else {
      convert(openRaw(), out, yamlAsJson);
    }
  }

  private InputStream openRaw() throws IOException {
    return stream != null ? stream : new FileInputStream(requireNonNull(path).toFile());
  }

  private void convert(InputStream raw, OutputStream out, boolean yamlAsJson) throws IOException {
    try (raw) {
      Decoder.Text text = Decoder.unwrap(raw, options.encoding());
      yaml = syntax == Syntax.YAML || (syntax == Syntax.DETECTED && text.looksLikeYaml());
      try (InputStream in = text.stream()) {
        if (yaml && yamlAsJson) {
          YamlConverter.convert(in, out);
        } else {
          copy(in, out);
        }
      }
    }
  }

  /** Copies bytes as soon as they come, in pieces as large as a pipe holds. */
  public static void copy(InputStream in, OutputStream out) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      out.write(buffer, 0, count);
    }
  }
}
