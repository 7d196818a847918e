package jless.cli;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jless.base.UserException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Parses flags with picocli. Its model is built by hand, as reading annotations is slow. */
final class FlagParser {
  private FlagParser() {}

  static Arguments parse(List<Flag> flags, List<String> words) {
    CommandSpec spec = CommandSpec.create();
    Map<String, Flag> byName = new HashMap<>();
    for (Flag flag : flags) {
      flag.names().forEach(name -> byName.put(name, flag));
      boolean takesValue = !flag.value().isEmpty();
      spec.addOption(
          OptionSpec.builder(flag.names().toArray(String[]::new))
              .type(takesValue ? String.class : boolean.class)
              .arity(takesValue ? "1" : "0")
              .paramLabel(flag.value())
              .build());
    }
    spec.addPositional(PositionalParamSpec.builder().type(String[].class).arity("0..*").build());
    spec.parser()
        .expandAtFiles(false)
        .overwrittenOptionsAllowed(true)
        .allowOptionsAsOptionParameters(true);
    try {
      int end = words.contains("--") ? words.indexOf("--") : words.size();
      List<String> command = words.subList(Math.min(end + 1, words.size()), words.size());
      CommandLine.ParseResult result =
          new CommandLine(spec).parseArgs(withImpliedValues(words.subList(0, end), byName));
      List<Arguments.Given> given = new ArrayList<>();
      IdentityHashMap<Flag, Integer> uses = new IdentityHashMap<>();
      for (OptionSpec option : result.matchedOptions()) {
        Flag flag = requireNonNull(byName.get(option.longestName()));
        int use = uses.merge(flag, 1, Integer::sum) - 1;
        given.add(
            checked(flag, flag.value().isEmpty() ? "" : option.originalStringValues().get(use)));
      }
      String[] operands = result.matchedPositionalValue(0, new String[0]);
      return new Arguments(
          given, Stream.concat(Stream.of(operands), command.stream()).toList(), command);
    } catch (RuntimeException e) {
      // To name picocli's type in the clause would have the JVM open its jar at every start.
      if (!(e instanceof CommandLine.ParameterException)) {
        throw e;
      }
      String message = String.valueOf(e.getMessage());
      throw new UserException(Character.toLowerCase(message.charAt(0)) + message.substring(1));
    }
  }

  /** A flag whose value may be left out takes one only after =, so that a file can follow it. */
  private static String[] withImpliedValues(List<String> words, Map<String, Flag> byName) {
    return words.stream()
        .map(
            word -> {
              Flag flag = byName.get(word);
              return flag != null && flag.isValueOptional()
                  ? word + "=" + flag.choices().getFirst()
                  : word;
            })
        .toArray(String[]::new);
  }

  private static Arguments.Given checked(Flag flag, String value) {
    if (!flag.choices().isEmpty() && !flag.choices().contains(value)) {
      throw new UserException(
          flag.longName() + ": '" + value + "' is not one of " + String.join(", ", flag.choices()));
    }
    return new Arguments.Given(flag, value);
  }
}
