package jless.jq.builtin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.ByteArrayOutputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import jless.jq.node.JqError;
import jless.jq.node.JqNumber;
import jless.jq.node.NodeReader;
import jless.jq.node.NodeWriter;
import jless.jq.node.Nodes;
import jless.jq.node.Views;
import net.thisptr.jackson.jq.internal.filters.CsvFilter;
import net.thisptr.jackson.jq.internal.filters.TsvFilter;
import net.thisptr.jackson.jq.internal.functions.AtBase64Function;
import net.thisptr.jackson.jq.internal.functions.AtBase64dFunction;
import net.thisptr.jackson.jq.internal.functions.AtHtmlFunction;
import net.thisptr.jackson.jq.internal.functions.AtShFunction;
import net.thisptr.jackson.jq.internal.functions.EndsWithFunction;
import net.thisptr.jackson.jq.internal.functions.ExplodeFunction;
import net.thisptr.jackson.jq.internal.functions.LTrimStrFunction;
import net.thisptr.jackson.jq.internal.functions.RTrimStrFunction;
import net.thisptr.jackson.jq.internal.functions.SplitFunction;
import net.thisptr.jackson.jq.internal.functions.StartsWithFunction;
import net.thisptr.jackson.jq.internal.functions.Utf8ByteLengthFunction;

/** Builtins for strings, conversions and formats. */
final class Texts {
  private static final String BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?");
  private static final Pattern LOOSE_NUMBER =
      Pattern.compile("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?");

  private Texts() {}

  static void addTo(BuiltinTable table) {
    table.library("startswith/1", new StartsWithFunction());
    table.library("endswith/1", new EndsWithFunction());
    table.library("ltrimstr/1", new LTrimStrFunction());
    table.library("rtrimstr/1", new RTrimStrFunction());
    table.library("split/1", new SplitFunction());
    table.library("explode/0", new ExplodeFunction());
    table.library("utf8bytelength/0", new Utf8ByteLengthFunction());
    table.library("@csv/0", new CsvFilter());
    table.library("@tsv/0", new TsvFilter());
    table.library("@html/0", new AtHtmlFunction());
    table.library("@sh/0", new AtShFunction());
    table.library("@base64/0", new AtBase64Function());
    table.library("@base64d/0", new AtBase64dFunction());
    for (String name : List.of("tostring", "@text")) {
      table.add(name, in -> in.isTextual() ? in : Nodes.text(Nodes.toText(in)));
    }
    for (String name : List.of("tojson", "@json")) {
      table.add(name, in -> Nodes.text(NodeWriter.toJson(in)));
    }
    table.add("fromjson", in -> NodeReader.read(Nodes.requireText(in)));
    table.add("tonumber", Texts::toNumber);
    table.add("implode", Texts::implode);
    table.add("join", Texts::join);
    table.add("_text_indices", Texts::indices);
    table.add("ascii_downcase", in -> shiftCase(in, 'A'));
    table.add("ascii_upcase", in -> shiftCase(in, 'a'));
    table.add("ltrim", in -> trim(in, true));
    table.add("rtrim", in -> trim(in, false));
    table.add(
        "@uri",
        in ->
            Nodes.text(
                URLEncoder.encode(Nodes.toText(in), UTF_8)
                    .replace("+", "%20")
                    .replace("*", "%2A")
                    .replace("%7E", "~")));
    table.add("@urid", Texts::decodeUri);
    table.add("@base32", Texts::encodeBase32);
    table.add("@base32d", Texts::decodeBase32);
  }

  private static JsonNode toNumber(JsonNode in) throws JqError {
    if (in.isNumber()) {
      return in;
    }
    String text = in.isTextual() ? in.textValue() : "";
    if (NUMBER.matcher(text).matches()) {
      return JqNumber.spelled(text);
    }
    if (!LOOSE_NUMBER.matcher(text).matches()) {
      throw JqError.about(in, "cannot be parsed as a number");
    }
    return Nodes.number(Double.parseDouble(text));
  }

