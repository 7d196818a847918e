package jless.bench;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import jless.scan.PageStream;
import jless.scan.Scan;
import jless.scan.page.Boundary;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/** Scanning 32 MB of records into rows on one core, beside jackson-core skipping its tokens. */
@Fork(value = 1, jvmArgsPrepend = "-XX:ActiveProcessorCount=1")
public class ScanBenchmark extends SampleRecords {
  @Benchmark
  public long blocks() {
    return scan(Scan.Mode.BLOCKS, false);
  }

  @Benchmark
  public long blocksTallyOnly() {
    return scan(Scan.Mode.BLOCKS, true);
  }

  @Benchmark
  public long scalar() {
    return scan(Scan.Mode.SCALAR, false);
  }

  @Benchmark
  public long jackson() throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(bytes)) {
      parser.nextToken();
      return parser.skipChildren().currentLocation().getByteOffset();
    }
  }

  private long scan(Scan.Mode mode, boolean countOnly) {
    PageStream pages = new PageStream(scanIn(mode), Boundary.START, countOnly);
    PageBuffer page = pages.next();
    for (; page.ending() != Page.Ending.FINAL; page = pages.next()) {
      pages.recycle(page);
    }
    return page.exit().offset();
  }
}
