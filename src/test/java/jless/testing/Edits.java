package jless.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Random trees of maps, lists and scalars, random edits of them, and their JSON in random layouts.
 */
public final class Edits {
  private static final String[] KEYS = {
    "a", "b", "c", "id", "name", "a/b", "~", "é", "", "user_id"
  };

  private final Random random;
  private int nextId;

  public Edits(Random random) {
    this.random = random;
  }

  /** A value with about so many scalars in it. */
  public Object value(int size) {
    if (size <= 1) {
      return scalar();
    }
    if (random.nextBoolean()) {
      return list(random.nextInt(size), size);
    }
    Map<String, Object> object = new LinkedHashMap<>();
    for (int members = random.nextInt(5), i = 0; i < members; i++) {
      object.put(Documents.pick(random, KEYS), value(size / members));
    }
    return object;
  }

  /** Its elements may all have ids, or be much repeated. */
  public List<Object> list(int length, int size) {
    int style = random.nextInt(3);
    List<Object> list = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      Object element = style == 0 ? scalar() : value(1 + size / length);
      list.add(style == 1 ? new LinkedHashMap<>(Map.of("id", nextId++, "v", element)) : element);
    }
    return list;
  }

  private Object scalar() {
    return switch (random.nextInt(6)) {
      case 0 -> random.nextBoolean();
      case 1 -> "text " + random.nextInt(1000) + " x".repeat(random.nextInt(20));
      case 2 -> random.nextBoolean() ? new ArrayList<>() : new LinkedHashMap<>();
      default -> random.nextInt(3);
    };
  }

  /** Makes one edit somewhere in a value, and returns that or its replacement. */
  @SuppressWarnings("unchecked")
  public Object edit(Object value) {
    if (value instanceof List<?> list && random.nextInt(20) > 0) {
      editList((List<Object>) list);
    } else if (value instanceof Map<?, ?> object && random.nextInt(20) > 0) {
      editObject((Map<String, Object>) object);
    } else {
      return value(random.nextInt(4));
    }
    return value;
  }

  public void editList(List<Object> list) {
    int at = random.nextInt(Math.max(1, list.size()));
    switch (list.isEmpty() ? 0 : random.nextInt(8)) {
      case 0 -> list.add(random.nextInt(list.size() + 1), value(3));
      case 1 -> list.subList(at, Math.min(list.size(), at + 1 + random.nextInt(3))).clear();
      case 2 -> list.add(random.nextInt(list.size()), list.remove(at));
      case 3 ->
          Collections.reverse(list.subList(at, Math.min(list.size(), at + random.nextInt(200))));
      default -> list.set(at, edit(list.get(at)));
    }
  }

  private void editObject(Map<String, Object> object) {
    List<String> keys = List.copyOf(object.keySet());
    String key = keys.isEmpty() ? null : keys.get(random.nextInt(keys.size()));
    switch (key == null ? 0 : random.nextInt(6)) {
      case 0 -> object.put(Documents.pick(random, KEYS), value(3));
      case 1 -> object.remove(key);
      case 2 -> object.put(key, object.remove(key));
      default -> object.put(key, edit(object.get(key)));
    }
  }

  /** Minified; or with random gaps, orders of keys and spellings. */
  public String json(Object value, boolean scrambled) {
    String comma = scrambled && random.nextBoolean() ? ", " : ",";
    if (value instanceof List<?> list) {
      return list.stream()
          .map(each -> json(each, scrambled))
          .collect(Collectors.joining(comma, "[", "]"));
    }
    if (value instanceof Map<?, ?> object) {
      List<String> members = new ArrayList<>();
      object.forEach(
          (key, each) -> members.add(json(key, scrambled) + ":" + json(each, scrambled)));
      if (scrambled) {
        Collections.shuffle(members, random);
      }
      return "{" + String.join(comma, members) + "}";
    }
    boolean respelled = scrambled && random.nextBoolean();
    if (value instanceof String text) {
      return '"' + (respelled ? text.replace("a", "\\u0061").replace("/", "\\/") : text) + '"';
    }
    return value + (respelled && value instanceof Integer ? ".0" : "");
  }
}
