package jless.source.yaml;

import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jless.source.yaml.YamlValue.Container;
import jless.source.yaml.YamlValue.Member;
import jless.source.yaml.YamlValue.Scalar;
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
 * Writes one document as JSON, straight from the parser's events. Only anchored values are kept in
 * memory. A tagged value becomes {@code {"!tag": value}}.
 */
final class DocumentParser {
  /**
   * Aliases may expand to {@link #MAX_RATIO} times the document, plus this many bytes. The nth
   * document gets an nth of them, so that many small bombs do not add up to a large one.
   */
  private static final long FREE_EXPANSION = 16 << 20;

  private static final long MAX_RATIO = 200;

  // The parser allocates its buffer for each document, and copies a long token at each refill.
  private static final LoadSettings SMALL_BUFFER = settings(1 << 10);
  private static final LoadSettings LARGE_BUFFER = settings(1 << 14);

  /** Stands for a container that was written but not kept. */
  private static final YamlValue NOT_KEPT = new Scalar("", true);

  /** What to do with a value. */
  private enum Use {
    WRITE,
    /** Write it, and return it too, as it is within an anchor. */
    WRITE_AND_KEEP,
    /** Only return it, as it is within a key or a merge. */
    KEEP
  }

  private final DocumentText text;
  private final DocumentOutput out;
  private final JsonRows rows;
  private final StreamReader reader;
  private final Parser parser;
  private final Map<String, YamlValue> anchors = new HashMap<>();
  private long expansionLeft;
  private int depth;

  DocumentParser(YamlDocument document, DocumentText text, DocumentOutput out, JsonRows rows) {
    LoadSettings settings = document.head().length > 1 << 13 ? LARGE_BUFFER : SMALL_BUFFER;
    this.text = text;
    this.out = out;
    this.rows = rows;
    this.reader = new StreamReader(settings, text);
    this.parser = new ParserImpl(settings, reader);
    this.expansionLeft = FREE_EXPANSION / (document.start().number() + 1);
  }

  private static LoadSettings settings(int bufferSize) {
    return LoadSettings.builder()
        .setCodePointLimit(Integer.MAX_VALUE)
        .setBufferSize(bufferSize)
        .build();
  }

  /**
   * Writes the document, and returns false if it has no content. Helm writes many such.
   *
   * @throws YamlError if it is broken
   */
  boolean write() throws IOException {
    try {
      boolean written = false;
      while (parser.hasNext()) {
        if (parser.next() instanceof NodeEvent root && !isEmpty(root)) {
          if (written) {
            throw error(root, "expected --- before a further document");
          }
          row(null, root, Use.WRITE);
          value(root, Use.WRITE);
          written = true;
        }
      }
      return written;
    } catch (MarkedYamlEngineException e) {
      throw YamlError.of(e, text);
    } catch (StreamConstraintsException _) {
      throw errorHere("nesting is deeper than 10,000 levels");
    } catch (YamlEngineException | IndexOutOfBoundsException | IllegalArgumentException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw errorHere("not valid YAML from here on: " + e.getMessage());
    }
  }

  private static boolean isEmpty(NodeEvent root) {
    return root instanceof ScalarEvent scalar
        && scalar.isPlain()
        && scalar.getValue().isEmpty()
        && scalar.getTag().isEmpty();
  }

  /** Starts the row for the key or item that begins with an event, and returns its line. */
  private long row(@Nullable String key, Event event, Use use) throws IOException {
    long line = text.lineOf(startOf(event));
    if (use != Use.KEEP) {
      if (out.isCommitted()) {
        text.release(startOf(event));
      }
      rows.row(key, line);
    }
    return line;
  }

  /** Reads the value that begins with an event. */
  private YamlValue value(Event event, Use given) throws IOException {
    if (event instanceof AliasEvent alias) {
      return written(expand(alias), given);
    }
    NodeEvent node = (NodeEvent) event;
    String anchor = node.getAnchor().isEmpty() ? null : node.getAnchor().get().getValue();
    if (anchor == null) {
      return tagged(node, given);
    }
    anchors.put(anchor, new Scalar("*" + anchor, true)); // For an alias inside the value.
    YamlValue value = tagged(node, given == Use.WRITE ? Use.WRITE_AND_KEEP : given);
    anchors.put(anchor, value);
    return value;
  }

  private YamlValue tagged(NodeEvent node, Use use) throws IOException {
    Optional<String> full =
        node instanceof ScalarEvent scalar
            ? scalar.getTag()
            : ((CollectionStartEvent) node).getTag();
    String tag = full.isEmpty() ? null : full.get().replace("tag:yaml.org,2002:", "!!");
    if (tag == null || YamlScalars.isStandard(tag)) {
      return content(node, tag, use);
    }
    open(true, node, use);
    long line = row(tag, node, use);
    return close(true, List.of(new Member(tag, content(node, tag, use), line)), use);
  }