  private static JsonNode implode(JsonNode in) throws JqError {
    StringBuilder text = new StringBuilder();
    for (JsonNode code : Nodes.children(in)) {
      int c = (int) Nodes.requireNumber(code);
      text.appendCodePoint(Character.isValidCodePoint(c) ? c : 0xFFFD);
    }
    return Nodes.text(Views.wellFormed(text.toString()));
  }

  private static JsonNode join(JsonNode in, JsonNode separator) throws JqError {
    StringJoiner text = new StringJoiner(separator.isNull() ? "" : Nodes.requireText(separator));
    for (JsonNode part : Nodes.children(in)) {
      if (part.isContainerNode()) {
        throw JqError.about(part, "cannot be joined");
      }
      text.add(part.isNull() ? "" : Nodes.toText(part));
    }
    return Nodes.text(text.toString());
  }

  /** Positions count code points, as slices do. */
  private static JsonNode indices(JsonNode in, JsonNode wanted) throws JqError {
    String text = Nodes.requireText(in);
    String part = Nodes.requireText(wanted);
    ArrayNode found = Nodes.array();
    int codePoints = 0;
    for (int last = 0, at = part.isEmpty() ? -1 : text.indexOf(part);
        at >= 0;
        last = at, at = text.indexOf(part, at + 1)) {
      codePoints += text.codePointCount(last, at);
      found.add(codePoints);
    }
    return found;
  }

  /** Gives the 26 letters from {@code first} on the other case. */
  private static JsonNode shiftCase(JsonNode in, char first) throws JqError {
    char[] text = Nodes.requireText(in).toCharArray();
    for (int i = 0; i < text.length; i++) {
      text[i] = text[i] >= first && text[i] < first + 26 ? (char) (text[i] ^ ('a' - 'A')) : text[i];
    }
    return Nodes.text(new String(text));
  }

  private static JsonNode trim(JsonNode in, boolean left) throws JqError {
    String text = Nodes.requireText(in);
    int start = 0;
    int end = text.length();
    while (start < end && isWhiteSpace(text.charAt(left ? start : end - 1))) {
      start += left ? 1 : 0;
      end -= left ? 0 : 1;
    }
    return Nodes.text(text.substring(start, end));
  }

  /** Unicode's White_Space property. */
  private static boolean isWhiteSpace(char c) {
    return Character.isSpaceChar(c) || (c >= '\t' && c <= '\r') || c == 0x85;
  }

  private static JsonNode decodeUri(JsonNode in) throws JqError {
    try {
      return Nodes.text(URLDecoder.decode(Nodes.toText(in).replace("+", "%2B"), UTF_8));
    } catch (IllegalArgumentException _) {
      throw JqError.about(in, "is not a valid uri encoding");
    }
  }

  private static JsonNode encodeBase32(JsonNode in) {
    StringBuilder text = new StringBuilder();
    int bits = 0;
    int count = 0;
    for (byte each : Nodes.toText(in).getBytes(UTF_8)) {
      bits = bits << 8 | (each & 0xFF);
      for (count += 8; count >= 5; count -= 5) {
        text.append(BASE32.charAt(bits >> (count - 5) & 31));
      }
    }
    if (count > 0) {
      text.append(BASE32.charAt(bits << (5 - count) & 31));
    }
    return Nodes.text(text + "=".repeat(Math.floorMod(-text.length(), 8)));
  }

  private static JsonNode decodeBase32(JsonNode in) throws JqError {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    String text = Nodes.toText(in);
    for (int i = 0, bits = 0, count = 0; i < text.length() && text.charAt(i) != '='; i++) {
      int digit = BASE32.indexOf(text.charAt(i));
      if (digit < 0) {
        throw JqError.about(in, "is not valid base32 data");
      }
      bits = bits << 5 | digit;
      count += 5;
      if (count >= 8) {
        count -= 8;
        bytes.write(bits >> count);
      }
    }
    return Nodes.text(bytes.toString(UTF_8));
  }
}
