package jless.jq.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import jless.json.Value;
import org.jspecify.annotations.Nullable;

/** The members of an object of the input. Of several with one key the last counts, as in jq. */
final class Members extends AbstractMap<String, JsonNode> {
  /** After so many searches of a short object, a hash table is the cheaper way. */
  private static final int MOST_SEARCHES = 8;

  private final Value object;
  private final Watchdog watchdog;
  private @Nullable Map<String, JsonNode> table;
  private int searches;

  Members(Value object, Watchdog watchdog) {
    this.object = object;
    this.watchdog = watchdog;
  }

  @Override
  public @Nullable JsonNode get(Object key) {
    if (table != null || ++searches > MOST_SEARCHES || !object.isInMemory()) {
      return table().get(key);
    }
    byte[] utf8 = ((String) key).getBytes(UTF_8);
    JsonNode found = null;
    for (Value member = object.firstChild(); member != null; member = member.next()) {
      found = member.keyIs(utf8) ? Views.of(member, watchdog) : found;
    }
    return found;
  }

  @Override
  public boolean containsKey(Object key) {
    return get(key) != null;
  }

  @Override
  public Set<Entry<String, JsonNode>> entrySet() {
    return table().entrySet();
  }

  private Map<String, JsonNode> table() {
    if (table == null) {
      Map<String, JsonNode> all = new LinkedHashMap<>();
      for (Value member = object.copy().firstChild(); member != null; member = member.next()) {
        all.put(member.key(), Views.ofChild(member, watchdog));
      }
      table = all;
    }
    return table;
  }
}
