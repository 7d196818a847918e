package jless.source.yaml;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A YAML value held in memory, because an alias, a merge or a key needs it whole. */
sealed interface YamlValue {
  /** The approximate length of the value as JSON, with its aliases expanded. */
  long size();

  /** The value without the tag that it may have. */
  default YamlValue untagged() {
    return this instanceof Container tag && tag.isTag() ? tag.members().getFirst().value() : this;
  }

  /** A string, or else a number, boolean or null whose {@code text} is written without quotes. */
  record Scalar(String text, boolean string) implements YamlValue {
    @Override
    public long size() {
      return text.length() + 3L;
    }
  }

  /** A mapping with its merges applied, or a sequence, whose members have empty keys. */
  record Container(boolean mapping, List<Member> members, long size, boolean isTag)
      implements YamlValue {
    static Container of(boolean mapping, List<Member> members) {
      long size = 2;
      for (Member member : members) {
        size += member.key().length() + member.value().size();
      }
      return new Container(mapping, members, size, false);
    }

    /** The same mapping of one member, marked as the form in which a tagged value is shown. */
    Container asTag() {
      return new Container(mapping, members, size, true);
    }
  }

  /**
   * A value in a container.
   *
   * @param offset where its row was written, or {@link YamlLabel#NO_TARGET} if it has not been
   * @param label what to show beside each copy of it
   */
  record Member(
      String key, YamlValue value, Definition origin, long offset, @Nullable YamlLabel label) {}
}
