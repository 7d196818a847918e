package jless.log.stream;

import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import jless.base.InputException;
import jless.format.Numbers;
import jless.format.Out;
import jless.json.JsonPath;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.PathWalker;
import jless.json.Value;
import jless.json.ValueStream;
import jless.scan.Scan;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.Store;

/** Converts an input to the records at a path in it, one to a line, for {@code --records}. */
public final class RecordExtractor implements Input.Converter {
  private final JsonPath path;
  private final Dialect dialect;
  private final Consumer<String> notices;

  public RecordExtractor(JsonPath path, Dialect dialect, Consumer<String> notices) {
    this.path = path;
    this.dialect = dialect;
    this.notices = notices;
  }

  @Override
  public void convert(List<Input> inputs, OutputStream sink) {
    Out out = new Out(sink, false, false);
    try (Store store = inputs.getFirst().openForOnePass(true)) {
      ValueStream values =
          new ValueStream(new Scan(store, dialect), ValueStream.Observer.flushing(out));
      long withRecords = 0;
      long without = 0;
      for (Value top = values.input().release().firstChild(); top != null; top = top.next()) {
        if (top.kind().isText()) {
          new JsonWriter(out, Layout.MINIFIED).writeLine(top);
        } else if (extract(top, out)) {
          withRecords++;
        } else {
          without++;
        }
      }
      out.flush();
      String problem = values.failure() != null ? values.failure() : values.damage();
      if (problem != null || (withRecords == 0 && without > 0)) {
        throw new InputException(
            problem != null ? problem : "--records: there is nothing at " + path);
      }
      if (without > 0) {
        notices.accept(
            "--records left out " + Numbers.counted(without, "value") + " with nothing at " + path);
      }
    }
  }

  /** Returns whether the path leads anywhere. An array there stands for its elements. */
  private boolean extract(Value top, Out out) {
    JsonWriter json = new JsonWriter(out, Layout.MINIFIED);
    boolean[] found = {false};
    new PathWalker(path.steps())
        .releasing()
        .forEach(
            top,
            target -> {
              found[0] = true;
              boolean isList = target.kind().isArray();
              Value each = isList ? target.release().firstChild() : target;
              for (; each != null; each = isList ? each.next() : null) {
                json.write(each);
                out.write('\n');
              }
              return true;
            });
    return found[0];
  }
}
