package jless.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.PerProperty;
import net.jqwik.api.lifecycle.PropertyExecutionResult;

class ShrinkingRandomsTest {
  /** This property is meant to fail; {@link ExpectsShortInput} judges how it does. */
  @Property(seed = "1")
  @PerProperty(ExpectsShortInput.class)
  void aFailingDocumentShrinks(@ForAll Random random) {
    assertThat(Documents.valid(random, 400)).doesNotContain("東京");
  }

  static final class ExpectsShortInput implements PerProperty.Lifecycle {
    @Override
    public void onSuccess() {
      throw new AssertionError("no document held the word");
    }

    @Override
    public PropertyExecutionResult onFailure(PropertyExecutionResult result) {
      String message = result.throwable().orElseThrow().getMessage();
      assertThat(message.substring(0, message.indexOf("not to contain"))).hasSizeLessThan(60);
      return result.mapToSuccessful();
    }
  }
}
