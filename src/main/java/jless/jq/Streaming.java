package jless.jq;

import java.util.function.Consumer;
import jless.base.Batches;
import jless.base.Cores;
import jless.document.Document;
import jless.jq.eval.Expression;
import jless.jq.eval.Iterate;
import jless.jq.eval.Member;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import jless.jq.value.JqWriter;
import jless.json.PathWalker;
import jless.json.Siblings;
import jless.json.Value;
import jless.json.ValueStream;
import jless.records.Records;
import jless.records.ShownRecords;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program over records on all cores. Where a record is long and the program starts by
 * walking down and iterating, those steps are taken here, and the elements are shared out instead.
 */
final class Streaming {
  private final Program program;
  private final Results results;
  private final boolean ordered;

  /** If {@code ordered}, all the work is done on this thread. */
  Streaming(Program program, Results results, boolean ordered) {
    this.program = program;
    this.results = results;
    this.ordered = ordered;
  }

  /**
   * The leading steps go down one level each, so a value's depth is the stage that it has reached.
   */
  void run(ValueStream stream) {
    if (ordered) {
      choose(
          stream.input(),
          value -> {
            program.forEachSound(value, value.depth(), results::run);
            return true;
          });
    } else {
      Batches<Value> batches = batches(BatchWorker.Given.PARTS, null, stream.scan().cores());
      var _ = stream.share(batches, () -> choose(stream.input(), new Sharer(batches)));
    }
  }

  private record Sharer(Batches<Value> batches) implements PathWalker.Visitor {
    @Override
    public boolean visit(Value value) {
      return share(value, Siblings.alone(value));
    }

    @Override
    public boolean visitOnward(Value value) {
      return share(value, Siblings.from(value));
    }

    private boolean share(Value first, @Nullable Siblings values) {
      if (values == null) {
        return batches.runHere(worker -> worker.add(first));
      }
      return batches.add(worker -> values.forEach(worker::add), values.pageOffset(), values.core());
    }
  }

  private boolean choose(Value input, PathWalker.Visitor visitor) {
    for (Value record = input.release().firstChild(); record != null; record = record.next()) {
      descend(record, true, visitor);
    }
    return true;
  }

  private void descend(Value value, boolean siblingsFollow, PathWalker.Visitor visitor) {
    Expression step = program.stepInto(value, value.depth());
    if (step == null || value.isInMemory() || isShortRecord(value)) {
      var _ = siblingsFollow ? visitor.visitOnward(value) : visitor.visit(value);
    } else if (step instanceof Member member) {
      descendByKey(value.release(), member, child -> descend(child, false, visitor));
    } else {
      for (Value child = value.release().firstChild(); child != null; child = child.next()) {
        descend(child, true, visitor);
      }
    }
  }

  private void descendByKey(Value container, Member step, Consumer<Value> onward) {
    Value child = Program.childAt(container, step);
    if (child == null) {
      if (container.isWhole()) {
        results.runOnMissing(container.depth() + 1);
      }
      return;
    }
    onward.accept(child);
    if (step.key() instanceof JqString key) {
      for (child = child.next(); child != null; child = child.next()) {
        if (child.key().equals(key.text())) {
          reportRepeated(key);
        }
      }
    }
  }

  /** A record that merely lies across two pages is shared out whole, like the others round it. */
  private static boolean isShortRecord(Value value) {
    return value.depth() == 0 && value.index() > 0 && value.copy().endsSoon();
  }

  private Batches<Value> batches(
      BatchWorker.Given given, @Nullable Document document, Cores cores) {
    Thread owner = Thread.currentThread();
    return new Batches<>(() -> new BatchWorker(program, results, given, document, owner), cores);
  }

  private void share(Document document, ShownRecords records, BatchWorker.Given given) {
    var _ = records.share(document, 0, batches(given, document, new Cores()));
  }

  /** The last member with a key should count, but by then the first has been streamed. */
  private void reportRepeated(JqValue key) {
    results.fail(
        "the key " + JqWriter.toJson(key) + " is repeated; the results are from its first value");
  }

  void run(Document document, @Nullable ShownRecords filter) {
    if (filter != null) {
      share(document, filter, BatchWorker.Given.RECORDS);
      return;
    }
    Value first = Value.at(document, Document.NONE).firstChild();
    if (first == null) {
      return;
    }
    if (first.copy().endsSoon() && document.awaitChild(Document.NONE, 1) != Document.NONE) {
      share(document, new ShownRecords(Records.TOP_LEVEL, null), BatchWorker.Given.RECORDS);
      return;
    }
    for (Value record = first; record != null; record = record.next()) {
      descend(document, record.copy());
    }
  }

  private void descend(Document document, Value value) {
    Expression step = value.isInMemory() ? null : program.stepInto(value, value.depth());
    if (step instanceof Iterate) {
      share(
          document,
          new ShownRecords(Records.childrenOf(value.row()), null),
          BatchWorker.Given.PARTS);
    } else if (step instanceof Member member) {
      descendByKey(value, member, child -> descend(document, child.copy()));
    } else {
      program.forEachSound(value, value.depth(), results::run);
    }
  }
}
