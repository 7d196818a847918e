package jless.source.yaml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import jless.source.yaml.ExpandedEvents.Node;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;

/** Edits the text of a value into a document of its own. Its strings have a char for each byte. */
final class PartText {
  private static final int INDENT = 2;

  /** An alias, between two positions counted from the value's start, and what it stands for. */
  private record Alias(int from, int to, Node value, boolean inFlow) {}

  private final boolean collection;
  private final boolean block;
  private final @Nullable String tag;
  private final int column;
  private final List<Alias> aliases = new ArrayList<>();

  /** The value begins with an event, and its content in a column. */
  PartText(Event first, int column) {
    this.collection = first instanceof CollectionStartEvent;
    this.block = first instanceof CollectionStartEvent start && !start.isFlow();
    this.tag = YamlScalars.tagOf(first);
    this.column = block ? column : 0;
  }

  /** Has an alias replaced by its value. They must be given in order. */
  void writeOut(int from, int to, Node value, boolean inFlow) {
    aliases.add(new Alias(column + from, column + to, value, inFlow));
  }

  /** Reads the value, which is the first {@code length} bytes, and the comments that end it. */
  String cut(InputStream yaml, int length) throws IOException {
    String source = " ".repeat(column) + new String(yaml.readNBytes(length), ISO_8859_1);
    source += commentsAfter(new String(yaml.readNBytes(1 << 14), ISO_8859_1), source);
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (Alias alias : aliases) {
      text.append(source, done, alias.from());
      done = writeOut(alias, source, text);
    }
    text.append(source, done, source.length());
    String prefix =
        tag == null ? "" : (tag.startsWith("!") ? tag : "!<" + tag + ">") + (block ? "\n" : " ");
    return prefix + toMargin(text.toString().lines().toList());
  }

  /** The comment on the value's last line, and any later ones that are indented as part of it. */
  private String commentsAfter(String after, String value) {
    boolean lastLine = !value.endsWith("\n") && !value.endsWith("\r");
    StringBuilder comments = new StringBuilder();
    for (String line : after.lines().toList()) {
      boolean comment = line.stripLeading().startsWith("#");
      if (!lastLine && !(comment && column > 0 && indentOf(line) >= column)) {
        break;
      }
      comments.append(comment ? line : "").append('\n');
      lastLine = false;
    }
    return comments.toString();
  }

  /** Appends the value of an alias, and returns where to go on in the source. */
  private static int writeOut(Alias alias, String source, StringBuilder text) {
    int lineEnd = alias.to();
    while (lineEnd < source.length() && !LineKind.isBreak(source.charAt(lineEnd))) {
      lineEnd++;
    }
    String rest = source.substring(alias.to(), alias.inFlow() ? alias.to() : lineEnd);
    if (alias.inFlow() || rest.strip().startsWith(":")) {
      text.append(asBytes(alias.value().toYaml(true)));
      return alias.to();
    }
    String before = text.substring(Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1);
    int keyColumn = before.length() - before.replaceFirst("^ *(- +)*", "").length();
    boolean keyed = keyColumn < before.length();
    boolean collection = alias.value().isBlockCollection();
    List<String> lines = asBytes(alias.value().toYaml(false)).lines().toList();
    if (collection && (keyed || !rest.isBlank())) {
      text.setLength(text.length() - (before.length() - before.stripTrailing().length()));
    } else {
      text.append(lines.getFirst());
      lines = lines.subList(1, lines.size());
    }
    text.append(rest);
    // The emitter has already indented the further lines of a scalar.
    int indent = keyColumn + (keyed ? INDENT : 0) - (collection ? 0 : INDENT);
    for (String line : lines) {
      text.append('\n').append(" ".repeat(line.isEmpty() ? 0 : Math.max(0, indent))).append(line);
    }
    return lineEnd;
  }

  private String toMargin(List<String> lines) {
    int shift = column;
    if (!block) {
      int least = Integer.MAX_VALUE;
      for (String line : lines.subList(Math.min(1, lines.size()), lines.size())) {
        if (!line.isBlank()) {
          least = Math.min(least, indentOf(line));
        }
      }
      shift = Math.max(0, least - (collection ? 0 : INDENT));
    }
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      text.append(line, Math.min(shift, indentOf(line)), line.length()).append('\n');
    }
    return text.toString();
  }

  private static int indentOf(String line) {
    int spaces = 0;
    while (spaces < line.length() && line.charAt(spaces) == ' ') {
      spaces++;
    }
    return spaces;
  }

  private static String asBytes(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }
}
