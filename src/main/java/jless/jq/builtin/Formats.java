package jless.jq.builtin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Base64;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import jless.jq.value.JqArray;
import jless.jq.value.JqError;
import jless.jq.value.JqObject;
import jless.jq.value.JqString;
import jless.jq.value.JqValue;
import jless.jq.value.JqWriter;

/** The builtins that start with {@code @}, which escape and encode text. */
final class Formats {
  private static final String BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

  private Formats() {}

  static void addTo(BuiltinTable table) {
    table.add("@csv", in -> row(in, "csv", ",", cell -> '"' + cell.replace("\"", "\"\"") + '"'));
    table.add(
        "@tsv",
        in ->
            row(
                in,
                "tsv",
                "\t",
                cell ->
                    cell.replace("\\", "\\\\")
                        .replace("\t", "\\t")
                        .replace("\r", "\\r")
                        .replace("\n", "\\n")));
    table.add("@sh", Formats::shellWords);
    add(
        table,
        "@html",
        text ->
            withoutNul(
                text.replace("&", "&amp;")
                    .replace("<", "&lt;")
                    .replace(">", "&gt;")
                    .replace("'", "&apos;")
                    .replace("\"", "&quot;")));
    add(
        table,
        "@uri",
        text ->
            URLEncoder.encode(text, UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A")
                .replace("%7E", "~"));
    add(table, "@urid", Formats::decodeUri);
    add(table, "@base64", text -> Base64.getEncoder().encodeToString(text.getBytes(UTF_8)));
    add(table, "@base64d", Formats::decodeBase64);
    add(table, "@base32", Formats::encodeBase32);
    add(table, "@base32d", Formats::decodeBase32);
  }

  /** Adds a format that takes any value for its text. */
  private static void add(BuiltinTable table, String name, UnaryOperator<String> format) {
    table.add(name, in -> JqString.of(format.apply(JqWriter.toText(in))));
  }

  private static String withoutNul(String text) {
    return text.replace("\0", "\\0");
  }

  private static JqValue row(
      JqValue in, String format, String separator, UnaryOperator<String> quote) {
    if (!(in instanceof JqArray cells)) {
      throw JqError.about(in, "cannot be " + format + "-formatted, only array");
    }
    StringJoiner row = new StringJoiner(separator);
    for (JqValue cell : cells) {
      row.add(
          switch (cell.type()) {
            case NULL -> "";
            case BOOLEAN -> JqWriter.toJson(cell);
            case NUMBER -> Double.isNaN(cell.requireNumber()) ? "" : JqWriter.toJson(cell);
            case STRING -> withoutNul(quote.apply(cell.requireText()));
            case ARRAY, OBJECT -> throw JqError.about(cell, "is not valid in a csv row");
          });
    }
    return JqString.of(row.toString());
  }

  private static JqValue shellWords(JqValue in) {
    StringJoiner words = new StringJoiner(" ");
    for (JqValue word : in instanceof JqArray array ? array : JqArray.of(in)) {
      if (word instanceof JqArray || word instanceof JqObject) {
        throw JqError.about(word, "can not be escaped for shell");
      }
      words.add(
          word instanceof JqString string
              ? "'" + withoutNul(string.text().replace("'", "'\\''")) + "'"
              : JqWriter.toJson(word));
    }
    return JqString.of(words.toString());
  }

  private static JqError invalid(String text, String problem) {
    return JqError.about(JqString.of(text), problem);
  }

  private static String decodeUri(String text) {
    try {
      // As Latin-1 each byte stays one character, so bytes that are no UTF-8 can be told
      // afterwards.
      String bytes =
          URLDecoder.decode(
              new String(text.getBytes(UTF_8), ISO_8859_1).replace("+", "%2B"), ISO_8859_1);
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes.getBytes(ISO_8859_1))).toString();
    } catch (IllegalArgumentException | CharacterCodingException _) {
      throw invalid(text, "is not a valid uri encoding");
    }
  }

  /** As in jq, whatever follows the first = is ignored. */
  private static String decodeBase64(String text) {
    int padding = text.indexOf('=');
    try {
      return new String(
          Base64.getDecoder().decode(padding < 0 ? text : text.substring(0, padding)), UTF_8);
    } catch (IllegalArgumentException _) {
      throw invalid(
          text,
          text.matches("(?s)[A-Za-z0-9+/]*+(=.*)?")
              ? "trailing base64 byte found"
              : "is not valid base64 data");
    }
  }

  private static String encodeBase32(String plain) {
    StringBuilder text = new StringBuilder();
    int bits = 0;
    int count = 0;
    for (byte each : plain.getBytes(UTF_8)) {
      bits = bits << 8 | (each & 0xFF);
      for (count += 8; count >= 5; count -= 5) {
        text.append(BASE32.charAt(bits >> (count - 5) & 31));
      }
    }
    if (count > 0) {
      text.append(BASE32.charAt(bits << (5 - count) & 31));
    }
    return text + "=".repeat(Math.floorMod(-text.length(), 8));
  }

  private static String decodeBase32(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int i = 0, bits = 0, count = 0; i < text.length() && text.charAt(i) != '='; i++) {
      int digit = BASE32.indexOf(text.charAt(i));
      if (digit < 0) {
        throw invalid(text, "is not valid base32 data");
      }
      bits = bits << 5 | digit;
      count += 5;
      if (count >= 8) {
        count -= 8;
        bytes.write(bits >> count);
      }
    }
    return bytes.toString(UTF_8);
  }
}
