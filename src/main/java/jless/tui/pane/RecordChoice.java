package jless.tui.pane;

import jless.document.Document;
import jless.json.JsonPath;
import jless.json.Value;
import jless.records.RecordRule;
import jless.records.Records;
import jless.records.Sources;
import org.jspecify.annotations.Nullable;

/**
 * A document's records, by the {@link RecordRule}. The rule is applied only once they are wanted,
 * as it would delay the first screen, and again while more input could change its answer.
 */
final class RecordChoice {
  /** The first JSON value is looked for among this many text lines. */
  private static final int MOST_TEXT_LINES = 10_000;

  private final @Nullable JsonPath named;
  private @Nullable Records records;

  private boolean settled;
  private boolean hadManyRoots;

  /** The records that a path names, or with null those that the rule finds. */
  RecordChoice(@Nullable JsonPath named) {
    this.named = named;
  }

  /** The records of a document that has nothing but a line for each. */
  static RecordChoice ofLines() {
    RecordChoice choice = new RecordChoice(null);
    choice.records = Records.TOP_LEVEL;
    choice.settled = true;
    return choice;
  }

  boolean isNamed() {
    return named != null;
  }

  /** The records as far as they have been worked out. */
  Records known() {
    return records != null ? records : Records.SEQUENCE;
  }

  boolean isKnown() {
    return records != null;
  }

  /**
   * Works them out, if need be.
   *
   * @throws NotIndexedYet if that takes rows which are on their way
   */
  Records in(Document document, Sources sources) {
    if (records != null
        && settled
        && (records.areTopLevel() || hadManyRoots == document.hasManyRoots())) {
      return records;
    }
    Value first = firstValue(document);
    if (first == null) {
      records = Records.SEQUENCE;
      settled = document.rows() > MOST_TEXT_LINES;
      return records;
    }
    RecordRule.Choice found = RecordRule.find(named, first, sources);
    Records narrowed = found.records().narrowedIn(document);

    records = narrowed;
    hadManyRoots = document.hasManyRoots();
    boolean firstIsKnown =
        document.valueEnd(first.row()) != Document.NONE || !first.endsWithin(Value.LONGEST_RECORD);
    settled =
        firstIsKnown
            && (narrowed.areTopLevel()
                || narrowed.container() != Document.NONE
                || document.table().isFinal());
    return narrowed;
  }

  private static @Nullable Value firstValue(Document document) {
    Value value = Value.at(document, Document.NONE).firstChild();
    while (value != null && value.kind().isText()) {
      value = value.row() < MOST_TEXT_LINES ? value.next() : null;
    }
    return value;
  }
}
