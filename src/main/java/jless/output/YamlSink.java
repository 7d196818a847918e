package jless.output;

import jless.base.Notices;
import jless.document.Document;
import jless.format.Out;
import jless.json.Value;
import jless.query.Sink;
import jless.records.InputRecord;
import jless.source.Store;
import jless.source.yaml.YamlPart;
import org.jspecify.annotations.Nullable;

/**
 * Writes records as YAML. One that is in a document of YAML keeps its comments and its spelling.
 */
public final class YamlSink implements Sink {
  private final Out out;
  private final YamlWriter yaml;
  private final Notices notices;
  private @Nullable Document pending;

  YamlSink(Out out, Framing framing, Notices notices) {
    this.out = out;
    this.yaml = new YamlWriter(out, framing);
    this.notices = notices;
  }

  @Override
  public boolean has(Trait trait) {
    return trait == Trait.SHOWS_TEXT || trait == Trait.NEEDS_SOURCE;
  }

  @Override
  public boolean add(InputRecord record) {
    Value value = record.value();
    Document document = value.document();
    if (document == null) {
      writePending();
      yaml.write(value.release(), record.name());
    } else {
      pending = document;
      yaml.add(document, value.row());
    }
    return true;
  }

  private void writePending() {
    if (pending != null) {
      yaml.finish(pending);
      pending = null;
    }
  }

  @Override
  public Progress endInput(boolean stopped) {
    writePending();
    return stopped ? Progress.DONE : Progress.READ;
  }

  @Override
  public void finish() {
    writePending();
    if (yaml.lostComments()) {
      notices.add("comments", "the input's comments were left out");
    }
  }

  @Override
  public void copyYaml(Store text) {
    boolean endsLine =
        YamlCopy.copy(text, out, start -> yaml.separate(YamlPart.separatorBefore(start)));
    out.write(endsLine ? "" : "\n");
  }
}
