package jless.predicate;

import static java.util.Objects.requireNonNull;

import java.util.List;
import jless.json.PathWalker;
import jless.json.Value;
import jless.json.ValueParser;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;
import jless.search.pattern.Regex;

/**
 * Tests a field of a record. Of several values, one that passes is enough. As in jq, a field that
 * is absent counts as null, unless its path has a wildcard.
 */
final class FieldClause implements Clause<InputRecord>, PathWalker.Visitor {

  private final FieldReader reader;
  private final Clause<Value> test;
  private final boolean holdsIfAbsent;
  private final boolean namesWrapper;
  private boolean found;

  FieldClause(Field field, Clause<Value> test) {
    this.reader = field.reader();
    this.test = test;
    this.holdsIfAbsent =
        !field.path().hasWildcard() && test.holds(requireNonNull(new ValueParser().parse("null")));
    this.namesWrapper = field.namesWrapper();
  }

  @Override
  public boolean holds(InputRecord record) {
    found = false;
    boolean passes = !reader.forEach(record, this);
    if (!found) {
      return holdsIfAbsent;
    }
    // With two fields of one name, == needs either to be equal, and != needs both to differ.
    if (namesWrapper && passes == holdsIfAbsent) {
      found = false;
      boolean innerPasses = !reader.forEachInside(record, this);
      return found ? innerPasses : passes;
    }
    return passes;
  }

  @Override
  public boolean visit(Value value) {
    found = true;
    return !test.holds(value);
  }

  /** A property's text, such as a file's name, need not be in the record's bytes. */
  @Override
  public List<Regex> needs() {
    return reader.field().property() == null ? test.needs() : List.of();
  }
}
