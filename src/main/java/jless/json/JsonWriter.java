package jless.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import jless.format.Out;
import jless.format.Role;
import jless.format.Style;
import jless.format.Theme;
import jless.scan.page.Boundary.Previous;
import jless.scan.page.Kind;
import jless.scan.page.Page;
import org.jspecify.annotations.Nullable;

/**
 * Writes JSON: values from the input, streaming and with every token as it is written, and objects
 * and arrays that are made up on the way. It ends no line after a value.
 */
public final class JsonWriter {

  /** Colour rules see no more of a key or a value than this many bytes. */
  private static final int JUDGED_BYTES = 1024;

  // Padded, as Out copies short pieces more quickly from where it may read beyond them.
  private static final byte[] BREAK = (",\n" + " ".repeat(126)).getBytes(UTF_8);
  private static final byte[] COLON = (":" + " ".repeat(15)).getBytes(UTF_8);

  private final Out out;
  private final Layout layout;

  /** Null for output without colours. */
  private final @Nullable Theme theme;

  /** The closers of the containers that have been begun, the innermost last. */
  private final List<Kind> open = new ArrayList<>();

  /** Containers that a filter may yet leave empty, and so have not been begun. */
  private final List<Value> undecided = new ArrayList<>();

  private boolean afterOpener;
  private boolean afterKey;
  private int margin;

  /** Null for the usual two spaces. */
  private @Nullable String indentation;

  private boolean showsEscapes;

  public JsonWriter(Out out, Layout layout, @Nullable Theme theme) {
    this.out = out;
    this.layout = layout;
    this.theme = out.isColored() ? theme : null;
  }

  public JsonWriter(Out out, Layout layout) {
    this(out, layout, null);
  }

  public static String toString(Value value, Layout layout) {
    Out out = Out.inMemory();
    new JsonWriter(out, layout).write(value);
    return out.toString();
  }

  /** The minified text of what is written to the writer. */
  public static String toString(Consumer<JsonWriter> content) {
    Out out = Out.inMemory();
    content.accept(new JsonWriter(out, Layout.MINIFIED));
    return out.toString();
  }

  /** The style that a colour rule gives a value's token, or else that of the role. */
  public static Style styleOf(Value value, Role role, Theme theme) {
    return !theme.hasRules() || value.isContainer() || value.kind().isCloser()
        ? theme.style(role)
        : theme.styleOf(
            value.hasKey() ? value.label().inner().head(JUDGED_BYTES).decoded() : null,
            value.token().inner().head(JUDGED_BYTES).decoded(),
            role);
  }

  /** Indents every line after the first by this many more spaces. */
  public JsonWriter withMargin(int spaces) {
    margin = spaces;
    return this;
  }

  /** Indents each level by this text. */
  public JsonWriter withIndentation(String level) {
    indentation = level.equals("  ") ? null : level;
    return this;
  }

  /** Has it write the input's escapes as the screen shows them, and not as they are written. */
  public JsonWriter showingEscapes() {
    showsEscapes = true;
    return this;
  }

  public JsonWriter beginObject() {
    return begin('{', Kind.OBJECT_END);
  }

  public JsonWriter beginArray() {
    return begin('[', Kind.ARRAY_END);
  }

  private JsonWriter begin(char bracket, Kind closer) {
    startValue(Role.PUNCTUATION).write(bracket);
    open.add(closer);
    afterOpener = true;
    return this;
  }

  /** Ends the innermost object or array. */
  public JsonWriter end() {
    Kind closer = open.removeLast();
    if (!afterOpener) {
      lead(closer, false, open.size());
    }
    paint(Role.PUNCTUATION).write(closer == Kind.OBJECT_END ? '}' : ']');
    afterOpener = false;
    return this;
  }

  public JsonWriter key(String key) {
    return quotedKey(JsonString.quote(key));
  }

  /** Writes a key that is already spelled as JSON. */
  public JsonWriter quotedKey(String json) {
    lead(Kind.STRING, true, open.size());
    paint(Role.KEY).text(json);
    return colon();
  }

