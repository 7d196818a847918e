package jless.jq;

import jless.base.UserException;
import jless.jq.value.JqArray;
import jless.jq.value.JqError;
import jless.jq.value.JqReader;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import org.jspecify.annotations.Nullable;

/**
 * A value that the command line gives a program.
 *
 * @param name that of its variable; null for one of {@code $ARGS.positional}
 */
public record JqArgument(@Nullable String name, Form form, String text) {
  /** What the text is, and the flag that gives a variable so. */
  public enum Form {
    STRING("--arg"),
    JSON("--argjson"),
    /** Any number of JSON values, which become an array. */
    JSON_SEQUENCE("--slurpfile");

    public final String flag;

    Form(String flag) {
      this.flag = flag;
    }
  }

  JqValue value() {
    try {
      return switch (form) {
        case STRING -> JqString.of(text);
        case JSON -> JqReader.read(text);
        case JSON_SEQUENCE -> JqArray.of(JqReader.readAll(text));
      };
    } catch (JqError e) {
      throw new UserException(
          (name == null ? "--jsonargs" : form.flag + " " + name) + ": " + e.getMessage());
    }
  }
}
