package jless.jq.builtin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jless.base.Utf8;
import jless.jq.eval.Paths;
import jless.jq.value.JqArray;
import jless.jq.value.JqBoolean;
import jless.jq.value.JqError;
import jless.jq.value.JqNull;
import jless.jq.value.JqNumber;
import jless.jq.value.JqObject;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import jless.jq.value.Watchdog;
import org.joni.Matcher;
import org.joni.Option;
import org.joni.Region;

/**
 * The builtins that all of jq's regular expressions rest on. They compile each once, and can be
 * stopped in a match.
 */
final class Regexes {
  private static final int MOST_PATTERNS = 256;

  /** By their flags, a slash and their source. */
  private final Map<String, JqPattern> compiled = new ConcurrentHashMap<>();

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

  private JqPattern compile(JqValue regex, JqValue given) {
    String source = regex.requireText();
    String flags = given.isNull() ? "" : given.requireText();
    if (compiled.size() >= MOST_PATTERNS) {
      compiled.clear();
    }
    return compiled.computeIfAbsent(
        flags.length() + "/" + flags + source, _ -> new JqPattern(source, flags));
  }

  private static byte[] subject(JqValue in) {
    if (!(in instanceof JqString string)) {
      throw JqError.about(in, "cannot be matched, as it is not a string");
    }
    return string.text().getBytes(UTF_8);
  }

  private boolean find(Matcher matcher, int from, int end) {
    return watchdog.interruptibly(() -> matcher.search(from, end, Option.NONE), matcher::interrupt)
        >= 0;
  }

  private JqValue test(JqValue in, JqValue regex, JqValue flags) {
    byte[] text = subject(in);
    return JqBoolean.of(find(compile(regex, flags).regex.matcherNoRegion(text), 0, text.length));
  }

  /** An array of jq's match objects. */
  private JqValue matches(JqValue in, JqValue regex, JqValue flags) {
    byte[] text = subject(in);
    JqPattern pattern = compile(regex, flags);
    Matcher matcher = pattern.regex.matcher(text);
    List<JqValue> matches = new ArrayList<>();
    int start = 0;
    int offset = 0;
    for (int from = 0; from <= text.length && find(matcher, from, text.length); ) {
      offset += codePoints(text, start, matcher.getBegin());
      start = matcher.getBegin();
      int end = matcher.getEnd();
      List<JqValue> captures = new ArrayList<>();
      Region groups = matcher.getRegion();
      for (int i = 1; groups != null && i < groups.getNumRegs(); i++) {
        int begin = groups.getBeg(i);
        JqObject.Builder capture =
            begin < 0
                ? unmatched()
                : span(text, begin, groups.getEnd(i), offset + codePoints(text, start, begin));
        String name = pattern.names.get(i);
        captures.add(capture.put("name", name == null ? JqNull.NULL : JqString.of(name)).build());
      }
      matches.add(span(text, start, end, offset).put("captures", JqArray.of(captures)).build());
      if (!pattern.global) {
        break;
      }
      from =
          end > start && end > from
              ? end
              : end + (end < text.length ? Utf8.length(text, end, text.length) : 1);
    }
    return JqArray.of(matches);
  }

  private static JqObject.Builder span(byte[] text, int start, int end, int offset) {
    return new JqObject.Builder()
        .put("offset", JqNumber.of(offset))
        .put("length", JqNumber.of(codePoints(text, start, end)))
        .put("string", JqString.of(new String(text, start, end - start, UTF_8)));
  }

  private static JqObject.Builder unmatched() {
    return new JqObject.Builder()
        .put("offset", JqNumber.of(-1))
        .put("string", JqNull.NULL)
        .put("length", JqNumber.of(0));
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
  private static JqValue between(JqValue in, JqValue matches) {
    int[] text = in.requireText().codePoints().toArray();
    List<JqValue> pieces = new ArrayList<>();
    int from = 0;
    for (JqValue match : matches.children()) {
      int start = Math.clamp(numberIn(match, "offset"), from, text.length);
      pieces.add(JqString.of(new String(text, from, start - from)));
      from = Math.clamp(start + numberIn(match, "length"), start, text.length);
    }
    pieces.add(JqString.of(new String(text, from, text.length - from)));
    return JqArray.of(pieces);
  }

  private static long numberIn(JqValue match, String key) {
    return (long) Paths.child(match, JqString.of(key)).requireNumber();
  }
}
