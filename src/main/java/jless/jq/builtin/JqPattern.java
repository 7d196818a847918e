package jless.jq.builtin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import jless.jq.value.JqError;
import org.jcodings.exception.JCodingsException;
import org.jcodings.specific.UTF8Encoding;
import org.joni.NameEntry;
import org.joni.Option;
import org.joni.Regex;
import org.joni.Syntax;
import org.joni.WarnCallback;
import org.joni.constants.SyntaxProperties;
import org.joni.exception.JOniException;

/**
 * A regular expression with jq's flags. jq uses Oniguruma's Perl syntax, and joni is a port of a
 * fork of that. So its syntax is adjusted here, and {@link RegexRespelling} deals with the
 * differences that remain.
 */
final class JqPattern {
  private static final Syntax SYNTAX =
      new Syntax(
          "jq",
          Syntax.PerlNG.op,
          Syntax.PerlNG.op2
              | SyntaxProperties.OP2_PLUS_POSSESSIVE_REPEAT
              | SyntaxProperties.OP2_PLUS_POSSESSIVE_INTERVAL
              | SyntaxProperties.OP2_ESC_CAPITAL_K_KEEP
              | SyntaxProperties.OP2_ESC_CAPITAL_R_LINEBREAK
              | SyntaxProperties.OP2_ESC_CAPITAL_X_EXTENDED_GRAPHEME_CLUSTER
              | SyntaxProperties.OP2_QMARK_LPAREN_CONDITION,
          Syntax.PerlNG.op3,
          Syntax.PerlNG.behavior,
          Syntax.PerlNG.options,
          Syntax.PerlNG.metaCharTable);

  final Regex regex;
  final boolean global;

  /** By the number of each group, its name. */
  final Map<Integer, String> names = new HashMap<>();

  JqPattern(String source, String flags) {
    byte[] bytes = RegexRespelling.of(source).getBytes(UTF_8);
    this.global = flags.contains("g");
    try {
      this.regex =
          new Regex(
              bytes,
              0,
              bytes.length,
              options(flags),
              UTF8Encoding.INSTANCE,
              SYNTAX,
              WarnCallback.NONE);
    } catch (JOniException | JCodingsException e) {
      throw new JqError(source + " is not a valid regex: " + e.getMessage());
    }
    for (Iterator<NameEntry> entries = regex.namedBackrefIterator(); entries.hasNext(); ) {
      NameEntry entry = entries.next();
      for (int group : entry.getBackRefs()) {
        names.put(group, new String(entry.name, entry.nameP, entry.nameEnd - entry.nameP, UTF_8));
      }
    }
  }

  private static int options(String flags) {
    int options = Option.CAPTURE_GROUP;
    for (int i = 0; i < flags.length(); i++) {
      options |=
          switch (flags.charAt(i)) {
            case 'g' -> Option.NONE;
            case 'i' -> Option.IGNORECASE;
            case 'x' -> Option.EXTEND;
            case 'n' -> Option.FIND_NOT_EMPTY;
            case 'l' ->
                throw new JqError("jless does not have the regex flag l, for the longest match");
            case 's' -> Option.SINGLELINE;
            case 'm' -> Option.MULTILINE; // To Oniguruma this means that a dot matches a line feed.
            case 'p' -> Option.MULTILINE | Option.SINGLELINE;
            default -> throw new JqError(flags + " is not a valid modifier string");
          };
    }
    return options;
  }
}
