package jless.source.yaml;

import java.util.HashMap;
import java.util.Map;
import org.snakeyaml.engine.v2.events.AliasEvent;

/** The anchored values of one document, with a limit on how far aliases may expand. */
final class Anchors {
  /**
   * Aliases may expand to {@link #MAX_RATIO} times the document, plus this many bytes. The nth
   * document gets an nth of them, so that many small bombs do not add up to a large one.
   */
  private static final long FREE_EXPANSION = 16 << 20;

  private static final long MAX_RATIO = 200;

  /** {@code offset} is where the value's row, or the nearest one, was written. */
  private record Anchored(YamlValue value, long offset) {}

  private final Map<String, Anchored> byName = new HashMap<>();
  private final Events events;
  private long expansionLeft;

  Anchors(DocumentStart start, Events events) {
    this.events = events;
    this.expansionLeft = FREE_EXPANSION / (start.number() + 1);
  }

  void define(String name, YamlValue value, long offset) {
    byName.put(name, new Anchored(value, offset));
  }

  /**
   * Puts a value in the place of its stand-in, unless an anchor inside it has taken the name since.
   */
  @SuppressWarnings("ReferenceEquality") // An inner anchor's stand-in is equal to the outer one's.
  void complete(String name, YamlValue standIn, YamlValue value) {
    byName.computeIfPresent(
        name, (_, known) -> known.value() == standIn ? new Anchored(value, known.offset()) : known);
  }

  YamlLabel labelOf(AliasEvent alias) {
    return new YamlLabel("*" + alias.getAlias().getValue(), find(alias).offset());
  }

  YamlValue expand(AliasEvent alias) {
    YamlValue value = find(alias).value();
    expansionLeft -= value.size();
    if (expansionLeft + MAX_RATIO * events.charactersRead() < 0) {
      throw events.error(
          alias, "aliases expand to over " + MAX_RATIO + " times the input (an alias bomb)");
    }
    return value;
  }

  private Anchored find(AliasEvent alias) {
    Anchored anchored = byName.get(alias.getAlias().getValue());
    if (anchored == null) {
      throw events.error(alias, "the alias *" + alias.getAlias() + " has no anchor");
    }
    return anchored;
  }
}
