package jless.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jless.base.InputException;
import jless.document.Document;
import jless.format.Characters;
import jless.format.Out;
import jless.format.TextCopier;
import jless.json.RowComment;
import jless.json.Text;
import jless.json.Value;
import jless.scan.page.Kind;
import jless.source.yaml.SourceMap;
import jless.source.yaml.YamlEmitter;
import jless.source.yaml.YamlPart;
import org.jspecify.annotations.Nullable;

/**
 * Writes values as YAML. One that comes from YAML is written as it was there, with its comments;
 * any other is written in block style.
 */
public final class YamlWriter {
  /** Finding values in the YAML means parsing it again, so that is done for many at once. */
  private static final int BATCH = 1 << 14;

  private final Out out;
  private final Framing framing;
  private final List<Long> pending = new ArrayList<>();
  private boolean started;
  private boolean lostComments;

  public YamlWriter(Out out, Framing framing) {
    this.out = out;
    this.framing = framing;
  }

  /** Writes the value that starts at a row, now or by the time of {@link #finish}. */
  public void add(Document document, long row) {
    if (pending.size() == BATCH || (!pending.isEmpty() && row < pending.getLast())) {
      finish(document);
    }
    if (sourceOf(document) == null || framing == Framing.MEMBERS) {
      writeWithoutComments(document, row);
    } else {
      pending.add(row);
    }
  }

  /** Writes all of a document, which waits for its end. */
  public void addAll(Document document) {
    SourceMap source = sourceOf(document);
    if (source == null) {
      for (Value value = Value.at(document, Document.NONE).firstChild();
          value != null;
          value = value.next()) {
        writeWithoutComments(document, value.row());
      }
      return;
    }
    var _ = document.awaitChildrenEnd(Document.NONE);
    try {
      write(source.whole(), true);
    } catch (IOException e) {
      throw new InputException(e);
    }
  }

  /** Writes the values that have been added. */
  public void finish(Document document) {
    if (pending.isEmpty()) {
      return;
    }
    long[] offsets = new long[pending.size()];
    Arrays.setAll(offsets, i -> document.row(pending.get(i)).sourceOffset());
    try {
      requireNonNull(sourceOf(document))
          .extract(
              offsets,
              (index, part) -> {
                if (part == null) {
                  writeWithoutComments(document, pending.get(index));
                } else {
                  write(part, document.kind(pending.get(index)).isOpener());
                }
              });
    } catch (IOException e) {
      throw new InputException(e);
    }
    pending.clear();
  }

  /** Whether a container was written from its values alone, though its input has comments. */
  public boolean lostComments() {
    return lostComments;
  }

  /** The source must not be used while secrets are hidden, as it has them all. */
  private static @Nullable SourceMap sourceOf(Document document) {
    return document.table().isEdited() ? null : document.index().scan().store().sourceMap();
  }

  private void writeWithoutComments(Document document, long row) {
    lostComments |= document.kind(row).isOpener() && RowComment.occurIn(document);
    write(Value.at(document, row));
  }

  private void write(YamlPart part, boolean container) throws IOException {
    separate(part.separator());
    if (framing == Framing.DOCUMENTS) {
      TextCopier copier = new TextCopier(out);
      part.text().transferTo(copier);
      out.write(copier.finish() ? "" : "\n");
      return;
    }
    boolean dashed = false;
    for (String line : new String(part.text().readAllBytes(), UTF_8).lines().toList()) {
      boolean first = !dashed && !line.startsWith("#");
      // The further lines of a scalar are indented already.
      out.write(first ? "- " : dashed && container && !line.isEmpty() ? "  " : "")
          .text(line)
          .newline();
      dashed |= first;
    }
  }

  private void write(Value value) {
    write(value, value.hasKey() ? value.key() : null);
  }

  /**
   * Writes a value in block style. A line of text, and a record's prefix, become comments.
   *
   * @param name its key among {@link Framing#MEMBERS}
   */
  public void write(Value value, @Nullable String name) {
    if (value.kind().isText()) {
      comment(value.token());
      return;
    }
    separate("---\n");
    if (value.hasPrefix()) {
      comment(value.label());
    }
    YamlEmitter yaml = new YamlEmitter(out::text);
    if (framing == Framing.DOCUMENTS) {
      emit(value, yaml);
    } else {
      yaml.open(framing == Framing.MEMBERS);
      if (framing == Framing.MEMBERS) {
        yaml.string(String.valueOf(name));
      }
      emit(value, yaml);
      yaml.close(framing == Framing.MEMBERS);
    }
    yaml.finish();
  }

  /** Starts a document. The separator is written unless it is the first. */
  public void separate(String separator) {
    out.write(started && framing == Framing.DOCUMENTS ? separator : "");
    started = true;
  }

  private void comment(Text text) {
    out.text(("# " + Characters.safe(text.toString())).stripTrailing()).newline();
  }

  private static void emit(Value value, YamlEmitter yaml) {
    Kind kind = value.kind();
    if (kind == Kind.STRING) {
      yaml.string(value.text());
    } else if (kind.isObject() || kind.isArray()) {
      yaml.open(kind.isObject());
      for (Value child = value.firstChild(); child != null; child = child.next()) {
        emitChild(child.release(), yaml);
      }
      yaml.close(kind.isObject());
    } else {
      yaml.literal(value.text());
    }
  }

  private static void emitChild(Value child, YamlEmitter yaml) {
    if (child.hasKey()) {
      yaml.string(child.key());
    }
    emit(child, yaml);
  }
}
