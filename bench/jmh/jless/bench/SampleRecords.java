package jless.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import jless.scan.Scan;
import jless.scan.page.ScanSizes;
import jless.scan.scalar.Dialect;
import jless.source.MemoryStore;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The input that bench/micro makes, in memory, and the settings that all benchmarks share. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public abstract class SampleRecords {
  byte[] bytes;

  @Setup
  public void load() throws IOException {
    bytes = Files.readAllBytes(Path.of("target/jmh/records.json"));
  }

  Scan scanIn(Scan.Mode mode) {
    return new Scan(new MemoryStore(bytes), Dialect.LENIENT, ScanSizes.DEFAULT, mode);
  }
}
