package jless.source.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import jless.base.Location;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;

/**
 * Takes a document's events in order, and records chosen nodes and all anchored ones. A recorded
 * node has no anchors, and its aliases are written out.
 */
final class ExpandedEvents {
  /** A node's events. {@code number} is that of its first event in the document. */
  static final class Node {
    final long number;
    private final int depth;

    /** Events, and the nodes that aliases stand for. Sharing those keeps an alias bomb small. */
    private final List<Object> items = new ArrayList<>();

    private boolean complete;

    private Node(long number, int depth) {
      this.number = number;
      this.depth = depth;
    }

    boolean isComplete() {
      return complete;
    }

    void forEach(Consumer<Event> action) {
      for (Object item : items) {
        if (item instanceof Node node) {
          node.forEach(action);
        } else {
          action.accept((Event) item);
        }
      }
    }

    /** A checksum of the node's structure, tags and scalars. */
    long checksum() {
      CRC32C sum = new CRC32C();
      forEach(event -> sum.update(meaningOf(event).getBytes(UTF_8)));
      return sum.getValue();
    }

    /** The node as a document, on one line if {@code flow}. */
    String toYaml(boolean flow) {
      StringBuilder yaml = new StringBuilder();
      YamlEmitter emitter = new YamlEmitter(yaml::append);
      if (flow) {
        // The brackets make the emitter quote what is unsafe among commas.
        emitter.emit(
            new SequenceStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.FLOW));
      }
      forEach(emitter::emit);
      if (flow) {
        emitter.close(false);
      }
      emitter.finish();
      return flow
          ? yaml.substring(1, yaml.lastIndexOf("]"))
          : yaml.toString().replaceAll("\\A---\\s|(?<=\n)\\.\\.\\.\n\\z", "");
    }

    boolean isBlockCollection() {
      return items.getFirst() instanceof CollectionStartEvent start && !start.isFlow();
    }
  }

  private final Map<String, Node> anchors = new HashMap<>();
  private final List<Node> open = new ArrayList<>();
  private int depth;

  /** Starts recording the node whose first event is the next one to be added. */
  Node record(long number) {
    Node node = new Node(number, depth);
    open.add(node);
    return node;
  }

  /** The node that an alias stands for. Inside that node, it stands for its own name. */
  Node resolve(AliasEvent alias) {
    String name = alias.getAlias().getValue();
    Node node = anchors.get(name);
    if (node == null) {
      throw new YamlError(new Location(1, 1), "an alias has no anchor");
    }
    if (node.complete) {
      return node;
    }
    Node reference = new Node(node.number, depth);
    reference.items.add(scalar(Optional.empty(), "*" + name, ScalarStyle.DOUBLE_QUOTED));
    return reference;
  }

  void add(Event event, long number, DocumentText text) {
    if (!(event instanceof AliasEvent) && event instanceof NodeEvent node) {
      node.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), record(number)));
    }
    depth +=
        event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
    if (open.isEmpty()) {
      return;
    }
    Object item = event instanceof AliasEvent alias ? resolve(alias) : copy(event, text);
    for (Node node : open) {
      node.items.add(item);
    }
    while (!open.isEmpty() && open.getLast().depth == depth) {
      open.removeLast().complete = true;
    }
  }

  /** The event without its anchor, and without the marks that hold on to the parser's buffer. */
  private static Event copy(Event event, DocumentText text) {
    return switch (event) {
      case ScalarEvent scalar -> {
        boolean empty =
            scalar.isPlain() && scalar.getValue().isEmpty() && scalar.getTag().isEmpty();
        yield scalar(
            scalar.getTag(), empty ? "null" : text.restore(scalar), scalar.getScalarStyle());
      }
      case MappingStartEvent start ->
          new MappingStartEvent(
              Optional.empty(), start.getTag(), start.getTag().isEmpty(), start.getFlowStyle());
      case SequenceStartEvent start ->
          new SequenceStartEvent(
              Optional.empty(), start.getTag(), start.getTag().isEmpty(), start.getFlowStyle());
      case MappingEndEvent _ -> new MappingEndEvent();
      default -> new SequenceEndEvent();
    };
  }

  private static ScalarEvent scalar(Optional<String> tag, String text, ScalarStyle style) {
    return new ScalarEvent(
        Optional.empty(), tag, new ImplicitTuple(tag.isEmpty(), tag.isEmpty()), text, style);
  }

  private static String meaningOf(Event event) {
    String tag = event instanceof NodeEvent ? YamlScalars.tagOf(event) : null;
    Object value =
        event instanceof ScalarEvent scalar
            ? YamlScalars.of(scalar.getValue(), scalar.isPlain(), tag)
            : "";
    return event.getEventId() + " " + tag + " " + value + "\n";
  }
}