  /** Writes a child's key as it is written, if it has one. */
  public JsonWriter keyOf(Value child) {
    if (!child.hasKey()) {
      return this;
    }
    lead(Kind.STRING, true, open.size());
    child.label().write(paint(Role.KEY));
    return colon();
  }

  private JsonWriter colon() {
    paint(Role.PUNCTUATION).write(COLON, 0, layout == Layout.MINIFIED ? 1 : 2);
    afterKey = true;
    return this;
  }

  public JsonWriter string(String text) {
    return token(JsonString.quote(text));
  }

  /** Writes a scalar that is already spelled as JSON. */
  public JsonWriter token(String json) {
    Role role =
        switch (json.charAt(0)) {
          case '"' -> Role.STRING;
          case 't', 'f' -> Role.BOOLEAN;
          case 'n' -> Role.NULL;
          default -> Role.NUMBER;
        };
    startValue(role).text(json);
    return this;
  }

  /** Writes a top-level value with its prefix, or a text line, and ends the line. */
  public void writeLine(Value value) {
    writePrefix(value);
    write(value);
    if (value.kind() != Kind.TEXT_PIECE) {
      out.newline();
    }
  }

  public void writePrefix(Value value) {
    if (value.hasPrefix()) {
      value.label().write(paint(Role.TEXT)).write(' ');
    }
  }

  /** Writes a value, or a text line as a string. */
  public JsonWriter writeAsJson(Value value) {
    return value.kind().isText() ? string(value.text()) : write(value);
  }

  /** Writes a string as the text that it stands for, and anything else as JSON. */
  public void writeRaw(Value value) {
    if (value.kind() == Kind.STRING) {
      value.token().inner().writeDecoded(out);
    } else {
      write(value);
    }
  }

  /** Writes a value without its key. Closers that the input lacks are not made up. */
  public JsonWriter write(Value value) {
    startValue(null);
    token(value.page, value.row);
    if (value.isContainer()) {
      afterOpener = true;
      Value at = value.enter();
      for (int closer = -1; closer < 0 && at.hasRow(); ) {
        closer = at.page.findDepthCode(at.row, 2 * value.depth() + 1);
        rows(
            at.page, at.row, closer < 0 ? at.page.rows() : closer + 1, open.size() - value.depth());
        at.row = closer < 0 ? at.page.rows() : closer;
      }
      afterOpener = false;
      afterKey = false;
    }
    return this;
  }

  /**
   * Writes the first row of a long container, in a value that lies at {@code rootDepth}. See {@link
   * Parts}.
   */
  public void writeOpener(Value container, int rootDepth) {
    if (container.depth() > rootDepth) {
      writeRows(container, container.row + 1, rootDepth);
    } else {
      token(container.page, container.row);
      out.paint(Style.PLAIN);
    }
  }

  public void write(Siblings children, int rootDepth) {
    writeRows(children.first, children.end, rootDepth);
  }

  private void writeRows(Value first, int end, int rootDepth) {
    afterOpener = first.index() == 0;
    rows(first.page, first.row, end, -rootDepth);
    out.paint(Style.PLAIN);
  }

  /** Ends a long container, unless the input does not. */
  public void writeCloser(Value container, int rootDepth) {
    if (container.isWhole()) {
      boolean isObject = container.kind().isObject();
      afterOpener = false;
      lead(isObject ? Kind.OBJECT_END : Kind.ARRAY_END, false, container.depth() - rootDepth);
      paint(Role.PUNCTUATION).write(isObject ? '}' : ']').paint(Style.PLAIN);
    }
  }

  /** Writes what a filter leaves of a value. */
  public JsonWriter write(Value value, MemberFilter filter) {
    if (!value.isContainer()) {
      return write(value);
    }
    beginLike(value).children(value, filter);
    return end();
  }

  private JsonWriter beginLike(Value container) {
    return container.kind().isObject() ? beginObject() : beginArray();
  }

