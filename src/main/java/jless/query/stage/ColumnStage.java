package jless.query.stage;

import java.util.List;
import java.util.function.Predicate;
import jless.base.InputException;
import jless.format.Out;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.json.ValueParser;
import jless.query.Sink;
import jless.records.Field;
import jless.records.FieldReader;
import jless.records.InputRecord;

/** Makes each record an object with a member for each of some fields that it has. */
final class ColumnStage extends RecordStage {
  private final List<Field> columns;

  ColumnStage(List<Field> columns, Sink next) {
    super(next);
    this.columns = columns;
  }

  @Override
  Predicate<InputRecord> newStep(Predicate<InputRecord> onward) {
    List<FieldReader> readers = columns.stream().map(Field::reader).toList();
    List<String> headings = Field.headings(columns);
    ValueParser parser = new ValueParser();
    Out text = Out.inMemory();
    return record -> {
      if (record.isText()) {
        return onward.test(record);
      }
      JsonWriter json = new JsonWriter(text.clear(), Layout.MINIFIED).beginObject();
      for (int i = 0; i < readers.size(); i++) {
        Value value = readers.get(i).first(record);
        if (value != null && value.isWhole()) {
          json.key(headings.get(i)).write(value);
        }
      }
      json.end();
      Value row = parser.parse(text.array(), text.size());
      if (row == null) {
        throw new InputException("a column is nested too deeply");
      }
      return onward.test(record.withResult(row));
    };
  }
}
