package jless.cli.commands;

import jless.format.Characters;
import jless.format.Out;
import jless.records.InputRecord;
import org.jspecify.annotations.Nullable;

/** Starts each line of plain output with the name of its file, where there are several. */
final class FileLabel {
  private FileLabel() {}

  /** The name of a record's file; null if it is the only one. */
  static @Nullable String of(InputRecord record) {
    return record.sources().names().size() > 1 ? record.fileName() : null;
  }

  /**
   * The same for a bare value. Unlike a path, it means the same whichever merged file it is from.
   */
  static @Nullable String unlessMerged(InputRecord record) {
    return record.sources().areMerged() ? null : of(record);
  }

  static Out write(Out out, @Nullable String file) {
    return file == null ? out : out.text(Characters.safe(file)).write(':');
  }
}
