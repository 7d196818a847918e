package jless.cli.commands;

import jless.base.InputException;
import jless.document.Document;
import jless.document.Index;
import jless.json.JsonPath;
import jless.json.PathWalker;
import jless.json.Value;
import jless.json.YamlWriter;
import jless.scan.Scan;
import jless.scan.page.Fault;
import jless.scan.scalar.Dialect;
import jless.source.Input;

/**
 * {@code jless --output yaml --path PATH}. It opens the input as the viewer does, because cutting a
 * value out of YAML with its comments needs the source to be kept.
 */
final class YamlAtPath {
  private final Invocation invocation;
  private final JsonPath path;
  private final YamlWriter yaml;
  private boolean found;

  YamlAtPath(Invocation invocation, JsonPath path) {
    this.invocation = invocation;
    this.path = path;
    this.yaml = new YamlWriter(invocation.out(), YamlWriter.Framing.DOCUMENTS);
  }

  int run() {
    boolean sound = true;
    Dialect dialect = Inputs.dialect(invocation.arguments, Dialect.LENIENT);
    for (Input input : Inputs.of(invocation, invocation.arguments.operands())) {
      input.onNotice(notice -> invocation.host.say(input.name() + ": " + notice));
      // A document ends where a pipe has paused, so the whole input is read first.
      try (Index index = Index.complete(new Scan(input.open(), dialect))) {
        print(Document.inBackground(index, () -> false));
      } catch (InputException e) {
        invocation.say(input.name() + ": " + e.getMessage());
        sound = false;
      }
    }
    if (yaml.lostComments()) {
      invocation.say("the input's comments were left out");
    }
    if (sound && !found) {
      invocation.say("there is nothing at " + path);
    }
    return sound && found ? Exit.OK : Exit.BAD_INPUT;
  }

  private void print(Document document) {
    PathWalker walker = new PathWalker(path.steps());
    PathWalker.Visitor printing =
        value -> {
          yaml.add(document, value.row());
          found = true;
          return path.hasWildcard();
        };
    Value input = Value.at(document, Document.NONE);
    Value record = input.firstChild();
    if (record != null && path.namesRecord(record)) {
      walker.forEach(input, printing);
    } else {
      for (; record != null; record = record.next()) {
        var _ = record.kind().isText() || walker.forEach(record, printing);
      }
    }
    yaml.finish(document);
    RuntimeException failure = document.index().failure();
    Fault fault = document.table().diagnostics().worst();
    if (failure != null) {
      throw failure;
    }
    if (fault != null) {
      throw new InputException(fault.describe(document.index().scan().store()));
    }
  }
}
