package jless.json;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads paths: jq's, JSONPath's, lodash's, JSON Pointers, and those of the status row. */
public final class PathParser {
  /** What ends a key without quotes where an operator may follow. */
  private static final String OPERATORS = " \t\n=!<>&|()\"',";

  private final QueryText in;
  private final boolean embedded;
  private final List<Step> steps = new ArrayList<>();

  private PathParser(QueryText in, boolean embedded) {
    this.in = in;
    this.embedded = embedded;
  }

  static JsonPath whole(String text) {
    QueryText in = new QueryText("path", text);
    JsonPath path = new PathParser(in, false).path();
    if (in.peek() != QueryText.END) {
      throw in.expected("'.' or '['");
    }
    return path;
  }

  /** Reads a path that other text may follow. */
  public static JsonPath embedded(QueryText in) {
    return new PathParser(in, true).path();
  }

  private JsonPath path() {
    if (in.peek() == '/') {
      return pointer();
    }
    String first = name();
    if (!Set.of("", "$", "root", "input").contains(first)) {
      steps.add(dotted(first));
    }
    while (in.peek() == '.' || in.peek() == '[') {
      if (in.accept("[")) {
        steps.add(bracketed());
      } else {
        afterDot();
      }
    }
    return new JsonPath(List.copyOf(steps), first.equals("input"));
  }

  private JsonPath pointer() {
    while (in.accept("/")) {
      String token = in.take(c -> c != '/' && !(embedded && OPERATORS.indexOf(c) >= 0));
      String key = token.replace("~1", "/").replace("~0", "~");
      steps.add(key.matches("0|[1-9][0-9]*") ? dotted(key) : new Step.Key(key));
    }
    return new JsonPath(List.copyOf(steps), false);
  }

  private void afterDot() {
    in.position++;
    if (in.isAtQuote()) {
      steps.add(new Step.Key(in.quoted()));
      return;
    }
    String name = name();
    if (!name.isEmpty()) {
      steps.add(dotted(name));
    } else if (in.peek() == '.' || (in.peek() != '[' && !steps.isEmpty())) {
      throw in.expected("a key");
    }
  }

  private String name() {
    return in.take(c -> ".[]".indexOf(c) < 0 && (embedded ? OPERATORS : "|").indexOf(c) < 0);
  }

  private static Step dotted(String name) {
    if (name.matches("-?[0-9]{1,18}")) {
      return new Step.KeyOrIndex(new Step.Key(name), new Step.Index(Long.parseLong(name)));
    }
    return name.equals("*") ? new Step.Each() : new Step.Key(name);
  }

  private Step bracketed() {
    in.skipSpaces();
    Step step;
    if (in.isAtQuote()) {
      step = new Step.Key(in.quoted());
    } else if (in.accept("*") || in.isAt("]")) {
      step = new Step.Each();
    } else {
      int start = in.position;
      if (!(dotted(in.take(c -> c == '-' || Character.isDigit(c)))
          instanceof Step.KeyOrIndex number)) {
        in.position = start;
        throw in.expected("an index, a key in quotes, '*' or ']'");
      }
      step = number.index();
    }
    in.skipSpaces();
    if (!in.accept("]")) {
      throw in.expected("']'");
    }
    return step;
  }
}
