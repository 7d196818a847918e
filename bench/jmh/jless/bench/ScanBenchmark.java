package jless.bench;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import jless.scan.PageStream;
import jless.scan.Scan;
import jless.scan.page.Boundary;
import jless.scan.page.Page;
import jless.scan.page.PageBuffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.simdjson.SimdJsonParser;

/**
 * Scanning 32 MB of records on one core, beside two libraries. An operation is a byte, so a score
 * in operations per nanosecond is in gigabytes a second.
 */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(32_000_000)
@Fork(value = 1, jvmArgsPrepend = "-XX:ActiveProcessorCount=1")
public class ScanBenchmark extends SampleRecords {
  private static final String UNVECTORISED = "-XX:-UseSuperWord";

  /** It needs the Vector API, so the other benchmarks must not load it. */
  @State(Scope.Benchmark)
  public static class Simdjson {
    final SimdJsonParser parser = new SimdJsonParser();
  }

  @Benchmark
  public long blocks() {
    return scan(Scan.Mode.BLOCKS, false);
  }

  @Benchmark
  public long blocksTallyOnly() {
    return scan(Scan.Mode.BLOCKS, true);
  }

  @Benchmark
  @Fork(jvmArgsAppend = UNVECTORISED)
  public long blocksUnvectorised() {
    return scan(Scan.Mode.BLOCKS, false);
  }

  @Benchmark
  @Fork(jvmArgsAppend = UNVECTORISED)
  public long blocksTallyOnlyUnvectorised() {
    return scan(Scan.Mode.BLOCKS, true);
  }

  @Benchmark
  public long scalar() {
    return scan(Scan.Mode.SCALAR, false);
  }

  /** It only skips the tokens. */
  @Benchmark
  public long jackson() throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(bytes)) {
      parser.nextToken();
      return parser.skipChildren().currentLocation().getByteOffset();
    }
  }

  /** It builds its tape, with strings and numbers decoded. */
  @Benchmark
  @Fork(jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Xms1g"})
  public long simdjson(Simdjson library) {
    return library.parser.parse(bytes, bytes.length).getSize();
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
