package jless.tui.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;
import jless.base.InputException;
import jless.base.UserException;
import jless.document.Document;
import jless.document.Index;
import jless.json.JsonString;
import jless.scan.Scan;
import jless.scan.scalar.Dialect;
import jless.source.Input;
import jless.source.MemoryStore;
import jless.source.Store;
import jless.source.Syntax;
import jless.source.yaml.BrokenDocuments;
import jless.source.yaml.YamlConverter;
import org.jspecify.annotations.Nullable;

/**
 * What a string holds, ready to be opened on top of the view.
 *
 * @param description what it was taken for, such as "base64, then YAML"
 * @param command makes the shell command that prints it from the one that prints the string; null
 *     if there is none
 */
record StringContent(
    String description, Store store, Dialect dialect, UnaryOperator<@Nullable String> command) {
  /** A jq filter for either alphabet of base64. */
  private static final String FROM_BASE64 =
      "gsub(\"\\\\s\"; \"\") | gsub(\"-\"; \"+\") | gsub(\"_\"; \"/\") | @base64d";

  private static final String FROM_JWT =
      "def part: "
          + FROM_BASE64
          + " | fromjson? // .; trim | ltrimstr(\"Bearer \") | split(\".\")"
          + " | {header: .[0] | part, payload: .[1] | part, signature: .[2]}";

  /**
   * The encodings that have been taken off a string: their names, their number, and a jq program
   * that does the same.
   */
  private record Layers(String names, int count, @Nullable String program) {
    Layers withBase64(boolean gzip) {
      return new Layers(
          names + (gzip ? "base64, then gzip, then " : "base64, then "),
          count + 1,
          gzip ? null : then(FROM_BASE64));
    }

    @Nullable String then(String filter) {
      if (program == null) {
        return null;
      }
      return program.equals(".") ? filter : program + " | " + filter;
    }
  }

  private static final int MAX_LAYERS = 4;
  private static final int MAX_INFLATED = 32 << 20;

  /** A longer line, such as "Error: no such host …", is more likely prose than a YAML mapping. */
  private static final int LONGEST_YAML_LINE = 60;

  private static final Pattern JWT =
      Pattern.compile("(?:Bearer )?(ey[\\w-]++)\\.([\\w-]*+)\\.([\\w-]*+)");

  static StringContent of(String text) {
    return of(text, new Layers("", 0, "."));
  }

  private static StringContent of(String text, Layers layers) {
    byte[] bytes = text.getBytes(UTF_8);
    Document json = scan(bytes);
    UnaryOperator<@Nullable String> raw = printing(layers.program(), "");
    if (json.rows() > 0 && json.table().diagnostics().first() == null) {
      return new StringContent(
          layers.names() + "JSON", new MemoryStore(bytes), Dialect.LENIENT, raw);
    }
    String token = asJwt(text.strip());
    if (token != null) {
      return new StringContent(
          layers.names() + "a JWT, without checking its signature",
          new MemoryStore(token.getBytes(UTF_8)),
          Dialect.LENIENT,
          printing(layers.then(FROM_JWT), ""));
    }
    byte[] decoded = layers.count() < MAX_LAYERS ? fromBase64(text) : null;
    byte[] inflated = decoded == null ? null : fromGzip(decoded);
    String inner = asText(inflated != null ? inflated : decoded);
    if (inner != null) {
      return of(inner, layers.withBase64(inflated != null));
    }
    if (isYaml(text, bytes)) {
      Input.Options options = new Input.Options(Syntax.YAML, null, false);
      Store yaml = Input.stream("", new ByteArrayInputStream(bytes), options).open();
      return new StringContent(
          layers.names() + "YAML",
          yaml,
          Dialect.LENIENT,
          printing(layers.program(), " | jless --yaml --output json"));
    }
    boolean someJson = LongStream.range(0, json.rows()).anyMatch(row -> json.kind(row).isOpener());
    return new StringContent(
        layers.names() + (someJson ? "text with JSON in it" : "text"),
        new MemoryStore(bytes),
        someJson ? Dialect.LENIENT : Dialect.TEXT,
        raw);
  }

  private static UnaryOperator<@Nullable String> printing(@Nullable String program, String rest) {
    return string ->
        program == null || string == null ? null : CommandLine.withJq(string, "-r", program) + rest;
  }

  /** The first page, which is enough to judge by. */
  private static Document scan(byte[] bytes) {
    return new Document(new Index(new Scan(new MemoryStore(bytes), Dialect.LENIENT), () -> {}));
  }

  /** The token's three parts as a JSON object, or null if it is no token. */
  private static @Nullable String asJwt(String text) {
    Matcher parts = JWT.matcher(text);
    String header = parts.matches() ? asText(fromBase64(parts.group(1))) : null;
    if (header == null || !isJsonValue(header)) {
      return null;
    }
    String payload = Objects.requireNonNullElse(asText(fromBase64(parts.group(2))), parts.group(2));
    return "{\"header\":%s,\"payload\":%s,\"signature\":\"%s\"}"
        .formatted(
            header, isJsonValue(payload) ? payload : JsonString.quote(payload), parts.group(3));
  }

  private static boolean isJsonValue(String text) {
    Document json =
        new Document(
            Index.complete(new Scan(new MemoryStore(text.getBytes(UTF_8)), Dialect.STRICT)));
    return json.rows() > 0 && json.table().diagnostics().first() == null && !json.hasManyRoots();
  }

  /** Takes either alphabet, with or without padding and line breaks. */
  private static byte @Nullable [] fromBase64(String text) {
    String digits =
        text.strip().replace("\r", "").replace("\n", "").replace('-', '+').replace('_', '/');
    try {
      byte[] bytes = Base64.getDecoder().decode(digits);
      // A word has bits left over at its end, where an encoder writes zeros.
      boolean exact = digits.startsWith(Base64.getEncoder().withoutPadding().encodeToString(bytes));
      return exact && digits.length() >= 3 ? bytes : null;
    } catch (IllegalArgumentException _) {
      return null;
    }
  }

  private static byte @Nullable [] fromGzip(byte[] bytes) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      byte[] inflated = in.readNBytes(MAX_INFLATED);
      if (in.read() >= 0) {
        throw new UserException("The string is gzip in base64, and comes to over 32 MiB");
      }
      return inflated;
    } catch (IOException _) {
      return null;
    }
  }

  /** The bytes as a string, if they are UTF-8 with no control characters but those of text. */
  private static @Nullable String asText(byte @Nullable [] bytes) {
    String text = bytes == null ? null : new String(bytes, UTF_8);
    return text != null && text.chars().allMatch(StringContent::isTextCharacter) ? text : null;
  }

  private static boolean isTextCharacter(int c) {
    return c != 0xFFFD && (!Character.isISOControl(c) || "\t\n\r\33".indexOf(c) >= 0);
  }

  /** Almost any text is a YAML scalar, so only mappings and sequences count. */
  private static boolean isYaml(String text, byte[] bytes) {
    if (!text.contains("\n") && text.length() > LONGEST_YAML_LINE) {
      return false;
    }
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    BrokenDocuments broken = new BrokenDocuments();
    try {
      YamlConverter.convert(new ByteArrayInputStream(bytes), json, false, broken);
    } catch (IOException e) {
      throw new InputException(e);
    }
    String converted = json.toString(UTF_8);
    return broken.messages().isEmpty() && (converted.startsWith("{") || converted.startsWith("["));
  }
}
