package jless.source.yaml;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Deque;
import jless.source.yaml.CommentReader.Comment;
import jless.source.yaml.YamlValue.Container;
import jless.source.yaml.YamlValue.Member;
import jless.source.yaml.YamlValue.Scalar;
import org.jspecify.annotations.Nullable;

/** Writes one document as JSON, and tells its output which line each row comes from. */
final class JsonRows implements AutoCloseable {
  /** The scanner's limit. */
  static final int MAX_DEPTH = 10_000;

  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
          .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
          .build();

  private final JsonGenerator json;
  private final @Nullable DocumentOutput out;

  JsonRows(DocumentOutput out) throws IOException {
    this.json = JSON.createGenerator(out);
    this.out = out;
  }

  private JsonRows(StringWriter text) throws IOException {
    this.json = JSON.createGenerator(text);
    this.out = null;
  }

  static String toJson(YamlValue value) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonRows rows = new JsonRows(text)) {
      rows.value(value);
    }
    return text.toString();
  }

  /** The offset in the output that the next byte will have. */
  long offset() {
    return out == null ? 0 : out.position() + json.getOutputBuffered();
  }

  /** Starts the row of a value, with its key if it is in a mapping, and returns its offset. */
  long row(@Nullable String key, Definition origin, @Nullable YamlLabel label) throws IOException {
    long offset = offset();
    if (out != null) {
      out.rowStarts(json.getOutputBuffered(), origin);
      if (label != null && out.isAnnotated()) {
        json.writeRaw(label.toComment(offset));
      }
    }
    if (key != null) {
      json.writeFieldName(key);
    }
    return offset;
  }

  /** Writes a member that is held in memory. */
  void member(Member member, boolean keyed) throws IOException {
    row(keyed ? member.key() : null, member.origin(), member.label());
    value(member.value());
  }

  /** Writes and removes those of the comments that trail the last row. */
  void trailingComments(Deque<Comment> comments) throws IOException {
    if (comments.isEmpty() || !comments.getFirst().trailing()) {
      return;
    }
    json.writeRaw("//" + takeText(comments));
    while (!comments.isEmpty() && comments.getFirst().trailing()) {
      json.writeRaw(" " + takeText(comments));
    }
    json.writeRaw('\n');
  }

  /** Writes and removes the comments before a line, each on a line of its own. */
  void commentsBefore(long line, Deque<Comment> comments) throws IOException {
    while (!comments.isEmpty() && comments.getFirst().line() < line) {
      firstComment(comments);
    }
  }

  /** Writes and removes the first comment, on a line of its own. */
  void firstComment(Deque<Comment> comments) throws IOException {
    json.writeRaw("\n//" + takeText(comments) + "\n");
  }

  void open(boolean mapping) throws IOException {
    if (mapping) {
      json.writeStartObject();
    } else {
      json.writeStartArray();
    }
  }

  void close(boolean mapping) throws IOException {
    if (mapping) {
      json.writeEndObject();
    } else {
      json.writeEndArray();
    }
  }

  void value(YamlValue value) throws IOException {
    if (value instanceof Container container) {
      open(container.mapping());
      for (Member member : container.members()) {
        member(member, container.mapping());
      }
      close(container.mapping());
    } else if (value instanceof Scalar scalar && scalar.string()) {
      json.writeString(scalar.text());
    } else {
      json.writeRawValue(((Scalar) value).text());
    }
  }

  @Override
  public void close() throws IOException {
    json.close();
  }

  /** To the scanner, as in JSON5, the Unicode line separators would end a comment. */
  private static String takeText(Deque<Comment> comments) {
    return comments.removeFirst().text().replace('\u2028', ' ').replace('\u2029', ' ');
  }
}
