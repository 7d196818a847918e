package jless.bench;

import java.io.IOException;
import jless.document.Document;
import jless.document.Index;
import jless.scan.Scan;
import jless.search.Search;
import jless.search.pattern.Regex;
import jless.search.text.SearchWindows;
import jless.search.text.TextPosition;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Searching 32 MB of records, on one core, for a match in the last one. */
@Fork(value = 1, jvmArgsPrepend = "-XX:ActiveProcessorCount=1")
public class SearchBenchmark extends SampleRecords {
  /**
   * A literal; classes with a rare byte; and a pattern with nothing rare, which the DFA has to run.
   */
  @Param({
    "lastmark",
    "L\\[A-C\\]\\[S-U\\]\\[S-U\\]\\[L-N\\]\\[A-C\\]\\[P-S\\]K\\W",
    ": \"\\w\\{8\\}\" }]"
  })
  public String pattern;

  private Document document;

  @Setup
  public void index() throws IOException {
    load();
    document = new Document(Index.complete(scanIn(Scan.Mode.BLOCKS)));
  }

  @Benchmark
  public Search.Found find() {
    try (Search search =
        new Search(document, null, null, Regex.typed(pattern), SearchWindows.DEFAULT, () -> {})) {
      return search.find(document, TextPosition.startOf(0), null, true, 1).get().orElseThrow();
    }
  }
}
