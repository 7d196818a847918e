package jless.source.yaml;

import java.io.IOException;
import java.util.Optional;
import jless.base.Location;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** The parser's events for one document, counted, and with its failures as {@link YamlError}s. */
final class Events {
  // The parser allocates its buffer for each document, and copies a long token at each refill.
  private static final int SMALL_BUFFER = 1 << 10;
  private static final int LARGE_BUFFER = 1 << 14;

  private static final LoadSettings[] SETTINGS = {
    settings(false, SMALL_BUFFER),
    settings(false, LARGE_BUFFER),
    settings(true, SMALL_BUFFER),
    settings(true, LARGE_BUFFER)
  };

  final DocumentText text;

  private final StreamReader reader;
  private final Parser parser;
  private long count;

  /** Without {@code marks} the parser is faster, but every position is the document's start. */
  Events(YamlDocument document, boolean marks) {
    LoadSettings settings = SETTINGS[(marks ? 2 : 0) + (document.head().length > 1 << 13 ? 1 : 0)];
    this.text = new DocumentText(document);
    this.reader = new StreamReader(settings, text);
    this.parser = new ParserImpl(settings, reader);
  }

  /**
   * The next event. The last is a stream end.
   *
   * @throws YamlError if the document is broken
   */
  Event next() throws IOException {
    try {
      count++;
      return parser.next();
    } catch (MarkedYamlEngineException e) {
      throw e.getProblemMark().isEmpty() ? errorHere(e.getProblem()) : YamlError.of(e, text);
    } catch (YamlEngineException | IndexOutOfBoundsException | IllegalArgumentException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw errorHere("not valid YAML from here on: " + e.getMessage());
    }
  }

  /** The number of the event that {@link #next} last returned. */
  long number() {
    return count;
  }

  /** How many characters the parser has read. */
  long charactersRead() {
    return Integer.toUnsignedLong(reader.getIndex());
  }

  long lineOf(Event event) {
    Optional<Mark> mark = event.getStartMark();
    return mark.isPresent() ? text.lineOf(mark.get()) : text.line();
  }

  YamlError error(Event event, String problem) {
    return error(event.getStartMark(), problem);
  }

  YamlError errorHere(String problem) {
    return error(reader.getMark(), problem);
  }

  private YamlError error(Optional<Mark> mark, String problem) {
    return new YamlError(
        mark.isPresent() ? text.locate(mark.get()) : new Location(text.line(), 1), problem);
  }

  private static LoadSettings settings(boolean marks, int bufferSize) {
    return LoadSettings.builder()
        .setCodePointLimit(Integer.MAX_VALUE)
        .setUseMarks(marks)
        .setBufferSize(bufferSize)
        .build();
  }
}
