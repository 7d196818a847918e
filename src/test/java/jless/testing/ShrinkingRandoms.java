package jless.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;
import net.jqwik.api.providers.ArbitraryProvider;
import net.jqwik.api.providers.TypeUsage;

/**
 * Supplies each {@code @ForAll Random} parameter, in such a way that a failing input shrinks. The
 * numbers that a test draws are recorded. After a failure the test is run again with some of them
 * left out or lowered, and with zeros after the last. That gives a simpler input wherever a smaller
 * number chooses a simpler thing, so generators need no shrinking code of their own.
 */
public final class ShrinkingRandoms implements ArbitraryProvider {
  @Override
  public boolean canProvideFor(TypeUsage type) {
    return type.isOfType(Random.class);
  }

  @Override
  public Set<Arbitrary<?>> provideFor(TypeUsage type, SubtypeProvider subtypes) {
    return Set.of(Arbitraries.fromGenerator(source -> fresh(source.nextLong())));
  }

  /** Takes the place of jqwik's own provider, whose values do not shrink. */
  @Override
  public int priority() {
    return 1;
  }

  private static Shrinkable<Random> fresh(long seed) {
    return new Draws(new ArrayList<>(), new Random(seed)::nextInt);
  }

  /** The numbers for one run of a test. {@code source} makes those that are not recorded yet. */
  private record Draws(List<Integer> numbers, IntUnaryOperator source)
      implements Shrinkable<Random> {
    @Override
    public Random value() {
      return new Replay(this);
    }

    @Override
    public ShrinkingDistance distance() {
      return ShrinkingDistance.of(significant().size(), numbers.stream().mapToLong(n -> n).sum());
    }

    /** Without each run of numbers, the longest runs first; then with each number lowered. */
    @Override
    public Stream<Shrinkable<Random>> shrink() {
      List<Integer> all = significant();
      Stream<List<Integer>> shorter =
          Stream.iterate(all.size(), run -> run > 0, run -> run > 8 ? run / 2 : run - 1)
              .flatMap(
                  run ->
                      IntStream.iterate(
                              all.size() - run, at -> at >= 0, at -> at - (run > 8 ? run : 1))
                          .mapToObj(at -> replaced(all, at, run, List.of())));
      Stream<List<Integer>> lower =
          IntStream.range(0, all.size())
              .filter(at -> all.get(at) > 0)
              .boxed()
              .flatMap(
                  at ->
                      Stream.of(0, all.get(at) / 2, all.get(at) - 1)
                          .distinct()
                          .map(number -> replaced(all, at, 1, List.of(number))));
      return Stream.concat(shorter, lower).map(simpler -> new Draws(simpler, _ -> 0));
    }

    /** The numbers without the zeros at their end, which a run gets anyway. */
    private List<Integer> significant() {
      int size = numbers.size();
      while (size > 0 && numbers.get(size - 1) == 0) {
        size--;
      }
      return List.copyOf(numbers.subList(0, size));
    }

    private static List<Integer> replaced(List<Integer> all, int at, int length, List<Integer> by) {
      List<Integer> copy = new ArrayList<>(all.subList(0, at));
      copy.addAll(by);
      copy.addAll(all.subList(at + length, all.size()));
      return copy;
    }
  }

  private static final class Replay extends Random {
    private static final long serialVersionUID = 1;

    private final transient Draws draws;
    private int position;

    Replay(Draws draws) {
      this.draws = draws;
    }

    @Override
    public int nextInt(int bound) {
      if (position == draws.numbers().size()) {
        draws.numbers().add(draws.source().applyAsInt(bound));
      }
      return draws.numbers().get(position++) % bound;
    }

    /** All the other methods of {@link Random} are built on this one. */
    @Override
    protected int next(int bits) {
      return bits <= 16 ? nextInt(1 << bits) : next(bits - 16) << 16 | next(16);
    }

    @Override
    public String toString() {
      return "draws " + draws.significant();
    }
  }
}
