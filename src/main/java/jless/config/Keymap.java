package jless.config;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import jless.base.UserException;
import org.jspecify.annotations.Nullable;

/** Which command each sequence of keys runs. */
public final class Keymap {
  private static final List<String> NAMES =
      List.of(
          ("CR Esc Tab Space BS Del Insert Up Down Left Right Home End PageUp PageDown"
                  + " F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12")
              .split(" "));

  /** Keys as a tree: a node has a command, or further keys, never both. */
  public static final class Node {
    private final Map<String, Node> next = new LinkedHashMap<>();
    private @Nullable String command;

    /** The node that one more key leads to; null if that key means nothing here. */
    public @Nullable Node after(String key) {
      return next.get(key);
    }

    /** The command line that the keys so far run; null if more keys are needed. */
    public @Nullable String command() {
      return command;
    }

    /** Every sequence that goes on from here, with its command line. */
    public Map<String, String> bindings() {
      Map<String, String> all = new LinkedHashMap<>();
      next.forEach(
          (key, node) -> {
            if (node.command != null) {
              all.put(key, node.command);
            }
            node.bindings().forEach((rest, line) -> all.put(key + rest, line));
          });
      return all;
    }
  }

  private final Node root = new Node();

  public Node root() {
    return root;
  }

  /** Binds the keys, in place of any binding that they start with or that starts with them. */
  public void map(List<String> keys, String command) {
    Node node = root;
    for (String key : keys) {
      node.command = null;
      node.next.putIfAbsent(key, new Node());
      node = requireNonNull(node.next.get(key));
    }
    node.next.clear();
    node.command = command;
  }

  /** Removes the binding, and all that start with these keys. */
  void unmap(List<String> keys) {
    remove(root, keys);
  }

  private static void remove(Node node, List<String> keys) {
    Node child = node.next.get(keys.getFirst());
    if (child != null && keys.size() > 1) {
      remove(child, keys.subList(1, keys.size()));
    }
    if (child != null && (keys.size() == 1 || (child.next.isEmpty() && child.command == null))) {
      node.next.remove(keys.getFirst());
    }
  }

  /**
   * Splits vim's notation, such as {@code z<C-d>}, into the names that the terminal gives keys.
   *
   * @throws UserException if it names no key
   */
  public static List<String> keys(String notation) {
    List<String> keys = new ArrayList<>();
    for (int i = 0; i < notation.length(); ) {
      int close = notation.charAt(i) == '<' ? notation.indexOf('>', i + 2) : -1;
      close += close > 0 && notation.startsWith("->>", close - 1) ? 1 : 0;
      boolean named = close > i + 2 && Character.isLetter(notation.charAt(i + 1));
      int end = named ? close + 1 : notation.offsetByCodePoints(i, 1);
      keys.add(named ? named(notation.substring(i + 1, close)) : notation.substring(i, end));
      i = end;
    }
    return keys;
  }

  private static String named(String written) {
    String modifiers = "";
    String name = written;
    while (name.length() > 2
        && name.charAt(1) == '-'
        && "CAMS".indexOf(Character.toUpperCase(name.charAt(0))) >= 0) {
      modifiers += name.substring(0, 2).toUpperCase(Locale.ROOT).replace('M', 'A');
      name = name.substring(2);
    }
    if (name.equalsIgnoreCase("lt") && modifiers.isEmpty()) {
      return "<";
    }
    if (name.length() == 1 && !modifiers.isEmpty()) {
      String key =
          "<" + modifiers + (modifiers.contains("C-") ? name.toLowerCase(Locale.ROOT) : name) + ">";
      // A terminal sends the same byte for both of each pair.
      return Map.of("<C-i>", "<Tab>", "<C-m>", "<CR>", "<C-j>", "<CR>", "<C-h>", "<BS>")
          .getOrDefault(key, key);
    }
    for (String known : NAMES) {
      if (known.equalsIgnoreCase(name) || (known.equals("CR") && name.equalsIgnoreCase("Enter"))) {
        return "<" + modifiers + known + ">";
      }
    }
    throw new UserException("<" + written + "> is not a key");
  }
}
