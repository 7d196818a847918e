package jless.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import jless.base.InputException;
import jless.format.Out;
import jless.scan.Scan;
import jless.scan.page.Kind;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.Store;

/**
 * Converts an input to JSON without its secrets, so that whatever reads it next cannot leak one.
 */
public final class RedactingConverter implements Input.Converter {
  private final Redaction redaction;
  private final Dialect dialect;

  public RedactingConverter(Redaction redaction, Dialect dialect) {
    this.redaction = redaction;
    this.dialect = dialect;
  }

  @Override
  public void convert(List<Input> inputs, OutputStream sink) {
    Out out = new Out(sink, false, false);
    try (Store store = inputs.getFirst().openForOnePass(true)) {
      ValueStream values =
          new ValueStream(new Scan(store, dialect), ValueStream.Observer.flushing(out));
      Redaction.Name root = redaction.root();
      for (Value top = values.input().release().firstChild(); top != null; top = top.next()) {
        if (top.hasPrefix()) {
          writeText(top.label(), out).write(' ');
        }
        if (top.kind().isText()) {
          writeText(top.token(), out);
        } else {
          write(top, root, new JsonWriter(out, Layout.MINIFIED));
        }
        if (top.kind() != Kind.TEXT_PIECE) {
          out.newline();
        }
      }
      out.flush();
      if (store.isConverted()) {
        inputs
            .getFirst()
            .notice("YAML is redacted as JSON, so its comments, tags and spelling are not kept");
      }
      String problem = values.failure() != null ? values.failure() : values.damage();
      if (problem != null) {
        throw new InputException(problem);
      }
    }
  }

  private Out writeText(Text text, Out out) {
    Out raw = text.write(Out.inMemory());
    return out.write(redaction.inText().apply(Arrays.copyOf(raw.array(), raw.size())));
  }

  private void write(Value value, Redaction.Name name, JsonWriter json) {
    if (name.secret) {
      json.token(JsonWriter.REDACTED);
    } else if (value.isContainer()) {
      var _ = value.kind().isObject() ? json.beginObject() : json.beginArray();
      for (Value child = value.release().firstChild(); child != null; child = child.next()) {
        write(child, name.inside(child), json.keyOf(child));
      }
      json.end();
    } else {
      byte[] hidden = value.kind() == Kind.STRING ? redaction.inString(value) : null;
      var _ = hidden == null ? json.write(value) : json.token(new String(hidden, UTF_8));
    }
  }
}
