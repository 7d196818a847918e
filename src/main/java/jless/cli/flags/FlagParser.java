package jless.cli.flags;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import jless.base.UserException;
import org.jspecify.annotations.Nullable;

/**
 * Splits a command line as GNU getopt does: {@code --name=value}, {@code --name value}, {@code
 * -abc}, {@code -n5}, and {@code --} before operands. It is done here because picocli, for no more
 * than this, made a start half as long again.
 */
public final class FlagParser {
  private final Map<String, Flag> byName = new HashMap<>();
  private final List<Arguments.Given> given = new ArrayList<>();
  private final List<String> operands = new ArrayList<>();
  private final Iterator<String> words;
  private final Map<String, String> leftOut;

  private FlagParser(List<Flag> flags, Map<String, String> leftOut, List<String> words) {
    this.leftOut = leftOut;
    this.words = words.iterator();
    for (Flag flag : flags) {
      for (String name : flag.names()) {
        byName.put(name, flag);
      }
    }
  }

  /**
   * Parses what follows a subcommand's name, or throws a {@link UserException}.
   *
   * @param leftOut the flags that users may expect and that it lacks, each with what to say of it
   */
  public static Arguments parse(List<Flag> flags, Map<String, String> leftOut, List<String> words) {
    int end = words.contains("--") ? words.indexOf("--") : words.size();
    FlagParser parser = new FlagParser(flags, leftOut, words.subList(0, end));
    List<String> operands = parser.operands;
    while (parser.words.hasNext()) {
      String word = parser.words.next();
      if (word.startsWith("--")) {
        int equals = word.indexOf('=');
        parser.add(
            equals < 0 ? word : word.substring(0, equals),
            equals < 0 ? null : word.substring(equals + 1));
      } else if (word.length() < 2
          || word.charAt(0) != '-'
          || (!parser.byName.containsKey(word.substring(0, 2)) && word.matches("-[0-9.]+"))) {
        operands.add(word);
      } else {
        parser.addLetters(word);
      }
    }
    List<String> command = words.subList(Math.min(end + 1, words.size()), words.size());
    operands.addAll(command);
    return new Arguments(parser.given, operands, command);
  }

  /** The first letter that takes a value takes the rest of the word for it. */
  private void addLetters(String word) {
    for (int i = 1; i < word.length(); i++) {
      String name = "-" + word.charAt(i);
      String rest = word.substring(i + 1);
      if (!rest.isEmpty() && (rest.startsWith("=") || !flag(name).value().isEmpty())) {
        add(name, rest.substring(rest.startsWith("=") ? 1 : 0));
        return;
      }
      add(name, null);
    }
  }

  private Flag flag(String name) {
    Flag flag = byName.get(name);
    if (flag == null) {
      throw new UserException(
          leftOut.containsKey(name)
              ? name + " " + leftOut.get(name)
              : "unknown option: '" + name + "'");
    }
    return flag;
  }

  /** A flag whose value may be left out takes one only after =, so that a file can follow it. */
  private void add(String name, @Nullable String attached) {
    Flag flag = flag(name);
    boolean takesNext = attached == null && flag.needsValue();
    if (takesNext ? !words.hasNext() : attached != null && flag.value().isEmpty()) {
      throw new UserException(
          name + (takesNext ? " needs a value: " + flag.value() : " takes no value"));
    }
    String value =
        takesNext
            ? words.next()
            : attached != null ? attached : flag.isValueOptional() ? flag.choices().getFirst() : "";
    if (!flag.choices().isEmpty() && !flag.choices().contains(value)) {
      throw new UserException(
          flag.longName() + ": '" + value + "' is not one of " + String.join(", ", flag.choices()));
    }
    boolean takesTwo = flag.value().contains(" ");
    if (takesTwo && !words.hasNext()) {
      throw new UserException(name + " needs two values: " + flag.value());
    }
    given.add(new Arguments.Given(flag, value, takesTwo ? words.next() : "", operands.size()));
  }
}
