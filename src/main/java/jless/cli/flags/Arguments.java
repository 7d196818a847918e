package jless.cli.flags;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jless.base.UserException;
import org.jspecify.annotations.Nullable;

/**
 * A command line, parsed.
 *
 * @param given the flags, in order
 * @param command those of the operands that follow {@code --}
 */
public record Arguments(List<Given> given, List<String> operands, List<String> command) {
  /**
   * A flag as it was given.
   *
   * @param value empty if it takes none
   * @param second the other word of a flag that takes two, such as {@code --arg NAME TEXT}
   * @param operandsBefore how many operands precede it
   */
  public record Given(Flag flag, String value, String second, int operandsBefore) {}

  public boolean has(Flag flag) {
    return value(flag) != null;
  }

  /** The last value given for it. */
  public @Nullable String value(Flag flag) {
    List<String> all = values(flag);
    return all.isEmpty() ? null : all.getLast();
  }

  public String value(Flag flag, String otherwise) {
    return Objects.requireNonNullElse(value(flag), otherwise);
  }

  public List<String> values(Flag flag) {
    List<String> values = new ArrayList<>();
    for (Given each : given) {
      if (each.flag().is(flag)) {
        values.add(each.value());
      }
    }
    return values;
  }

  /** A count, perhaps with K, M or G after it for powers of 1024. */
  public long size(Flag flag, long otherwise) {
    String text = value(flag);
    if (text == null) {
      return otherwise;
    }
    if (!text.matches("(?i)[0-9]{1,18}|[0-9]{1,9}[KMG]")) {
      throw new UserException(flag.longName() + ": '" + text + "' is not a count such as 50 or 4K");
    }
    int power = "KMG".indexOf(Character.toUpperCase(text.charAt(text.length() - 1))) + 1;
    return Long.parseLong(power == 0 ? text : text.substring(0, text.length() - 1)) << (10 * power);
  }

  public int count(Flag flag, int otherwise) {
    return (int) Math.min(size(flag, otherwise), Integer.MAX_VALUE / 2);
  }

  public void refuseBoth(Flag one, Flag other) {
    if (has(one) && has(other)) {
      throw new UserException(one.longName() + " and " + other.longName() + " rule each other out");
    }
  }
}
