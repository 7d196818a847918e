package jless.jq.builtin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jless.base.Utf8;
import jless.jq.node.JqError;
import jless.jq.node.Nodes;
import jless.jq.node.Watchdog;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.misc.OnigUtils;
import org.jcodings.exception.JCodingsException;
import org.joni.Matcher;
import org.joni.Option;
import org.joni.Region;
import org.joni.exception.JOniException;

/**
 * The builtins that all of jq's regular expressions rest on. They use jackson-jq's Oniguruma
 * patterns, but compile each only once, and can be stopped in the middle of a match.
 */
final class Regexes {
  private static final int MOST_PATTERNS = 256;

  private record Source(String regex, String flags) {}

  private final Map<Source, OnigUtils.Pattern> compiled = new ConcurrentHashMap<>();
  private final Watchdog watchdog;

  private Regexes(Watchdog watchdog) {
    this.watchdog = watchdog;
  }

  static void addTo(BuiltinTable table, Watchdog watchdog) {
    Regexes regexes = new Regexes(watchdog);
    table.add("test", regexes::test);
    table.add("_matches", regexes::matches);
    table.add("_between", Regexes::between);
  }

  private OnigUtils.Pattern compile(JsonNode regex, JsonNode flags) throws JsonQueryException {
    Source source =
        new Source(Nodes.requireText(regex), flags.isNull() ? "" : Nodes.requireText(flags));
    OnigUtils.Pattern pattern = compiled.get(source);
    if (pattern == null) {
      try {
        pattern = new OnigUtils.Pattern(source.regex(), source.flags());
      } catch (JOniException | JCodingsException e) {
        throw new JqError(source.regex() + " is not a valid regex: " + e.getMessage());
      }
      if (compiled.size() >= MOST_PATTERNS) {
        compiled.clear();
      }
      compiled.put(source, pattern);
    }
    return pattern;
  }

  private static byte[] subject(JsonNode in) throws JqError {
    if (!in.isTextual()) {
      throw JqError.about(in, "cannot be matched, as it is not a string");
    }
    return in.textValue().getBytes(UTF_8);
  }

  private boolean find(Matcher matcher, int from, int end) {
    return watchdog.interruptibly(() -> matcher.search(from, end, Option.NONE), matcher::interrupt)
        >= 0;
  }

  private JsonNode test(JsonNode in, JsonNode regex, JsonNode flags) throws JsonQueryException {
    byte[] text = subject(in);
    return Nodes.bool(find(compile(regex, flags).regex.matcherNoRegion(text), 0, text.length));
  }

  /** An array of jq's match objects. */
  private JsonNode matches(JsonNode in, JsonNode regex, JsonNode flags) throws JsonQueryException {
    byte[] text = subject(in);
    OnigUtils.Pattern pattern = compile(regex, flags);
    Matcher matcher = pattern.regex.matcher(text);
    ArrayNode matches = Nodes.array();
    int start = 0;
    int offset = 0;
    for (int from = 0; from <= text.length && find(matcher, from, text.length); ) {
      offset += codePoints(text, start, matcher.getBegin());
      start = matcher.getBegin();
      int end = matcher.getEnd();
      ArrayNode captures = span(matches.addObject(), text, start, end, offset).putArray("captures");
      Region groups = matcher.getRegion();
      for (int i = 1; groups != null && i < groups.getNumRegs(); i++) {
        int begin = groups.getBeg(i);
        ObjectNode capture =
            begin < 0
                ? captures.addObject().put("offset", -1).putNull("string").put("length", 0)
                : span(
                    captures.addObject(),
                    text,
                    begin,
                    groups.getEnd(i),
                    offset + codePoints(text, start, begin));
        capture.put("name", pattern.names[i]);
      }
      if (!pattern.global) {
        break;
      }
      from =
          end > start ? end : end + (end < text.length ? Utf8.length(text, end, text.length) : 1);
    }
    return matches;
  }

  private static ObjectNode span(ObjectNode into, byte[] text, int start, int end, int offset) {
    return into.put("offset", offset)
        .put("length", codePoints(text, start, end))
        .put("string", new String(text, start, end - start, UTF_8));
  }

  /** How many code points lie between two positions; negative if the second comes first. */
  private static int codePoints(byte[] text, int from, int to) {
    int count = 0;
    for (int i = Math.min(from, to); i < Math.max(from, to); i++) {
      count += Utf8.isContinuation(text[i]) ? 0 : 1;
    }
    return from <= to ? count : -count;
  }

  /** The pieces of a string that some matches in it leave. */
  private static JsonNode between(JsonNode in, JsonNode matches) throws JqError {
    int[] text = Nodes.requireText(in).codePoints().toArray();
    ArrayNode pieces = Nodes.array();
    int from = 0;
    for (JsonNode match : matches) {
      int start = Math.clamp(match.path("offset").intValue(), from, text.length);
      pieces.add(new String(text, from, start - from));
      from = Math.clamp(start + match.path("length").longValue(), start, text.length);
    }
    return pieces.add(new String(text, from, text.length - from));
  }
}