  private void children(Value container, MemberFilter filter) {
    for (Value child = container.firstChild(); child != null; child = child.next()) {
      MemberFilter.Action action = filter.judge(child);
      if (action == MemberFilter.Action.LIFT) {
        children(child, filter.inside(child));
      } else if (action == MemberFilter.Action.KEEP_UNLESS_EMPTIED && child.isContainer()) {
        undecided.add(child);
        children(child, filter.inside(child));
        if (undecided.isEmpty()) {
          end();
        } else {
          undecided.removeLast();
        }
      } else if (action != MemberFilter.Action.DROP) {
        undecided.forEach(outer -> keyOf(outer).beginLike(outer));
        undecided.clear();
        keyOf(child);
        write(child, child.isContainer() ? filter.inside(child) : filter);
      }
    }
  }

  private void rows(Page page, int from, int to, int extraDepth) {
    boolean altered =
        theme != null
            || indentation != null
            || out.isGuarded()
            || (showsEscapes && page.escapes() != 0);
    if (!altered && !page.hasLenientNumbers() && page.isResident() && layout != Layout.ONE_LINE) {
      copyRows(page, from, to, extraDepth);
      return;
    }
    for (int row = from; row < to; row++) {
      if (page.isMissing(row)) {
        continue;
      }
      lead(page.kind(row), page.hasKey(row), page.depth(row) + extraDepth);
      if (page.hasKey(row)) {
        copy(new Text(page, page.keyStart(row), page.keyEnd(row), true), paint(Role.KEY));
        colon();
      }
      token(page, row);
      afterOpener = page.isOpener(row);
    }
  }

  /** Most output is neither styled nor guarded, and then a key or a token is just a copy. */
  private void copyRows(Page page, int from, int to, int extraDepth) {
    byte[] bytes = page.bytes();
    boolean pretty = layout == Layout.PRETTY;
    int noComma = afterOpener ? 1 : 0;
    for (int row = from; row < to; row++) {
      if (page.isMissing(row)) {
        continue;
      }
      int code = page.depthCode(row);
      int indent = pretty ? margin + (code & ~1) + 2 * extraDepth : 0;
      int breakEnd = pretty ? Math.min(2 + indent, BREAK.length) : 1;
      out.write(BREAK, noComma | (code & 1), breakEnd).spaces(2 + indent - BREAK.length);
      if (page.hasKey(row)) {
        out.write(bytes, page.keyStart(row), page.keyEnd(row)).write(COLON, 0, pretty ? 2 : 1);
      }
      out.write(bytes, page.start(row), page.end(row));
      noComma = page.isOpener(row) ? 1 : 0;
    }
    afterOpener = noComma == 1;
  }

  private Out startValue(@Nullable Role role) {
    if (!afterKey && !open.isEmpty()) {
      lead(Kind.STRING, false, open.size());
    }
    afterKey = false;
    afterOpener = false;
    return role == null ? out : paint(role);
  }

  /** Writes what comes between a row and the one before it. */
  private void lead(Kind kind, boolean hasKey, int depth) {
    paint(Role.PUNCTUATION);
    int from = afterOpener || kind.isCloser() ? 1 : 0;
    int indent = margin + 2 * depth;
    if (layout == Layout.ONE_LINE) {
      out.write(Layout.separator(afterOpener ? Previous.OPENER : Previous.VALUE, kind, 1, hasKey));
    } else if (layout == Layout.MINIFIED) {
      out.write(BREAK, from, 1);
    } else if (indentation != null) {
      out.write(BREAK, from, 1).newline().write(indentation.repeat(depth));
    } else {
      out.write(BREAK, from, 1).newline().spaces(indent);
    }
  }

  private void token(Page page, int row) {
    if (theme != null) {
      out.paint(styleOf(Value.in(page, row), Role.of(page.kind(row)), theme));
    }
    Text token = new Text(page, page.start(row), page.end(row), page.kind(row) == Kind.STRING);
    if (page.kind(row) == Kind.NUMBER && page.hasLenientNumbers() && !showsEscapes) {
      out.text(page.jsonNumber(row));
    } else {
      copy(token, out);
    }
  }

  private Out copy(Text text, Out to) {
    return showsEscapes ? text.writeShown(to) : text.write(to);
  }

  private Out paint(Role role) {
    return theme == null ? out : out.paint(theme.style(role));
  }
}
