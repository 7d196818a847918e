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
import java.util.stream.Stream;
import jless.base.FileNames;
import jless.base.InputException;
import jless.base.UserException;
import jless.source.convert.Decoder;
import jless.source.yaml.SourceMap;
import jless.source.yaml.YamlDetector.Verdict;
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

    /** Whether it passes the lines of converted YAML through, so that its output is that too. */
    default boolean keepsYaml() {
      return false;
    }
  }

  private final String name;
  private final @Nullable Path path;
  private final @Nullable InputStream stream;
  private final Options options;

  private List<Input> sources = List.of();
  private @Nullable Converter converter;
  private List<String> flags = List.of();
  private final SharedSpool pipe;
  private final YamlReading yaml;
  private volatile Consumer<String> notices = _ -> {};

  private Input(
      String name,
      @Nullable Path path,
      @Nullable InputStream stream,
      Options options,
      SharedSpool pipe) {
    this.pipe = pipe;
    this.name = name;
    this.path = path;
    this.stream = stream;
    this.options = options;
    this.yaml = new YamlReading(options.syntax().forName(name), this::notice);
  }

  /** An input for a path. {@code name} is the user's spelling of it, for messages. */
  public static Input file(String name, Path path, Options options) {
    return new Input(name, path, null, options, new SharedSpool());
  }

  /** An input for a stream. It can be opened only once. */
  public static Input stream(String name, InputStream stream, Options options) {
    return new Input(name, null, stream, options, new SharedSpool());
  }

  /**
   * An input that a converter makes of this one. The words are those that asked for it, if any did.
   */
  public Input converted(Converter next, String... words) {
    Input input = combined(List.of(this), next);
    input.flags = Stream.concat(flags.stream(), Stream.of(words)).toList();
    return input;
  }

  /** The words with which a command line asks for its conversions. */
  public List<String> conversionFlags() {
    return flags;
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
            new Options(Syntax.JSON, null, first.isFollowed()),
            new SharedSpool());
    input.sources = sources;
    input.flags = first.flags;
    input.converter = converter;
    for (Input source : sources) {
      source.onNotice(text -> input.notice(single ? text : source.name + ": " + text));
    }
    return input;
  }

  /** Whether it is made of several inputs, whose lines then have labels before them. */
  public boolean isMerged() {
    return sources.size() > 1;
  }

  public Options options() {
    return options;
  }

  public String name() {
    return name;
  }

  /** The path if it is a regular file, which can be reread; null for a pipe or a device. */
  public @Nullable Path regularFile() {
    return path != null && Files.isRegularFile(path) ? path : null;
  }

  /** Whether the input is YAML. Unless a name or flag says so, its first lines decide. */
  public boolean isYaml() {
    return yaml.verdict().isYaml();
  }

  /** Whether it is read as YAML only because it has that shape, which the user should be told. */
  public boolean isGuessedYaml() {
    return yaml.verdict() == Verdict.PROBABLY_YAML;
  }

  /** The errors in the YAML documents that a single pass has converted so far. */
  public List<String> yamlErrors() {
    return yaml.broken.messages();
  }

  /** The source line that an offset in the store came from. This reads the input up to there. */
  public long lineOf(Store store, long offset) {
    SourceMap map = store.sourceMap();
    return map != null ? map.lineOf(offset) : store.locate(offset).line();
  }

  /** A copy of this input that waits for more at the end of the file, as tail -F does. */
  public Input followed() {
    if (converter != null) {
      return combined(sources.stream().map(Input::followed).toList(), converter);
    }
    return new Input(
        name, path, stream, new Options(options.syntax(), options.encoding(), true), pipe);
  }

  /**
   * A copy of this input that is read in the given syntax. If it is a pipe, the copy must be opened
   * before this input's store is closed.
   */
  public Input as(Syntax chosen) {
    if (converter != null) {
      throw new UserException(name + " is made from other input, so it has only one syntax");
    }
    return new Input(
        name, path, stream, new Options(chosen, options.encoding(), options.follow()), pipe);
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
    if (file != null && !yaml.decide(file, true, true).isYaml()) {
      if (options.follow()) {
        follow(file);
      }
      return file;
    }

    if (regularFile() == null) {
      return new DetectingStore(pipe.acquire(this::writeText), yaml, pipe::release);
    }
    // A small file is copied, so that the source of what is shown survives an edit.
    boolean inPlace = file != null && file.size() > FileStore.MAX_COPIED_BYTES && !options.follow();
    if (file != null && !inPlace) {
      file.close();
    }
    Store text = file != null && inPlace ? file : Spool.of(this::writeText, options.follow());
    return new DetectingStore(text, yaml, text::close);
  }

  /** Opens the input for a single pass. YAML is converted only if {@code yamlAsJson} is set. */
  public Store openForOnePass(boolean yamlAsJson) {
    FileStore file = options.follow() ? null : openInPlace();
    if (file != null) {
      if (!yaml.decide(file, true, false).isYaml() || !yamlAsJson) {
        return file;
      }
      file.close();
    }
    return Backlog.of(out -> writeForOnePass(out, yamlAsJson), yamlAsJson ? yamlOfContent() : null);
  }

  private YamlReading yamlOfContent() {
    return converter != null && converter.keepsYaml() ? sources.getFirst().yamlOfContent() : yaml;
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

  /** Opens the file directly, or returns null if it is a stream or is not UTF-8 text. */
  private @Nullable FileStore openInPlace() {
    check();
    if (converter != null) {
      FileStore plain = sources.size() == 1 ? sources.getFirst().openInPlace() : null;
      if (plain == null
          || !(sources.getFirst().yaml.decide(plain, true, false).isYaml()
              || converter.isNeededFor(plain))) {
        return plain;
      }
      plain.close();
      return null;
    }
    Path file = regularFile();
    if (file == null || options.encoding() != null) {
      return null;
    }
    try {
      FileChannel channel = FileChannel.open(file);
      FileStore store = new FileStore(channel, channel.size());
      // Files in /proc report a size of 0 and those in /sys 4096, so both are read as streams.
      boolean sized = store.size() > 0 && !file.toAbsolutePath().startsWith("/sys");
      try {
        if (sized && Decoder.isText(new StoreStream(store, 0, false), file)) {
          return store;
        }
      } catch (InputException e) {
        store.close();
        throw e;
      }
      store.close();
      return null;
    } catch (IOException e) {
      throw new InputException(e);
    }
  }

  /** Writes all its content as UTF-8, with YAML as JSON, on the calling thread. */
  public void copyTo(OutputStream out) throws IOException {
    writeForOnePass(out, true);
  }

  private void writeText(OutputStream out) throws IOException {
    writeContent(out, in -> copy(in, out));
  }

  private void writeForOnePass(OutputStream out, boolean yamlAsJson) throws IOException {
    writeContent(out, in -> yaml.copy(in, out, yamlAsJson));
  }

  private interface TextReader {
    void read(InputStream text) throws IOException;
  }

  /** Runs the converter, or else gives the reader the input's content as UTF-8 text. */
  private void writeContent(OutputStream out, TextReader reader) throws IOException {
    Path file = regularFile();
    if (converter != null) {
      converter.convert(sources, out);
    } else if (file != null && options.follow()) {
      try (FileChannel channel = FileChannel.open(file)) {
        readText(new FollowedFile(file, channel, 0, this::notice), reader);
      }
    } else {
      readText(stream != null ? stream : FileNames.open(requireNonNull(path)), reader);
    }
  }

  private void readText(InputStream raw, TextReader reader) throws IOException {
    try (raw) {
      Decoder.Text text = Decoder.unwrap(raw, options.encoding());
      yaml.noteFileName(text.fileName());
      try (InputStream in = text.stream()) {
        reader.read(in);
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
