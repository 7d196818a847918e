package jless.output;

import java.util.List;
import java.util.Locale;
import jless.base.Notices;
import jless.format.Out;
import jless.format.Theme;
import jless.json.Layout;
import jless.output.table.TableColumns;
import jless.output.table.TableFormat;
import jless.output.table.TableSink;
import jless.query.Sink;
import org.jspecify.annotations.Nullable;

/** The formats that records can be written in, by {@code --output} and by {@code :write} alike. */
public enum OutputFormat {
  JSON("json"),
  JSONL("jsonl", "ndjson"),
  YAML("yaml", "yml"),
  CSV("csv"),
  TSV("tsv"),
  MD("md"),
  /** Aligned columns, for people to read. */
  TABLE;

  /** The labels, as a flag lists its choices. */
  public static final String CHOICES = "json|jsonl|yaml|csv|tsv|md|table";

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> extensions;

  OutputFormat(String... extensions) {
    this.extensions = List.of(extensions);
  }

  /** Where and how a format is written. */
  public record Target(
      Out out,
      @Nullable Theme theme,
      Framing framing,
      TableColumns table,
      boolean guardsFormulas,
      Notices notices) {}

  public static OutputFormat named(String label) {
    return valueOf(label.toUpperCase(Locale.ROOT));
  }

  /** The format that a file's extension asks for; null if it asks for none. */
  public static @Nullable OutputFormat ofFile(String name) {
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    for (OutputFormat format : values()) {
      if (name.contains(".") && format.extensions.contains(extension)) {
        return format;
      }
    }
    return null;
  }

  /** Whether it has a row for each record and a column for each field. */
  public boolean isTable() {
    return this != JSON && this != JSONL && this != YAML;
  }

  public Sink sink(Target target) {
    return switch (this) {
      case JSON -> new JsonSink(target.out(), Layout.PRETTY, target.framing(), target.theme());
      case JSONL -> new JsonSink(target.out(), Layout.MINIFIED, target.framing(), target.theme());
      case YAML -> new YamlSink(target.out(), target.framing(), target.notices());
      case CSV -> table(TableFormat.CSV, target);
      case TSV -> table(TableFormat.TSV, target);
      case MD -> table(TableFormat.MARKDOWN, target);
      case TABLE -> table(TableFormat.ALIGNED, target);
    };
  }

  private static Sink table(TableFormat format, Target target) {
    return new TableSink(
        format, target.table(), target.out(), target.guardsFormulas(), target.notices());
  }
}
