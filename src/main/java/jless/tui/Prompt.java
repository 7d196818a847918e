package jless.tui;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import jless.config.History;
import jless.format.Glyphs;
import jless.format.Line;
import jless.format.Style;
import jless.terminal.Event;
import org.jspecify.annotations.Nullable;

/** A question on the bottom row, with history and completion. */
public final class Prompt {
  /** What a key has made of it. */
  enum State {
    OPEN,
    ENTERED,
    CANCELLED
  }

  private final String sign;
  private final History history;
  private final Function<String, List<String>> completer;
  private final Consumer<String> action;
  private final LineEditor editor = new LineEditor();

  /** How many entries back in the history the line is from. */
  private int age;

  /** Whether the line is still as it was offered. */
  private boolean offered;

  /** The characters that go on from an offered line. */
  private String continuing = "";

  private boolean editsOffer;

  private String draft = "";

  /** The completions that Tab cycles through, and the index of the one on the line. */
  private List<String> candidates = List.of();

  private int candidate;
  private @Nullable PromptPreview preview;

  Prompt(
      String sign,
      History history,
      Function<String, List<String>> completer,
      Consumer<String> action) {
    this.sign = sign;
    this.history = history;
    this.completer = completer;
    this.action = action;
  }

  /**
   * Starts with a line to edit. Typing any other than the {@code continuing} characters first
   * replaces it.
   */
  public void offer(String line, String continuing) {
    editor.set(line);
    this.continuing = continuing;
    offered = true;
    editsOffer = true;
  }

  /**
   * Whether the line was made by editing the one that was offered, rather than typed in its place.
   */
  public boolean editsOffer() {
    return editsOffer;
  }

  private void dropOffer() {
    editor.set("");
    editsOffer = false;
  }

  /** Starts with a line that typing adds to. */
  public void setText(String line) {
    editor.set(line);
    offered = false;
  }

  /** Has the screen show what the line would do, until the prompt closes. */
  public void showWith(PromptPreview shown) {
    preview = shown;
  }

  @Nullable PromptPreview preview() {
    return preview;
  }

  String text() {
    return editor.text();
  }

  /** To be called when the line has been acted on, or given up. */
  void close() {
    if (preview != null) {
      preview.close();
    }
  }

  /** Remembers the line, and returns the work of acting on it. */
  Runnable submit() {
    String text = editor.text();
    history.add(text);
    return () -> action.accept(text);
  }

  void paste(String text) {
    if (offered) {
      dropOffer();
    }
    offered = false;
    editor.insert(text.replaceAll("[\r\n]+$", "").replaceAll("\\p{Cntrl}+", " "));
  }

  State press(Event.KeyPress key) {
    String name = key.name();
    String typed = key.text();
    if (offered && typed != null && !continuing.contains(typed)) {
      dropOffer();
    }
    offered = false;
    boolean empty = editor.text().isEmpty();
    if (name.equals("<Tab>") || name.equals("<S-Tab>")) {
      complete(name.equals("<Tab>") ? 1 : -1);
      return State.OPEN;
    }
    candidates = List.of();
    if (typed != null) {
      editor.insert(typed);
      return State.OPEN;
    }
    switch (name) {
      case "<CR>" -> {
        return State.ENTERED;
      }
      case "<Up>", "<C-p>" -> recall(1);
      case "<Down>", "<C-n>" -> recall(-1);
      default -> {
        boolean closes =
            Set.of("<Esc>", "<C-c>", "<C-g>").contains(name)
                || (empty && (name.equals("<C-d>") || name.equals("<BS>")));
        // Escape with another key close behind it arrives as that key with Alt.
        return closes || (!editor.edit(name) && name.startsWith("<A-"))
            ? State.CANCELLED
            : State.OPEN;
      }
    }
    return State.OPEN;
  }

  private void recall(int step) {
    List<String> entries = history.entries();
    if (age == 0) {
      draft = editor.text();
    }
    age = Math.clamp((long) age + step, 0, entries.size());
    editsOffer &= age == 0;
    editor.set(age == 0 ? draft : entries.get(entries.size() - age));
  }

  /**
   * Completes what is before the cursor: as far as all candidates agree, and from there round them.
   */
  private void complete(int step) {
    if (candidates.size() <= 1) {
      candidates = completer.apply(editor.before());
      candidate = step > 0 ? -1 : 0;
      String common = candidates.stream().reduce(Prompt::commonStart).orElse("");
      if (common.length() > editor.before().length()) {
        editor.setBefore(common);
        return;
      }
    }
    if (!candidates.isEmpty()) {
      candidate = Math.floorMod(candidate + step, candidates.size());
      editor.setBefore(candidates.get(candidate));
    }
  }

  private static String commonStart(String one, String other) {
    int length = Arrays.mismatch(one.toCharArray(), other.toCharArray());
    boolean inPair = length > 0 && Character.isHighSurrogate(one.charAt(length - 1));
    return length < 0 ? one : one.substring(0, inPair ? length - 1 : length);
  }

  /**
   * The last words of the candidates from the present one on; unless there is a choice, the
   * preview's note.
   */
  String choices() {
    if (candidates.size() <= 1) {
      return preview == null ? "" : preview.note();
    }
    String common = candidates.stream().reduce(Prompt::commonStart).orElse("");
    int start = common.replaceFirst("[^ ./,(|]*$", "").length();
    return candidates.stream()
        .skip(Math.max(0, candidate))
        .map(line -> line.substring(start))
        .collect(Collectors.joining("  "));
  }

  /** Paints it, scrolled so that the cursor shows, and returns the cursor's column. */
  int paint(Line line) {
    line.add(Glyphs.tail(Glyphs.of(sign + editor.before()), line.room() - 1), Style.PLAIN);
    int cursor = line.width();
    line.add(editor.after(), Style.PLAIN);
    return cursor;
  }
}
