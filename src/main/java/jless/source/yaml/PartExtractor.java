package jless.source.yaml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import jless.source.yaml.CommentReader.Comment;
import jless.source.yaml.ExpandedEvents.Node;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.StreamEndEvent;

/**
 * Cuts values out of the YAML's own text, so that they keep their comments, layout and spelling. A
 * part is moved to the left margin, and an alias whose anchor lies outside it is written out. The
 * result is parsed again. If it does not mean the same, the emitter writes the value instead, below
 * all its comments.
 */
final class PartExtractor {
  /** A part is held in memory, so a longer one is refused. Whole documents have no limit. */
  private static final int MAX_BYTES = 8 << 20;

  /** The stream's start and the document's start come before the root. */
  private static final long ROOT_EVENT = 3;

  private final LongFunction<InputStream> yamlFrom;
  private @Nullable Reading reading;

  PartExtractor(LongFunction<InputStream> yamlFrom) {
    this.yamlFrom = yamlFrom;
  }

  /** The value with that origin, or null if it cannot be given as written. */
  @Nullable YamlPart extract(DocumentStart start, Definition origin) throws IOException {
    if (origin.valueEvent() == Definition.NONE) {
      return null;
    }
    if (origin.valueEvent() == ROOT_EVENT) {
      return whole(read(start));
    }
    try {
      byte[] text = part(start, origin, new ArrayList<>());
      return text == null ? null : YamlPart.of(text, null);
    } catch (YamlError _) {
      reading = null;
      return null;
    }
  }

  private YamlDocument read(DocumentStart start) throws IOException {
    return new DocumentSplitter(yamlFrom.apply(start.offset()), start).next();
  }

  /** A document's text without its markers, unless the start marker is needed. */
  private static YamlPart whole(YamlDocument document) {
    byte[] head = document.head();
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    String tags = document.inheritsTags() ? document.start().tags() : "";
    text.writeBytes(tags.getBytes(UTF_8));
    boolean hasMarker = !tags.isEmpty();
    for (int from = LineKind.skipByteOrderMark(head, 0, head.length), to;
        from < head.length;
        from = to) {
      int end = LineKind.end(head, from);
      to = LineKind.next(head, end);
      LineKind kind = LineKind.of(head, from, end);
      boolean bare = end - from == "---".length();
      hasMarker |=
          kind == LineKind.DIRECTIVE
              || head[from] == '%'
              || (kind == LineKind.START_MARKER && !bare);
      if (kind != LineKind.END_MARKER && (kind != LineKind.START_MARKER || hasMarker)) {
        text.write(head, from, to - from);
      }
    }
    return YamlPart.of(text.toByteArray(), document.rest());
  }

  /** {@code comments} has those that go above the part, and more are added. */
  private byte @Nullable [] part(DocumentStart start, Definition origin, List<String> comments)
      throws IOException {
    Reading at = readUpTo(start, origin);
    Node node = at.expanded.record(origin.valueEvent());
    Event first = at.next();
    for (int i = at.comments.beforeContent(); i > 0; i--) {
      Comment comment = at.comments.found.removeFirst();
      if (!comment.trailing() || comment.line() >= origin.line()) {
        comments.add(comment.text());
      }
    }
    if (first instanceof AliasEvent alias) {
      Node anchored = at.expanded.resolve(alias);
      return !anchored.isComplete()
          ? null
          : part(start, new Definition(0, anchored.number, anchored.number), comments);
    }
    long from = at.comments.contentStart();
    PartText text = new PartText(first, at.comments.contentColumn());
    long to = at.events.text.offset();
    int commentsAbove = comments.size();
    while (!node.isComplete()) {
      Event event = at.next();
      if (event instanceof AliasEvent alias && at.expanded.resolve(alias).number <= node.number) {
        text.writeOut(
            (int) (at.comments.contentStart() - from),
            (int) (at.events.text.offset() - from),
            at.expanded.resolve(alias),
            at.flowDepth > 0);
      }
      if (at.hadText) {
        to = at.events.text.offset();
        at.comments.found.forEach(comment -> comments.add(comment.text()));
        at.comments.found.clear();
      }
      if (to - from > MAX_BYTES) {
        reading = null;
        return null;
      }
    }
    String cut = text.cut(yamlFrom.apply(from), (int) (to - from));
    byte[] asWritten = withComments(comments.subList(0, commentsAbove), cut.getBytes(ISO_8859_1));
    return means(asWritten, node)
        ? asWritten
        : withComments(comments, node.toYaml(false).getBytes(UTF_8));
  }

  /** Reads up to the event before a value's first, leaving the comments of its row to be taken. */
  private Reading readUpTo(DocumentStart start, Definition origin) throws IOException {
    Reading at = reading;
    if (at == null || !at.start.equals(start) || at.events.number() >= origin.rowEvent()) {
      at = new Reading(ParserWorkarounds.apply(read(start)), start);
      reading = at;
    }
    while (at.events.number() < origin.valueEvent() - 1) {
      Event event = at.next();
      if (at.events.number() < origin.rowEvent() && at.hadText) {
        at.comments.found.clear();
      }
      for (int i = event instanceof CollectionEndEvent ? at.comments.endingBlock(0) : 0;
          i > 0;
          i--) {
        at.comments.found.removeFirst();
      }
    }
    return at;
  }

  private static byte[] withComments(List<String> comments, byte[] yaml) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (String comment : comments) {
      all.writeBytes((comment + "\n").getBytes(UTF_8));
    }
    all.writeBytes(yaml);
    return all.toByteArray();
  }

  /** Whether a document is valid, and has the same value as a node. */
  private static boolean means(byte[] yaml, Node expected) throws IOException {
    Reading check =
        new Reading(
            new YamlDocument(DocumentStart.FIRST, yaml, null, false, false), DocumentStart.FIRST);
    try {
      while (check.events.number() < ROOT_EVENT - 1) {
        check.next();
      }
      Node root = check.expanded.record(ROOT_EVENT);
      while (!root.isComplete()) {
        check.next();
      }
      check.next();
      return check.events.next() instanceof StreamEndEvent
          && root.checksum() == expected.checksum();
    } catch (YamlError _) {
      return false;
    }
  }

  /** A document that is being read, which a later part of it can go on with. */
  private static final class Reading {
    final DocumentStart start;
    final Events events;
    final CommentReader comments;
    final ExpandedEvents expanded = new ExpandedEvents();

    /** Whether the last event was a scalar, an alias or a bracket. */
    boolean hadText;

    int flowDepth;

    Reading(YamlDocument document, DocumentStart start) {
      this.start = start;
      this.events = new Events(document, true);
      this.comments = new CommentReader(events.text);
    }

    Event next() throws IOException {
      Event event = events.next();
      if (event instanceof StreamEndEvent) {
        throw events.error(event, "the value is missing");
      }
      hadText = comments.pass(event);
      events.text.release(event.getStartMark().orElseThrow());
      expanded.add(event, events.number(), events.text);
      if (event instanceof CollectionStartEvent collection
          && (collection.isFlow() || flowDepth > 0)) {
        flowDepth++;
      } else if (event instanceof CollectionEndEvent && flowDepth > 0) {
        flowDepth--;
      }
      return event;
    }
  }
}
