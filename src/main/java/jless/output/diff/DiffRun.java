package jless.output.diff;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jless.base.InputException;
import jless.base.Notices;
import jless.base.Threads;
import jless.diff.Comparison;
import jless.diff.DiffRequest;
import jless.query.QuerySettings;
import jless.source.Store;
import org.jspecify.annotations.Nullable;

/** A comparison that runs in the background, and makes a merged tree for the viewer. */
public final class DiffRun implements AutoCloseable {
  private final DiffRequest request;
  private final Comparison comparison;
  private final MergedTree tree;
  private final Notices notices = new Notices();
  private boolean hasToldRegret;
  private List<String> lastSecrets;
  private volatile boolean wasTooHasty;
  private volatile boolean closed;

  /**
   * Opens the inputs.
   *
   * @param hasty see {@link Comparison#Comparison}
   * @throws InputException if one cannot be opened
   */
  public DiffRun(DiffRequest request, QuerySettings settings, boolean hasty) {
    this.request = request;
    this.lastSecrets = request.query().redact();
    this.comparison =
        new Comparison(request, settings.with(notices), hasty && request.isRepeatable());
    this.tree = new MergedTree(comparison.older(), comparison.newer());
  }

  /** When it has ended, {@code teller} hears all its notes in one line, and {@code wake} is run. */
  public void start(Consumer<String> teller, Runnable wake) {
    Threads.start(
        "diff",
        () -> {
          RuntimeException failure = compare();
          StringJoiner notes = new StringJoiner("; ");
          notices.forEach(notes::add);
          teller.accept(notes.toString());
          tree.store.end(failure);
          wake.run();
        });
  }

  /** Returns what went wrong, if anything did. */
  private @Nullable RuntimeException compare() {
    try {
      var _ = comparison.run(tree);
      wasTooHasty = comparison.regretsHaste();
      return null;
    } catch (RuntimeException e) {
      return closed ? null : e;
    } catch (OutOfMemoryError _) {
      return new InputException("out of memory while comparing");
    } catch (Error e) {
      return new IllegalStateException(e);
    }
  }

  public DiffRequest request() {
    return request;
  }

  /** Such as "a.json → b.json". */
  public String title() {
    return Stream.of(request.older(), request.newer())
        .map(input -> input.name().substring(input.name().lastIndexOf('/') + 1))
        .collect(Collectors.joining(" → "));
  }

  /** The text of the tree. It has the comparison's failure, if there is one. */
  public Store store() {
    return tree.store;
  }

  public Marks marks() {
    return tree.marks;
  }

  public boolean isDone() {
    return tree.store.isComplete();
  }

  /** Whether it has ended, and must be run again without haste to be right. */
  public boolean wasTooHasty() {
    return wasTooHasty;
  }

  /**
   * Whether it must be run again, as it was too hasty or has gone by other secrets than these. It
   * says so once for each reason.
   */
  public boolean takeNeedToRerun(List<String> secrets) {
    boolean hasNewRegret = wasTooHasty && !hasToldRegret;
    boolean hasNewSecrets = !secrets.equals(lastSecrets);
    hasToldRegret |= hasNewRegret;
    lastSecrets = secrets;
    return hasNewRegret || hasNewSecrets;
  }

  @Override
  public void close() {
    closed = true;
    comparison.close();
    tree.store.close();
    tree.marks.close();
  }
}
