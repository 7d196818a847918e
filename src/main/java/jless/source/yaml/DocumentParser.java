package jless.source.yaml;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jless.source.yaml.CommentReader.Comment;
import jless.source.yaml.YamlValue.Container;
import jless.source.yaml.YamlValue.Member;
import jless.source.yaml.YamlValue.Scalar;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;

/**
 * Writes one document as JSON, straight from the parser's events. Only anchored values are kept in
 * memory. A tagged value becomes {@code {"!tag": value}}.
 */
final class DocumentParser {
  private static final String TOO_DEEP = "nesting is deeper than 10,000 levels";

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

  private final Events events;
  private final DocumentText text;
  private final DocumentOutput out;
  private final JsonRows rows;
  private final Anchors anchors;
  private final @Nullable CommentReader commentReader;
  private final Deque<Comment> comments;
  private int depth;

  /** The offset of the row that an anchor met now belongs to. */
  private long rowOffset;

  DocumentParser(
      DocumentStart start, Events events, boolean withComments, DocumentOutput out, JsonRows rows) {
    this.events = events;
    this.text = events.text;
    this.out = out;
    this.rows = rows;
    this.anchors = new Anchors(start, events);
    this.commentReader = withComments ? new CommentReader(text) : null;
    this.comments = commentReader != null ? commentReader.found : new ArrayDeque<>(0);
  }

  /**
   * Writes the document, and returns false if it has no content. Helm writes many such.
   *
   * @throws YamlError if it is broken
   */
  boolean write() throws IOException {
    boolean written = false;
    try {
      for (Event event = next(); !(event instanceof StreamEndEvent); event = next()) {
        if (event instanceof DocumentStartEvent start && start.isExplicit()) {
          rows.commentsBefore(Long.MAX_VALUE, comments);
        } else if (event instanceof NodeEvent root && !isEmpty(root)) {
          if (written) {
            throw events.error(root, "expected --- before a further document");
          }
          member(null, root, events.number(), root, Use.WRITE);
          written = true;
        }
      }
      rows.trailingComments(comments);
      rows.commentsBefore(Long.MAX_VALUE, comments);
    } catch (StreamConstraintsException _) {
      throw events.errorHere(TOO_DEEP);
    }
    return written;
  }

  private Event next() throws IOException {
    Event event = events.next();
    if (commentReader != null) {
      commentReader.pass(event);
    }
    return event;
  }

  private static boolean isEmpty(NodeEvent root) {
    return root instanceof ScalarEvent scalar
        && scalar.isPlain()
        && scalar.getValue().isEmpty()
        && scalar.getTag().isEmpty();
  }

  /**
   * Reads a value that has a row. The row begins with {@code start}, whose number is {@code
   * rowEvent}, and the value with {@code first}, which is the latest event.
   */
  private Member member(@Nullable String key, Event start, long rowEvent, Event first, Use use)
      throws IOException {
    Definition origin = new Definition(events.lineOf(start), rowEvent, events.number());
    YamlLabel alias = first instanceof AliasEvent event ? anchors.labelOf(event) : null;
    long offset = YamlLabel.NO_TARGET;
    if (use != Use.KEEP) {
      if (!comments.isEmpty()) {
        writeCommentsAbove(origin.line(), first);
      }
      if (out.isCommitted() && start.getStartMark().isPresent()) {
        text.release(start.getStartMark().get());
      }
      offset = rows.row(key, origin, alias != null ? alias : anchorLabel(first));
      rowOffset = offset;
    }
    return new Member(key == null ? "" : key, value(first, use), origin, offset, alias);
  }

  /** Writes the comments that trail the last row, and then those that stand above this one. */
  private void writeCommentsAbove(long line, Event first) throws IOException {
    if (comments.getFirst().line() < line) {
      rows.trailingComments(comments);
    }
    boolean block = first instanceof CollectionStartEvent start && !start.isFlow();
    if (block && depth == 0) {
      return; // These belong to the document's first member.
    }
    rows.commentsBefore(line, comments);
    if (!block && !comments.isEmpty() && !comments.getLast().trailing()) {
      rows.commentsBefore(Long.MAX_VALUE, comments); // They lie between the key and its value.
    }
  }

  private static @Nullable YamlLabel anchorLabel(Event event) {
    String anchor = anchorOf(event);
    return anchor == null ? null : new YamlLabel("&" + anchor, YamlLabel.NO_TARGET);
  }

  private static @Nullable String anchorOf(Event event) {
    var anchor = ((NodeEvent) event).getAnchor();
    return anchor.isEmpty() ? null : anchor.get().getValue();
  }

  /** Reads the value that begins with an event. */
  private YamlValue value(Event event, Use given) throws IOException {
    if (event instanceof AliasEvent alias) {
      return written(anchors.expand(alias), given);
    }
    String anchor = anchorOf(event);
    if (anchor == null) {
      return tagged(event, given);
    }
    long offset = rowOffset;
    Scalar itself = new Scalar("*" + anchor, true); // For an alias inside it.
    anchors.define(anchor, itself, offset);
    YamlValue value = tagged(event, given == Use.WRITE ? Use.WRITE_AND_KEEP : given);
    anchors.complete(anchor, itself, value);
    return value;
  }

