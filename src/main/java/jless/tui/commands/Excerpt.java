package jless.tui.commands;

import java.util.Locale;
import jless.base.UserException;
import jless.document.Document;
import jless.format.Out;
import jless.json.JsonPath;
import jless.json.JsonPath.Notation;
import jless.json.JsonWriter;
import jless.json.Layout;
import jless.json.Value;
import jless.output.OutputFormat;
import jless.scan.page.Kind;
import jless.view.Label;

/** The parts of a value that can be copied or printed. */
enum Excerpt {
  PRETTY("pretty-printed value"),
  LINE("value", "value on one line"),
  YAML("value as YAML"),
  STRING("string contents", "contents of a string, unescaped"),
  KEY("key"),
  PATH("path", "path, as .foo[3].bar"),
  BRACKETS("bracketed path", "path, as [\"foo\"][3][\"bar\"]"),
  QUERY("query path", "jq path for all elements, as .foo[].bar"),
  JQ("jq path", "exact jq path, as .foo[3].bar"),
  POINTER("JSON Pointer", "JSON Pointer, as /foo/3/bar");

  /** What it is called in a message. */
  final String noun;

  /** What it is called in the help. */
  final String description;

  Excerpt(String noun) {
    this(noun, noun);
  }

  Excerpt(String noun, String description) {
    this.noun = noun;
    this.description = description;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isValue() {
    return this == PRETTY || this == LINE || this == YAML || this == STRING;
  }

  /**
   * Writes it for the value that starts at a row.
   *
   * @param path the value's, from its top-level value
   * @param bareKeys whether a key that is a name goes without quotes, as data mode shows it
   * @throws UserException if the value has no such part
   */
  void write(Document document, long number, JsonPath path, boolean bareKeys, Out out) {
    Value value = Value.at(document, number);
    switch (this) {
      case PRETTY, LINE -> {
        new JsonWriter(out, this == PRETTY ? Layout.PRETTY : Layout.ONE_LINE).write(value);
        if (this == PRETTY && value.isContainer()) {
          out.newline();
        }
      }
      case YAML -> {
        var _ = new Export.OfValue(number, noun).write(document, OutputFormat.YAML, out);
      }
      case STRING -> {
        if (value.kind() != Kind.STRING && !value.kind().isText()) {
          throw new UserException("The focused value is not a string");
        }
        value.token().inner().writeDecoded(out);
      }
      case KEY -> {
        if (value.label().length() == 0) {
          throw new UserException("The focused value has no key");
        }
        Label.of(value, bareKeys).write(out);
      }
      case PATH -> out.text(path.write(Notation.JAVASCRIPT));
      case BRACKETS -> out.text(path.write(Notation.BRACKETS));
      case QUERY -> out.text(path.write(Notation.JQ_ALL_ELEMENTS));
      case JQ -> out.text(path.write(Notation.JQ));
      case POINTER -> out.text(path.write(Notation.POINTER));
    }
  }
}