  private YamlValue content(NodeEvent node, @Nullable String tag, Use use) throws IOException {
    if (node instanceof ScalarEvent scalar) {
      return written(YamlScalars.of(text.restore(scalar.getValue()), scalar.isPlain(), tag), use);
    }
    boolean mapping = node instanceof MappingStartEvent;
    open(mapping, node, use);
    return close(mapping, mapping ? members(use) : items(use), use);
  }

  private List<Member> items(Use use) throws IOException {
    List<Member> items = new ArrayList<>();
    for (Event item = parser.next(); !isEnd(item); item = parser.next()) {
      long line = row(null, item, use);
      YamlValue value = value(item, use);
      if (use != Use.WRITE) {
        items.add(new Member("", value, line));
      }
    }
    return items;
  }

  /** Reads a mapping's own members, and then adds those of its merge keys. */
  private List<Member> members(Use use) throws IOException {
    List<Member> members = new ArrayList<>();
    List<Member> merged = new ArrayList<>();
    List<String> keys = new ArrayList<>();
    for (Event key = parser.next(); !isEnd(key); key = parser.next()) {
      if (key instanceof ScalarEvent name && name.isPlain() && name.getValue().equals("<<")) {
        merge(value(parser.next(), Use.KEEP), text.lineOf(startOf(key)), merged);
        continue;
      }
      String name = keyText(key);
      keys.add(name);
      Event first = parser.next();
      long line = row(name, key, use);
      YamlValue value = value(first, use);
      if (use != Use.WRITE) {
        members.add(new Member(name, value, line));
      }
    }
    Set<String> taken = merged.isEmpty() ? Set.of() : new HashSet<>(keys);
    for (Member member : merged) {
      if (taken.add(member.key())) {
        members.add(member);
        if (use != Use.KEEP) {
          rows.row(member.key(), member.line());
          rows.value(member.value());
        }
      }
    }
    return members;
  }

  /** Collects the members that a merge key adds. If it names no mappings, it is an ordinary key. */
  private static void merge(YamlValue value, long line, List<Member> merged) {
    List<Member> whole = List.of(new Member("<<", value, line));
    List<Member> sources =
        value instanceof Container list && !list.mapping() ? list.members() : whole;
    List<Member> added = new ArrayList<>();
    for (Member source : sources) {
      if (!(source.value() instanceof Container container && container.mapping())) {
        merged.addAll(whole);
        return;
      }
      added.addAll(container.members());
    }
    merged.addAll(added);
  }

  private String keyText(Event key) throws IOException {
    if (key instanceof ScalarEvent name && name.getAnchor().isEmpty() && name.getTag().isEmpty()) {
      return text.restore(name.getValue());
    }
    YamlValue value = value(key, Use.KEEP);
    if (value instanceof Scalar scalar) {
      return key instanceof ScalarEvent name ? text.restore(name.getValue()) : scalar.text();
    }
    // A key within a key is escaped once more at each level, which doubles its length.
    if (value.size() > 1 << 20) {
      throw error(key, "a key is longer than 1 MiB as JSON");
    }
    return JsonRows.toJson(value);
  }

  private YamlValue expand(AliasEvent alias) {
    YamlValue value = anchors.get(alias.getAlias().getValue());
    if (value == null) {
      throw error(alias, "the alias *" + alias.getAlias() + " has no anchor");
    }
    expansionLeft -= value.size();
    if (expansionLeft + MAX_RATIO * Integer.toUnsignedLong(startOf(alias).getIndex()) < 0) {
      throw error(
          alias, "aliases expand to over " + MAX_RATIO + " times the input (an alias bomb)");
    }
    return value;
  }

  private YamlValue written(YamlValue value, Use use) throws IOException {
    if (use != Use.KEEP) {
      rows.value(value);
    }
    return value;
  }

  private void open(boolean mapping, Event event, Use use) throws IOException {
    if (++depth > JsonRows.MAX_DEPTH) {
      throw error(event, "nesting is deeper than 10,000 levels");
    }
    if (use != Use.KEEP) {
      rows.open(mapping);
    }
  }

  private YamlValue close(boolean mapping, List<Member> members, Use use) throws IOException {
    depth--;
    if (use != Use.KEEP) {
      rows.close(mapping);
    }
    return use == Use.WRITE ? NOT_KEPT : Container.of(mapping, members);
  }

  private static boolean isEnd(Event event) {
    return event instanceof CollectionEndEvent;
  }

  private static Mark startOf(Event event) {
    return event.getStartMark().orElseThrow();
  }

  private YamlError error(Event event, String problem) {
    return new YamlError(text.locate(startOf(event)), problem);
  }

  private YamlError errorHere(String problem) {
    return new YamlError(text.locate(reader.getMark().orElseThrow()), problem);
  }
}
