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
import jless.base.UserException;
import jless.source.convert.Decoder;
import jless.source.convert.LineFilter;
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

  /** The bytes of a plain file that are to be read. A followed file is read on beyond the end. */
  private record Range(long from, long to) {}

  private final String name;
  private final @Nullable Path path;
  private final @Nullable InputStream stream;
  private final Options options;
  private final SharedSpool pipe;
  private final YamlReading yaml;

  /** For a merge, its inputs; for a rewritten input, the one that it is made from. */
  private List<Input> sources = List.of();

  private @Nullable LineRewriting rewriting;
  private @Nullable Range range;
  private volatile Consumer<String> notices = _ -> {};
  private volatile boolean caughtUp;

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

  /** Stands for several inputs that are to be merged. Only its {@link #parts} can be opened. */
  public static Input merged(List<Input> parts) {
    if (parts.size() == 1) {
      return parts.getFirst();
    }
    Options options = parts.getFirst().options;
    Input input =
        new Input(parts.size() + " merged inputs", null, null, options, new SharedSpool());
    input.sources = parts;
    return input;
  }

  /** This input with some of its lines rewritten. */
  public Input rewritten(LineRewriting how) {
    if (isRewritten(how)) {
      return this;
    }
    Options json = new Options(Syntax.JSON, null, isFollowed());
    Input input = new Input(name, path, null, json, new SharedSpool());
    input.sources = List.of(this);
    input.rewriting = how;
    onNotice(input::notice);
    return input;
  }

  public boolean isRewritten(LineRewriting how) {
    return rewriting != null && (rewriting == how || sources.getFirst().isRewritten(how));
  }

  /** The inputs that it stands for: those of a merge, or else just itself. */
  public List<Input> parts() {
    return isMerged() ? sources : List.of(this);
  }

  public boolean isMerged() {
    return sources.size() > 1;
  }

  /** The file or stream itself, without any rewriting. */
  public Input original() {
    return rewriting == null ? this : sources.getFirst().original();
  }

  /** The options that the file or stream itself is read with. */
  public Options options() {
    return original().options;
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
    return yamlOfContent().verdict().isYaml();
  }

  /** Whether it is read as YAML only because it has that shape, which the user should be told. */
  public boolean isGuessedYaml() {
    return yamlOfContent().verdict() == Verdict.PROBABLY_YAML;
  }

  /** The errors in the YAML documents that a single pass has converted so far. */
  public List<String> yamlErrors() {
    return yamlOfContent().broken.messages();
  }

  /** The source line that an offset in the store came from. This reads the input up to there. */
  public long lineOf(Store store, long offset) {
    SourceMap map = store.sourceMap();
    return map != null ? map.lineOf(offset) : store.locate(offset).line();
  }

  /** The same for an offset in a store that is no longer open. This reads the file again. */
  public long lineAt(long offset) {
    try (Store store = open()) {
      var _ = store.awaitSize(offset + 1);
      return lineOf(store, Math.min(offset, store.size()));
    }
  }

  /** A copy of this input that waits for more at the end of the file, as tail -F does. */
  public Input followed() {
    if (isMerged()) {
      return merged(sources.stream().map(Input::followed).toList());
    }
    if (rewriting != null) {
      return sources.getFirst().followed().rewritten(rewriting);
    }
    return new Input(
        name, path, stream, new Options(options.syntax(), options.encoding(), true), pipe);
  }

  /**
   * A copy of this input that is read in the given syntax. If it is a pipe, the copy must be opened
   * before this input's store is closed.
   */
  public Input as(Syntax chosen) {
    if (!sources.isEmpty()) {
      throw new UserException(name + " is made from other input, so it has only one syntax");
    }
    return new Input(
        name, path, stream, new Options(chosen, options.encoding(), options.follow()), pipe);
  }

  /**
   * Opens the file's own bytes if they are UTF-8 and not YAML, and so can be read from anywhere.
   */
  public @Nullable Store openPlainFile() {
    Input original = original();
    FileStore file = original.openInPlace();
    if (file != null && original.yaml.decide(file, true, false).isYaml()) {
      file.close();
      return null;
    }
    return file;
  }

  /** A copy, for one pass, of a range of an input for which {@link #openPlainFile} succeeds. */
  public Input slice(long from, long to, boolean follow) {
    if (rewriting != null) {
      return sources.getFirst().slice(from, to, follow).rewritten(rewriting);
    }
    Input input = new Input(name, path, null, new Options(Syntax.JSON, null, follow), pipe);
    input.range = new Range(from, to);
    return input;
  }

  /** How many bytes at the start of the file a {@link #slice} leaves out. */
  public long skippedBytes() {
    Range read = original().range;
    return read == null ? 0 : read.from();
  }

  public boolean isFollowed() {
    return options.follow();
  }

  /** Whether a pass over a followed file has had all that the file held at some moment. */
  public boolean hasCaughtUp() {
    return original().caughtUp;
  }

  /** Sets the listener for news such as a followed file's rotation. Any thread may call it. */
  public void onNotice(Consumer<String> listener) {
    notices = listener;
  }

  /** Passes news to the listener. */
  public void notice(String text) {
    notices.accept(text);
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
    Store text = file != null && inPlace ? file : Spool.of(this::writeText, this::hasCaughtUp);
    return new DetectingStore(text, yaml, text::close);
  }

  /** Opens the input for a single pass. YAML is converted only if {@code yamlAsJson} is set. */
  public Store openForOnePass(boolean yamlAsJson) {
    FileStore file = options.follow() ? null : openInPlace();
    if (file != null) {
      if (!yaml.decide(file, true, false).isYaml() || !yamlAsJson) {
        return original().rangeOf(file);
      }
      file.close();
    }
    return Backlog.of(out -> writeForOnePass(out, yamlAsJson), yamlAsJson ? yamlOfContent() : null);
  }

  /** The bytes that {@link #openForOnePass} gives of a file, for reading in any order. */
  public Store openAsInOnePass() {
    FileStore file = openInPlace();
    if (file != null) {
      if (!yaml.decide(file, true, false).isYaml()) {
        return file;
      }
      file.close();
    }
    return Spool.of(out -> writeForOnePass(out, true), () -> false);
  }

  private Store rangeOf(FileStore file) {
    return range == null ? file : new StoreRange(file, range.from(), range.to());
  }

  private YamlReading yamlOfContent() {
    return rewriting == LineRewriting.JOIN_SPLIT_LINES ? sources.getFirst().yamlOfContent() : yaml;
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
    return isFollowed() || parts().stream().anyMatch(part -> part.regularFile() == null);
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

  /** Opens the file directly, or returns null if it is a stream or must be converted. */
  private @Nullable FileStore openInPlace() {
    check();
    if (rewriting == null) {
      Path file = regularFile();
      return file == null || options.encoding() != null ? null : FileStore.openIfText(file);
    }
    Input source = sources.getFirst();
    FileStore plain = source.openInPlace();
    if (plain != null
        && (source.yaml.decide(plain, true, false).isYaml() || rewriting.isNeededFor(plain))) {
      plain.close();
      return null;
    }
    return plain;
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

  /** Writes the rewritten lines, or else gives the reader the input's content as UTF-8 text. */
  private void writeContent(OutputStream out, TextReader reader) throws IOException {
    Path file = regularFile();
    if (rewriting != null) {
      try (LineFilter filter = rewriting.filter(out)) {
        sources.getFirst().writeForOnePass(filter, true);
      }
    } else if (file != null && options.follow()) {
      try (FileChannel channel = FileChannel.open(file)) {
        FollowedFile followed =
            new FollowedFile(file, channel, range == null ? 0 : range.from(), this::notice);
        followed.onWait(() -> caughtUp = true);
        readText(followed, reader);
      }
    } else if (range != null) {
      try (Store part = openForOnePass(false)) {
        reader.read(new StoreStream(part, 0, false));
      }
    } else {
      readText(stream != null ? stream : FileNames.open(requireNonNull(path)), reader);
    }
  }

  private void readText(InputStream raw, TextReader reader) throws IOException {
    try (raw) {
      if (range != null) {
        reader.read(raw); // It is known to be UTF-8, which its middle might not show.
        return;
      }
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
