package jless.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import jless.source.convert.Lookahead;
import jless.source.yaml.BrokenDocuments;
import jless.source.yaml.YamlConverter;
import jless.source.yaml.YamlDetector;
import jless.source.yaml.YamlDetector.Verdict;

/** Decides whether one input is YAML, and holds what there is to tell the user about that. */
final class YamlReading {
  /** The errors that a single pass has met. */
  final BrokenDocuments broken = new BrokenDocuments();

  private final boolean detects;
  private final Consumer<String> notices;
  private final AtomicBoolean toldOfZeros = new AtomicBoolean();
  private final AtomicBoolean toldOfEncoding = new AtomicBoolean();
  private volatile Verdict verdict;
  private volatile boolean namedInArchive;

  YamlReading(Syntax syntax, Consumer<String> notices) {
    this.detects = syntax == Syntax.DETECTED;
    this.notices = notices;
    this.verdict = syntax == Syntax.YAML ? Verdict.YAML : Verdict.OTHER;
  }

  /** The latest decision. */
  Verdict verdict() {
    return verdict;
  }

  /** Takes the name of the file that has come out of an archive. */
  void noteFileName(String name) {
    namedInArchive = Syntax.DETECTED.forName(name) == Syntax.YAML;
  }

  /** Decides by the bytes that have arrived. {@link YamlDetector#detect} explains the flags. */
  Verdict decide(Store text, boolean last, boolean guess) {
    byte[] head = new byte[(int) Math.min(text.size(), YamlDetector.LENGTH)];
    text.read(0, head, 0, head.length);
    return decide(head, head.length, last && head.length < YamlDetector.LENGTH, guess);
  }

  private Verdict decide(byte[] head, int length, boolean last, boolean guess) {
    if (detects) {
      verdict = namedInArchive ? Verdict.YAML : YamlDetector.detect(head, length, last, guess);
    }
    return verdict;
  }

  /** Copies text for a single pass. If it proves to be YAML, {@code convert} makes it JSON. */
  void copy(InputStream in, OutputStream out, boolean convert) throws IOException {
    Lookahead text = new Lookahead(in, YamlDetector.LENGTH);
    while (decide(text.head(), text.length(), text.isAll(), false) == Verdict.UNDECIDED) {
      text.readMore();
    }
    if (verdict.isYaml() && convert) {
      YamlConverter.convert(watched(text), out, false, broken);
    } else {
      Input.copy(text, out);
    }
  }

  /** The same YAML. If it is not UTF-8, the user is told, as the scan tells that of JSON. */
  InputStream watched(InputStream text) {
    return new Utf8Watch(
        text,
        () -> {
          if (!toldOfEncoding.getAndSet(true)) {
            notices.accept("bytes that are not UTF-8 are read as Windows-1252; see --encoding");
          }
        });
  }

  /** Lenient JSON has a note of its own, but in YAML such a number is valid and may be an id. */
  void noteDroppedZeros(String spelled, String json) {
    if (verdict.isYaml() && !toldOfZeros.getAndSet(true)) {
      notices.accept(
          "JSON has no leading zeros, so a number such as " + spelled + " becomes " + json);
    }
  }
}
