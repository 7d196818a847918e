package jless.source;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.function.Consumer;
import jless.base.FileNames;
import jless.base.InputException;
import jless.source.convert.Decoder;
import jless.source.convert.Signature;
import jless.source.convert.YamlConverter;
import org.jspecify.annotations.Nullable;

/**
 * A file or stream together with the options for reading it. The viewer, piped output and every
 * subcommand open their input through this class. A plain UTF-8 file is read in place, and anything
 * else is converted as it arrives.
 */
public final class Input {
  /** {@code encoding} overrides detection, and {@code follow} reads a file as tail -F does. */
  public record Options(Syntax syntax, @Nullable Charset encoding, boolean follow) {
    public static final Options DEFAULT = new Options(Syntax.DETECTED, null, false);
  }

  /** Makes the content of an input from other inputs. */
  public interface Converter {
    /** Writes it all, on a thread of its own. */
    void convert(List<Input> sources, OutputStream out) throws IOException;

    /** Whether a plain file, which is the only source, needs converting at all. */
    default boolean isNeededFor(Store file) {
      return true;
    }
  }

  private final String name;
  private final @Nullable Path path;
  private final @Nullable InputStream stream;
  private final Options options;
  private final Syntax syntax;
  private List<Input> sources = List.of();
  private @Nullable Converter converter;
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

  /** An input for a path. {@code name} is the user's spelling of it, for messages. */
  public static Input file(String name, Path path, Options options) {
    return new Input(name, path, null, options);
  }

  /** An input for a stream. It can be opened only once. */
  public static Input stream(String name, InputStream stream, Options options) {
    return new Input(name, null, stream, options);
  }

  /** An input that a converter makes of this one. */
  public Input converted(Converter next) {
    return combined(List.of(this), next);
  }

  /** An input that a converter makes of several. It is followed if they are. */
  public static Input combined(List<Input> sources, Converter converter) {
    Input first = sources.getFirst();
    boolean single = sources.size() == 1;
    Input input =
        new Input(
            single ? first.name : sources.size() + " merged inputs",
            single ? first.path : null,
            null,
            new Options(Syntax.JSON, null, first.isFollowed()));
    input.sources = sources;
    input.converter = converter;
    for (Input source : sources) {
      source.onNotice(text -> input.notice(single ? text : source.name + ": " + text));
    }
    return input;
  }

  public String name() {
    return name;
  }

  /** The path if it is a regular file, which can be reread; null for a pipe or a device. */
  public @Nullable Path regularFile() {
    return path != null && Files.isRegularFile(path) ? path : null;
  }

  /** Whether the input is YAML. Unless a name or flag says so, its first bytes decide. */
  public boolean isYaml() {
    return yaml;
  }

  /** The source line that an offset in the store came from. This reads the input up to there. */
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

  /** A copy of this input that waits for more at the end of the file, as tail -F does. */
  public Input followed() {
    if (converter != null) {
      return combined(sources.stream().map(Input::followed).toList(), converter);
    }
    return new Input(name, path, stream, new Options(options.syntax(), options.encoding(), true));
  }

  public boolean isFollowed() {
    return options.follow();
  }

  /** Sets the listener for news such as a followed file's rotation. Any thread may call it. */
  public void onNotice(Consumer<String> listener) {
    notices = listener;
  }

  /** Opens the input for browsing: every byte of the store stays readable. */
  public Store open() {
    FileStore file = openInPlace();
    if (file == null) {
      return Spool.of(out -> convert(out, true), regularFile() == null || options.follow());
    }
    if (options.follow()) {
      follow(file);
    }
    return file;
  }

  /** Opens the input for a single pass. YAML is converted only if {@code yamlAsJson} is set. */
  public Store openForOnePass(boolean yamlAsJson) {
    FileStore file = options.follow() ? null : openInPlace();
    return file != null ? file : Backlog.of(out -> convert(out, yamlAsJson));
  }

  /**
   * Starts following the file behind a store from {@link #open}. Returns false if that store holds
   * a converted file, which must be reopened through {@link #followed} instead.
   */
  public boolean follow(Store store) {
    if (store instanceof FileStore file && path != null) {
      file.follow(path, this::notice);
      return true;
    }
    return sources.size() > 1 ? isFollowed() : regularFile() == null;
  }

  /**
   * Checks that the input can be opened.
   *
   * @throws InputException if it is missing, a directory, or forbidden
   */
  public void check() {
    if (path == null) {
      sources.forEach(Input::checkByName);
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

  private void checkByName() {
    try {
      check();
    } catch (InputException e) {
      throw new InputException(name + ": " + e.getMessage());
    }
  }

  /** Passes news to the listener. */
  public void notice(String text) {
    notices.accept(text);
  }

  /** Opens the file directly, or returns null if it is a stream or needs converting. */
  private @Nullable FileStore openInPlace() {
    check();
    if (converter != null) {
      FileStore plain = sources.size() == 1 ? sources.getFirst().openInPlace() : null;
      if (plain == null || !converter.isNeededFor(plain)) {
        return plain;
      }
      plain.close();
      return null;
    }
    Path file = regularFile();
    if (file == null || yaml || options.encoding() != null) {
      return null;
    }
    try {
      FileChannel channel = FileChannel.open(file);
      FileStore store = new FileStore(channel, channel.size());
      byte[] head = new byte[(int) Math.min(Signature.LENGTH, store.size())];
      // Files in /proc report a size of 0 and those in /sys 4096, so both are read as streams.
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

  /** Writes all its content as UTF-8, with YAML as JSON, on the calling thread. */
  public void copyTo(OutputStream out) throws IOException {
    convert(out, true);
  }

  private void convert(OutputStream out, boolean yamlAsJson) throws IOException {
    Path file = regularFile();
    if (converter != null) {
      converter.convert(sources, out);
    } else if (file != null && options.follow()) {
      try (FileChannel channel = FileChannel.open(file)) {
        convert(new FollowedFile(file, channel, 0, this::notice), out, yamlAsJson);
      }
    } else {
      convert(openRaw(), out, yamlAsJson);
    }
  }

  private InputStream openRaw() throws IOException {
    return stream != null ? stream : FileNames.open(requireNonNull(path));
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

  /** Copies a stream, passing on each read at once. The buffer is as large as a Linux pipe. */
  public static void copy(InputStream in, OutputStream out) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      out.write(buffer, 0, count);
    }
  }
}
