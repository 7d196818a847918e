package jless.query.stage;

import java.nio.ByteBuffer;
import java.util.Arrays;
import jless.format.Out;
import jless.json.Spelling;
import jless.json.Value;
import jless.json.ValueParser;
import jless.records.InputRecord;
import jless.records.Origin;
import jless.records.Sources;

/** Turns a record into bytes and back, so that it can wait on disk. For one thread. */
final class RecordCodec {
  private static final int TEXT_LINE = 1;
  private static final int TREATED_AS_TEXT = 2;
  private static final int RESULT = 4;
  private static final int UNJUDGED = 8;

  private final Sources sources;
  private final Spelling spelling = new Spelling();
  private final ValueParser parser = new ValueParser();
  private final ByteBuffer header = ByteBuffer.allocate(1 + 2 * Long.BYTES + Integer.BYTES);

  RecordCodec(Sources sources) {
    this.sources = sources;
  }

  /** Appends a record to unguarded output. Whoever keeps the bytes must keep their length too. */
  void write(InputRecord record, Out out) {
    Value value = record.value();
    int flags =
        (value.kind().isText() ? TEXT_LINE : 0)
            | (record.isText() ? TREATED_AS_TEXT : 0)
            | (record.isResult() ? RESULT : 0)
            | (record.verdict() == InputRecord.Verdict.UNJUDGED ? UNJUDGED : 0);
    byte[] prefix = value.hasPrefix() ? value.label().toByteArray() : new byte[0];
    record.origin().write(out);
    header.clear().put((byte) flags).putLong(record.sequence()).putLong(record.number());
    spelling.of(value).write(out.write(header.putInt(prefix.length).array()).write(prefix));
  }

  InputRecord read(byte[] bytes, int from, int to) {
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    Origin origin = Origin.read(in);
    int flags = in.get();
    long sequence = in.getLong();
    long number = in.getLong();
    byte[] prefix = new byte[in.getInt()];
    in.get(prefix);
    byte[] body = Arrays.copyOfRange(bytes, in.position(), to);
    Value value = (flags & TEXT_LINE) != 0 ? Value.ofText(body) : parser.reparse(prefix, body);

    InputRecord record = new InputRecord(value, sources, origin.file(), sequence, number);
    record.setOrigin(origin);
    if ((flags & TREATED_AS_TEXT) != 0) {
      record.treatAsText();
    }
    if ((flags & RESULT) != 0) {
      record.markAsResult();
    }
    if ((flags & UNJUDGED) != 0) {
      record.setVerdict(InputRecord.Verdict.UNJUDGED);
    }
    return record;
  }
}
