package jless.query.sort;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import jless.format.Out;
import jless.json.ValueParser;
import jless.testing.Documents;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Keys compare as their values do. */
class ValueKeyTest {
  private static byte[] key(String json) {
    Out out = Out.inMemory();
    ValueKey.write(new ValueParser().parse("[" + json + "]").firstChild(), out);
    return Arrays.copyOf(out.array(), out.size());
  }

  private static String number(Random random) {
    String whole =
        Documents.pick(
            random,
            new String[] {"0", "1", "9", "10", "120", "9007199254740992", "9007199254740993"});
    String fraction =
        Documents.pick(
            random, new String[] {"", "", ".0", ".5", ".50", ".05", ".0000000000000000000001"});
    String exponent =
        Documents.pick(random, new String[] {"", "", "e1", "E-1", "e+2", "e400", "e-400"});
    return (random.nextBoolean() ? "-" : "") + whole + fraction + exponent;
  }

  @Property(tries = 3000, seed = "15")
  void numbersCompareExactly(@ForAll Random random) {
    String one = number(random);
    String other = number(random);

    assertThat(Integer.signum(Arrays.compareUnsigned(key(one), key(other))))
        .as("%s and %s", one, other)
        .isEqualTo(new BigDecimal(one).compareTo(new BigDecimal(other)));
  }

  @Test
  void soDoThoseWhosePowersDoNotFitInALong() {
    List<String> ascending =
        List.of(
            "-1e1# -2e# -1e# -1 -1e-# -1e-1# 0 1e-1# 1e-# 1e-549755813887 1e-9999999999 1 1e9999999999 1e549755813885 1e549755813886 1e# 2e# 1e1#"
                .replace("#", "9".repeat(20))
                .split(" "));

    assertThat(ascending.stream().map(ValueKeyTest::key))
        .doesNotHaveDuplicates()
        .isSortedAccordingTo(Arrays::compareUnsigned);
    assertThat(key("10e9999999999")).isEqualTo(key("1e+010000000000"));
    assertThat(key("0.01e-000000000000")).isEqualTo(key("1e-2"));
    assertThat(key("10e" + "9".repeat(1_000_000))).isEqualTo(key("1e1" + "0".repeat(1_000_000)));
    assertThat(key("0.01e1" + "0".repeat(30))).isEqualTo(key("0.1e" + "9".repeat(30)));
  }

  @Test
  void typesAndStringsAreInJqsOrder() {
    List<String> ascending =
        List.of(
            "null false true NaN -Infinity -1 0 1 Infinity \"\" \"\\u0000\" \"a\" \"a\\u0000\" \"ab\" \"\\uffff\" \"😀\" [1] [2] {\"a\":1}"
                .split(" "));

    assertThat(
            ascending.reversed().stream()
                .sorted(Comparator.comparing(ValueKeyTest::key, Arrays::compareUnsigned)))
        .isEqualTo(ascending);
    assertThat(key("\"\\u00e9\"")).isEqualTo(key("\"é\""));
  }
}
