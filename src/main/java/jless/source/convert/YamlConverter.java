package jless.source.convert;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import jless.base.ByteCounter;
import jless.base.InputException;
import jless.base.Location;
import jless.source.convert.YamlValue.Mapping;
import jless.source.convert.YamlValue.Scalar;
import jless.source.convert.YamlValue.Sequence;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * Writes each YAML document as one line of JSON, straight from the parser's events. Only anchored
 * values are kept in memory. A tagged value becomes {@code {"!tag": value}}.
 */
public final class YamlConverter {
  private static final int MAX_DEPTH = 10_000;

  /** Aliases may expand to this many bytes, plus {@link #MAX_RATIO} times the input. */
  private static final long FREE_EXPANSION = 16 << 20;

  private static final long MAX_RATIO = 200;

  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .rootValueSeparator("")
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(3 * MAX_DEPTH).build())
          .build();

  private final Parser parser;
  private final StreamReader reader;
  private final JsonGenerator json;
  private final Map<String, YamlValue> anchors = new HashMap<>();

  /** Receives the event that starts each row, before the row is written. */
  private final Consumer<Event> rows;

  private long expanded;
  private int depth;

  private YamlConverter(InputStream in, JsonGenerator json, Consumer<Event> rows) {
    this.rows = rows;
    LoadSettings settings =
        LoadSettings.builder().setCodePointLimit(Integer.MAX_VALUE).setBufferSize(1 << 14).build();
    this.reader = new StreamReader(settings, new Utf8Reader(in));
    this.parser = new ParserImpl(settings, reader);
    this.json = json;
  }

  public static void convert(InputStream in, OutputStream out) throws IOException {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      new YamlConverter(in, json, _ -> {}).documents();
    }
  }

  /** The line of the YAML that becomes the row at an offset in the JSON. */
  public static long lineOf(InputStream in, long offset) throws IOException {
    ByteCounter written = new ByteCounter(0);
    long[] line = {1};
    try (JsonGenerator json = JSON.createGenerator(written)) {
      Consumer<Event> rows =
          event -> {
            if (written.count() + json.getOutputBuffered() > offset) {
              throw new CancellationException();
            }
            event.getStartMark().ifPresent(mark -> line[0] = mark.getLine() + 1L);
          };
      new YamlConverter(in, json, rows).documents();
    } catch (CancellationException | InputException _) {
      // The row was reached, or a syntax error came first and the last good line is the answer.
    }
    return line[0];
  }

  private void documents() throws IOException {
    try {
      while (parser.hasNext()) {
        if (parser.next() instanceof NodeEvent root && !isEmptyDocument(root)) {
          anchors.clear();
          rows.accept(root);
          stream(root);
          json.writeRaw('\n');
          json.flush();
        }
      }
    } catch (MarkedYamlEngineException e) {
      String context =
          e.getContext() == null || e.getContext().isEmpty() ? "" : " " + e.getContext();
      throw error(e.getProblemMark(), e.getProblem() + context);
    } catch (YamlEngineException | IndexOutOfBoundsException | NumberFormatException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw error(reader.getMark(), "not valid YAML from here on: " + e.getMessage());
    }
  }

  /** Whether a document has no content. Helm writes many such, and they are skipped. */
  private static boolean isEmptyDocument(NodeEvent root) {
    return root instanceof ScalarEvent scalar
        && scalar.isPlain()
        && scalar.getValue().isEmpty()
        && scalar.getTag().isEmpty();
  }

  private void stream(Event event) throws IOException {
    if (!(event instanceof CollectionStartEvent start) || start.getAnchor().isPresent()) {
      build(event).write(json);
      return;
    }
    descend(event);
    String tag = tag(start.getTag());
    boolean tagged = tag != null && !YamlScalars.isStandard(tag);
    if (tagged) {
      json.writeStartObject();
      json.writeFieldName(tag);
    }
    if (start instanceof MappingStartEvent) {
      json.writeStartObject();
      List<Map.Entry<String, YamlValue>> merged =
          members(
              (key, value) -> {
                json.writeFieldName(key);
                stream(value);
              });
      for (Map.Entry<String, YamlValue> member : merged) {
        json.writeFieldName(member.getKey());
        member.getValue().write(json);
      }
      json.writeEndObject();
    } else {
      json.writeStartArray();
      for (Event item = parser.next(); !isEnd(item); item = parser.next()) {
        rows.accept(item);
        stream(item);
      }
      json.writeEndArray();
    }
    if (tagged) {
      json.writeEndObject();
    }
    depth--;
  }

  private YamlValue build(Event event) throws IOException {
    if (event instanceof AliasEvent alias) {
      return expand(alias);
    }
    String anchor = ((NodeEvent) event).getAnchor().map(name -> name.getValue()).orElse(null);
    if (anchor != null) {
      anchors.put(anchor, new Scalar("*" + anchor, true)); // For an alias inside the value.
    }
    descend(event);
    String tag =
        tag(
            event instanceof ScalarEvent leaf
                ? leaf.getTag()
                : ((CollectionStartEvent) event).getTag());
    YamlValue value =
        switch (event) {
          case ScalarEvent scalar -> YamlScalars.of(scalar, tag);
          case MappingStartEvent _ -> buildMapping();
          default -> buildSequence();
        };
    depth--;
    if (tag != null && !YamlScalars.isStandard(tag)) {
      value = new Mapping(List.of(Map.entry(tag, value)), value.size() + tag.length());
    }
    if (anchor != null) {
      anchors.put(anchor, value);
    }
    return value;
  }

  private YamlValue expand(AliasEvent alias) {
    YamlValue value = anchors.get(alias.getAlias().getValue());
    if (value == null) {
      throw error(alias.getStartMark(), "the alias *" + alias.getAlias() + " has no anchor");
    }
    expanded += value.size();
    if (expanded > FREE_EXPANSION + MAX_RATIO * Integer.toUnsignedLong(reader.getIndex())) {
      throw error(
          alias.getStartMark(),
          "aliases expand to over " + MAX_RATIO + " times the input (an alias bomb)");
    }
    return value;
  }

  private Sequence buildSequence() throws IOException {
    List<YamlValue> items = new ArrayList<>();
    for (Event item = parser.next(); !isEnd(item); item = parser.next()) {
      items.add(build(item));
    }
    return new Sequence(items, 2 + items.stream().mapToLong(YamlValue::size).sum());
  }

  private Mapping buildMapping() throws IOException {
    List<Map.Entry<String, YamlValue>> all = new ArrayList<>();
    all.addAll(members((key, value) -> all.add(Map.entry(key, build(value)))));
    return new Mapping(
        all, 2 + all.stream().mapToLong(m -> m.getKey().length() + m.getValue().size()).sum());
  }

  private interface MemberReader {
    void read(String key, Event value) throws IOException;
  }

  /** Reads a mapping's own members, and returns those that its merge keys add. */
  private List<Map.Entry<String, YamlValue>> members(MemberReader own) throws IOException {
    Set<String> keys = new HashSet<>();
    List<Map.Entry<String, YamlValue>> merged = new ArrayList<>();
    for (Event key = parser.next(); !isEnd(key); key = parser.next()) {
      if (key instanceof ScalarEvent name && name.isPlain() && name.getValue().equals("<<")) {
        merge(build(parser.next()), merged);
      } else {
        rows.accept(key);
        String text = keyText(key);
        keys.add(text);
        own.read(text, parser.next());
      }
    }
    merged.removeIf(member -> !keys.add(member.getKey()));
    return merged;
  }

  private static void merge(YamlValue value, List<Map.Entry<String, YamlValue>> merged) {
    List<YamlValue> sources = value instanceof Sequence list ? list.items() : List.of(value);
    if (sources.stream().allMatch(Mapping.class::isInstance)) {
      sources.forEach(source -> merged.addAll(((Mapping) source).members()));
    } else {
      merged.add(Map.entry("<<", value));
    }
  }

  private String keyText(Event key) throws IOException {
    YamlValue value = build(key);
    if (value instanceof Scalar scalar) {
      return key instanceof ScalarEvent written ? written.getValue() : scalar.text();
    }
    StringWriter text = new StringWriter();
    try (JsonGenerator keyJson = JSON.createGenerator(text)) {
      value.write(keyJson);
    }
    // A key within a key is escaped once more at each level, which doubles its length.
    if (text.getBuffer().length() > 1 << 20) {
      throw error(key.getStartMark(), "a key is longer than 1 MiB as JSON");
    }
    return text.toString();
  }

  private void descend(Event event) {
    if (++depth > MAX_DEPTH) {
      throw error(event.getStartMark(), "nesting is deeper than 10,000 levels");
    }
  }

  private static boolean isEnd(Event event) {
    return event instanceof CollectionEndEvent;
  }

  private static @Nullable String tag(Optional<String> tag) {
    return tag.map(name -> name.replace("tag:yaml.org,2002:", "!!")).orElse(null);
  }

  private static InputException error(Optional<Mark> mark, String problem) {
    return new InputException(
        mark.map(at -> new Location(at.getLine() + 1L, at.getColumn() + 1L) + ": ").orElse("")
            + problem);
  }
}
