package jless.records.log;

import java.util.regex.Pattern;
import jless.json.Value;
import jless.records.formats.LogFormat;
import jless.records.formats.Slot;
import jless.records.time.Timestamp;
import jless.scan.page.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Finds the time of a record of an unknown format that has none under a usual key, but just one
 * elsewhere, as a HAR's entries have in {@code startedDateTime}. For one thread.
 */
final class SoleTime {
  /** A record with more members than this is not looked through. */
  private static final int MOST_MEMBERS = 256;

  private final Recognition recognition;
  private final Timestamp probe;
  private final Value found = new Value();
  private boolean nests;
  private int times;
  private int members;
  private boolean announced;

  SoleTime(Recognition recognition) {
    this.recognition = recognition;
    this.probe = new Timestamp(recognition.zone());
  }

  /**
   * The member that has the time, which is read into {@code time}; null if there is none, or
   * several.
   */
  @Nullable Value find(FieldList.Layer layer, Timestamp time) {
    if (!layer.plan().format.name().equals(LogFormat.UNKNOWN)
        || recognition.keys().containsKey(Slot.TIME)) {
      return null;
    }
    times = 0;
    members = 0;
    // In a record that is plainly from a log, a nested object is about something else, such as a
    // user.
    nests =
        layer.plan().candidates[Slot.LEVEL.ordinal()].length
                + layer.plan().candidates[Slot.MESSAGE.ordinal()].length
            == 0;
    if (!count(layer.object) || times == 0 || !read(found, time)) {
      return null;
    }
    if (!announced) {
      announced = true;
      recognition
          .notices()
          .add(
              "sole time",
              "taking the time from '"
                  + found.key()
                  + "', the only one in its record; --timestamp-key names another field");
    }
    return found;
  }

  /**
   * Counts the times in an object and the objects in it; returns false once there cannot be just
   * one.
   */
  private boolean count(Value object) {
    for (Value member = object.firstChild(); member != null; member = member.next()) {
      if (++members > MOST_MEMBERS || (nests && member.kind() == Kind.OBJECT && !count(member))) {
        return false;
      }
      if (read(member, probe) && mayNameTime(member.key(), probe.isDated())) {
        found.moveTo(member);
        times++;
      }
    }
    return times <= 1;
  }

  private static boolean mayNameTime(String key, boolean dated) {
    return (dated || Names.OF_TIMES.matcher(key).find())
        && !Names.OF_OTHER_TIMES.matcher(key).find();
  }

  private static boolean read(Value value, Timestamp time) {
    return (value.kind() == Kind.STRING || value.kind() == Kind.NUMBER)
        && value.token().isInMemory()
        && time.read(value.bytes(), value.textStart(), value.textEnd());
  }

  /** Holds the patterns, so that they are compiled only when they are first needed. */
  private static final class Names {
    /** These are no times at which something was logged. */
    static final Pattern OF_OTHER_TIMES =
        Pattern.compile(
            "(?i)expir|until|deadline|valid|^due|^not_?(?:after|before)|birth|born|next|last|since|response|elapsed|duration|timeout|(?:up|run|cpu)_?time");

    /** A number may as well be an id, so it counts only under such a name. */
    static final Pattern OF_TIMES =
        Pattern.compile(
            "(?i:time|epoch|created|when)|(?:^|_)(?:at|ts|date)(?:$|_)|[a-z](?:At|Ts|Date)");
  }
}
