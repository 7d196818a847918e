package jless.source;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import jless.base.InputException;
import jless.base.Location;
import org.junit.jupiter.api.Test;

/** The stores that a background thread fills. */
class GrowingStoreTest {
  private static final int LINE = 1000;

  /** More than the 32 MiB that a backlog holds in memory. */
  private static final int LINES = 40_000;

  /** A line whose bytes depend on its number, so that a read from the wrong place shows. */
  private static byte[] line(int number) {
    byte[] line = new byte[LINE];
    Random random = new Random(number);
    for (int i = 0; i < LINE - 1; i++) {
      line[i] = (byte) ('a' + random.nextInt(26));
    }
    line[LINE - 1] = '\n';
    return line;
  }

  private static void awaitEnd(Store store) {
    while (!store.isComplete()) {
      store.awaitMore(store.size());
    }
  }

  @Test
  void aBacklogKeepsOnDiskWhatDoesNotFitInMemory() {
    GrowingStore.Producer lines =
        out -> {
          for (int number = 0; number < LINES; number++) {
            out.write(line(number));
          }
        };
    try (Backlog backlog = Backlog.of(lines)) {
      awaitEnd(backlog);
      assertThat(backlog.failure()).isNull();
      assertThat(backlog.size()).isEqualTo((long) LINE * LINES);
      byte[] read = new byte[LINE];
      for (int number = 0; number < LINES; number++) {
        backlog.read((long) number * LINE, read, 0, LINE);
        assertThat(Arrays.equals(read, line(number))).as("line %d", number).isTrue();
      }

      long lastLine = backlog.size() - LINE;
      backlog.release(lastLine);
      assertThat(backlog.locate(lastLine + 7)).isEqualTo(new Location(LINES, 8));
      assertThatThrownBy(() -> backlog.read(0, read, 0, 1)).isInstanceOf(InputException.class);
    }
  }

  @Test
  void aProducerThatDiesDoesNotPassForTheEndOfTheInput() {
    RuntimeException bug = new ArithmeticException();
    Error error = new StackOverflowError();
    assertThat(
            failuresOf(
                _ -> {
                  throw bug;
                }))
        .containsExactly(bug, bug);
    assertThat(
            failuresOf(
                _ -> {
                  throw error;
                }))
        .allSatisfy(
            failure ->
                assertThat(failure).isNotInstanceOf(InputException.class).cause().isSameAs(error));
  }

  @Test
  void anUnreadableInputIsAnInputFailure() {
    assertThat(
            failuresOf(
                _ -> {
                  throw new IOException("Stale file handle");
                }))
        .allSatisfy(
            failure ->
                assertThat(failure)
                    .isInstanceOf(InputException.class)
                    .hasMessage("stale file handle"));
    assertThat(
            failuresOf(
                _ -> {
                  throw new OutOfMemoryError();
                }))
        .allSatisfy(
            failure ->
                assertThat(failure)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("memory"));
  }

  /** The failures of a spool and a backlog whose producer writes one line and then does this. */
  private static List<RuntimeException> failuresOf(GrowingStore.Producer ending) {
    GrowingStore.Producer producer =
        out -> {
          out.write(line(0));
          ending.writeTo(out);
        };
    return List.of(failureOf(Spool.of(producer)), failureOf(Backlog.of(producer)));
  }

  private static RuntimeException failureOf(Store store) {
    try (store) {
      awaitEnd(store);
      byte[] kept = new byte[(int) store.size()];
      store.read(0, kept, 0, kept.length);
      assertThat(kept).isEqualTo(line(0));
      return requireNonNull(store.failure(), "the store ended as if the input had");
    }
  }
}
