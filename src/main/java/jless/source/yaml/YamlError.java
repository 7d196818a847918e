package jless.source.yaml;

import java.util.Objects;
import jless.base.Location;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/** Why a document is broken, and where in the YAML. */
final class YamlError extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final long line;

  YamlError(Location location, String problem) {
    super(location + ": " + problem.replaceAll("\\p{Cntrl}", ""), null, false, false);
    this.line = location.line();
  }

  /**
   * Words the parser's error. An unclosed bracket or quote is noticed only at the end of the
   * document, and a missing colon on the next line, so these are blamed on where the value began.
   */
  static YamlError of(MarkedYamlEngineException e, DocumentText text) {
    Mark noticed = e.getProblemMark().orElseThrow();
    Mark began = e.getContextMark().orElse(noticed);
    String context = Objects.toString(e.getContext(), "");
    String problem =
        text.restore(e.getProblem(), false)
            .replaceAll("'?<(stream|document) end>'?|end of stream", "the end of the document")
            .replace("unexpected the end", "the end");
    if (began.getIndex() == noticed.getIndex() && text.isAtEnd(noticed)) {
      return new YamlError(text.lastContent(), (problem + " " + context).strip());
    }
    if (context.contains("simple key") || text.isAtEnd(noticed)) {
      return new YamlError(text.locate(began), (problem + " " + context).strip());
    }
    boolean elsewhere = began.getLine() != noticed.getLine();
    String origin = elsewhere ? " that starts on line " + text.lineOf(began) : "";
    return new YamlError(text.locate(noticed), (problem + " " + context + origin).strip());
  }

  long line() {
    return line;
  }
}
