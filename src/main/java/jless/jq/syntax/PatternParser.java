package jless.jq.syntax;

import java.util.ArrayList;
import java.util.List;
import jless.jq.eval.Constant;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.internal.tree.matcher.PatternMatcher;
import net.thisptr.jackson.jq.internal.tree.matcher.matchers.ArrayMatcher;
import net.thisptr.jackson.jq.internal.tree.matcher.matchers.ObjectMatcher;
import net.thisptr.jackson.jq.internal.tree.matcher.matchers.ValueMatcher;

/** Parses the patterns that follow {@code as}. */
final class PatternParser {
  private final Parser parser;
  private final Lexer lexer;

  PatternParser(Parser parser) {
    this.parser = parser;
    this.lexer = parser.lexer;
  }

  /** Takes a variable, and returns its name without the $. */
  String variableName() {
    if (!lexer.atName("$")) {
      throw lexer.expected("a variable such as $x");
    }
    return lexer.take().substring(1);
  }

  /** Takes a pattern, and adds the variables that it binds to a list. */
  PatternMatcher pattern(List<String> variables) {
    if (lexer.take("[")) {
      List<PatternMatcher> elements = new ArrayList<>();
      do {
        elements.add(pattern(variables));
      } while (lexer.take(","));
      lexer.expect("]");
      return new ArrayMatcher(elements);
    }
    if (lexer.take("{")) {
      List<ObjectMatcher.FieldMatcher> members = new ArrayList<>();
      do {
        member(members, variables);
      } while (lexer.take(","));
      lexer.expect("}");
      return new ObjectMatcher(members);
    }
    variables.add(lexer.peek());
    return new ValueMatcher(variableName());
  }

  private void member(List<ObjectMatcher.FieldMatcher> members, List<String> variables) {
    boolean bindsWhole = lexer.atName("$");
    Expression key = bindsWhole ? Constant.of(lexer.peek().substring(1)) : parser.terms.key();
    if (bindsWhole) {
      members.add(new ObjectMatcher.FieldMatcher(false, key, pattern(variables)));
    }
    if (!bindsWhole || lexer.peek().equals(":")) {
      lexer.expect(":");
      members.add(new ObjectMatcher.FieldMatcher(false, key, pattern(variables)));
    }
  }
}