  private YamlValue tagged(Event node, Use use) throws IOException {
    String tag = YamlScalars.tagOf(node);
    if (tag == null || YamlScalars.isStandard(tag)) {
      return content(node, tag, use);
    }
    open(true, node, use);
    Definition origin = Definition.ofLine(events.lineOf(node));
    long offset = use == Use.KEEP ? YamlLabel.NO_TARGET : rows.row(tag, origin, null);
    Member inner = new Member(tag, content(node, tag, use), origin, offset, null);
    YamlValue value = close(true, List.of(inner), use);
    return use != Use.WRITE && value instanceof Container kept ? kept.asTag() : value;
  }

  private YamlValue content(Event node, @Nullable String tag, Use use) throws IOException {
    if (node instanceof ScalarEvent scalar) {
      return written(YamlScalars.of(text.restore(scalar), scalar.isPlain(), tag), use);
    }
    boolean mapping = node instanceof MappingStartEvent;
    open(mapping, node, use);
    int column = commentReader == null ? 0 : commentReader.contentColumn();
    List<Member> members = mapping ? members(use) : items(use);
    if (use != Use.KEEP && !comments.isEmpty()) {
      // The comments that do not end this container go above the next row.
      boolean all = depth == 1 || ((CollectionStartEvent) node).isFlow();
      int count = all ? comments.size() : requireNonNull(commentReader).endingBlock(column);
      for (int i = 0; i < count; i++) {
        rows.firstComment(comments);
      }
    }
    return close(mapping, members, use);
  }

  private List<Member> items(Use use) throws IOException {
    List<Member> items = new ArrayList<>();
    for (Event item = next(); !isEnd(item); item = next()) {
      Member member = member(null, item, events.number(), item, use);
      if (use != Use.WRITE) {
        items.add(member);
      }
    }
    if (use != Use.KEEP) {
      rows.trailingComments(comments);
    }
    return items;
  }

  /** Reads a mapping's own members, and then adds those of its merge keys. */
  private List<Member> members(Use use) throws IOException {
    long ownOffset = rowOffset;
    List<Member> members = new ArrayList<>();
    List<Member> merged = new ArrayList<>();
    List<String> keys = new ArrayList<>();
    for (Event key = next(); !isEnd(key); key = next()) {
      long keyEvent = events.number();
      if (key instanceof ScalarEvent name && name.isPlain() && name.getValue().equals("<<")) {
        rowOffset = ownOffset;
        merge(key, use, merged);
        continue;
      }
      rowOffset = rows.offset();
      String name = keyText(key);
      keys.add(name);
      Member member = member(name, key, keyEvent, next(), use);
      if (use != Use.WRITE) {
        members.add(member);
      }
    }
    if (use != Use.KEEP) {
      rows.trailingComments(comments);
    }
    Set<String> taken = merged.isEmpty() ? Set.of() : new HashSet<>(keys);
    for (Member member : merged) {
      if (taken.add(member.key())) {
        members.add(member);
        if (use != Use.KEEP) {
          rows.member(member, true);
        }
      }
    }
    return members;
  }

  /** Collects the members that a merge key adds. If it names no mappings, it is an ordinary key. */
  private void merge(Event key, Use use, List<Member> merged) throws IOException {
    if (use != Use.KEEP) {
      rows.trailingComments(comments);
    }
    long keyEvent = events.number();
    Event first = next();
    Member whole = member("<<", key, keyEvent, first, Use.KEEP);
    if (commentReader != null) {
      commentReader.forgetContent();
    }
    List<Member> sources =
        whole.value() instanceof Container list && !list.mapping()
            ? list.members()
            : List.of(whole);
    List<Member> added = new ArrayList<>();
    for (Member source : sources) {
      if (!(source.value().untagged() instanceof Container container && container.mapping())) {
        merged.add(whole);
        return;
      }
      YamlLabel from = source.label() != null ? source.label() : anchorLabel(first);
      for (Member member : container.members()) {
        long target =
            member.offset() != YamlLabel.NO_TARGET || from == null
                ? member.offset()
                : from.target();
        YamlLabel label = new YamlLabel(from == null ? "<<" : "<<: " + from.text(), target);
        added.add(
            new Member(member.key(), member.value(), member.origin(), member.offset(), label));
      }
    }
    merged.addAll(added);
  }

  private String keyText(Event key) throws IOException {
    if (key instanceof ScalarEvent name && name.getAnchor().isEmpty() && name.getTag().isEmpty()) {
      return text.restore(name);
    }
    YamlValue value = value(key, Use.KEEP);
    if (value instanceof Scalar scalar) {
      return key instanceof ScalarEvent name ? text.restore(name) : scalar.text();
    }
    // A key within a key is escaped once more at each level, which doubles its length.
    if (value.size() > 1 << 20) {
      throw events.error(key, "a key is longer than 1 MiB as JSON");
    }
    return JsonRows.toJson(value);
  }

  private YamlValue written(YamlValue value, Use use) throws IOException {
    if (use != Use.KEEP) {
      rows.value(value);
    }
    return value;
  }

  private void open(boolean mapping, Event event, Use use) throws IOException {
    if (++depth > JsonRows.MAX_DEPTH) {
      throw events.error(event, TOO_DEEP);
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
}
