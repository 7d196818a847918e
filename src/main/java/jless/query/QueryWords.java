package jless.query;

import java.util.ArrayList;
import java.util.List;
import jless.jq.JqArgument;
import jless.records.Field;
import org.jspecify.annotations.Nullable;

/** Writes a {@link Query} as the words of a command line. */
final class QueryWords {
  private final List<String> words = new ArrayList<>();

  private QueryWords() {}

  static List<String> of(Query query) {
    QueryWords flags = new QueryWords();
    flags.add("--records", query.records() == null ? null : query.records().typed());
    flags.addIf(query.merge(), "--merge");
    flags.addList("--redact", query.redact());
    flags.addFilter(query.filter());
    flags.addCount("--tail", query.tail());
    flags.addJq(query.jq());
    flags.add("--sort", query.sort());
    flags.addCount("--take", query.take());
    flags.addList("--columns", query.columns().stream().map(Field::typed).toList());
    return flags.words;
  }

  private void addFilter(Filter filter) {
    add("--since", filter.range().since());
    add("--until", filter.range().until());
    add("--level", filter.level() == null ? null : filter.level().label());
    filter.where().forEach(predicate -> add("--where", predicate));
    filter.greps().forEach(grep -> add(grep.inverted() ? "--grep-not" : "--grep", grep.pattern()));
    addIf(filter.inLines(), "--grep-lines");
  }

  private void addJq(@Nullable JqCall jq) {
    if (jq == null) {
      return;
    }
    add("--jq", jq.program());
    for (JqArgument argument : jq.arguments()) {
      add(argument.form().flag, argument.name());
      words.add(argument.text());
    }
  }

  private void add(String flag, @Nullable Object value) {
    if (value != null) {
      words.add(flag);
      words.add(value.toString());
    }
  }

  private void addIf(boolean wanted, String flag) {
    if (wanted) {
      words.add(flag);
    }
  }

  private void addList(String flag, List<String> items) {
    add(flag, items.isEmpty() ? null : String.join(",", items));
  }

  private void addCount(String flag, long count) {
    add(flag, count == Query.ALL ? null : count);
  }
}
