package jless.jq.builtin;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import jless.jq.value.JqBoolean;
import jless.jq.value.JqNumber;

/** The functions of C's math.h that Java has too. */
final class Mathematics {
  /** Beside the square of a greater number, 1 is lost. */
  private static final double HUGE = 0x1p28;

  private Mathematics() {}

  static void addTo(BuiltinTable table) {
    table.add("infinite", _ -> JqNumber.of(Double.POSITIVE_INFINITY));
    table.add("nan", _ -> JqNumber.of(Double.NaN));
    table.add(
        "isnan", in -> JqBoolean.of(in instanceof JqNumber number && Double.isNaN(number.value())));
    table.add(
        "isinfinite",
        in -> JqBoolean.of(in instanceof JqNumber number && Double.isInfinite(number.value())));
    unary(table, "floor", Math::floor);
    unary(table, "ceil", Math::ceil);
    unary(table, "sqrt", Math::sqrt);
    unary(table, "cbrt", Math::cbrt);
    unary(table, "exp", Math::exp);
    unary(table, "expm1", Math::expm1);
    unary(table, "log", Math::log);
    unary(table, "log10", Math::log10);
    unary(table, "log1p", Math::log1p);
    unary(table, "sin", Math::sin);
    unary(table, "cos", Math::cos);
    unary(table, "tan", Math::tan);
    unary(table, "asin", Math::asin);
    unary(table, "acos", Math::acos);
    unary(table, "atan", Math::atan);
    unary(table, "sinh", Math::sinh);
    unary(table, "cosh", Math::cosh);
    unary(table, "tanh", Math::tanh);
    unary(table, "rint", Math::rint);
    unary(table, "fabs", Math::abs);

    unary(table, "trunc", x -> x < 0 ? Math.ceil(x) : Math.floor(x));
    unary(table, "round", x -> Math.abs(x % 1) == 0.5 ? x + Math.copySign(0.5, x) : Math.rint(x));
    unary(table, "asinh", x -> Math.copySign(asinh(Math.abs(x)), x));
    unary(
        table,
        "acosh",
        x ->
            x > HUGE
                ? Math.log(x) + Math.log(2)
                : Math.log1p(x - 1 + Math.sqrt(x - 1) * Math.sqrt(x + 1)));
    table.generator(
        "fma/3",
        use ->
            use.each(
                2,
                z ->
                    use.each(
                        1,
                        y ->
                            use.each(
                                0,
                                x ->
                                    use.emit(
                                        JqNumber.of(
                                            Math.fma(
                                                x.requireNumber(),
                                                y.requireNumber(),
                                                z.requireNumber())))))));
    unary(table, "logb", Mathematics::exponent);
    unary(
        table,
        "log2",
        x ->
            x > 0 && x < Double.POSITIVE_INFINITY
                ? exponent(x) + Math.log(x / Math.pow(2, exponent(x))) / Math.log(2)
                : Math.log(x));
    binary(table, "pow", Math::pow);
    binary(table, "atan2", Math::atan2);
    binary(table, "hypot", Math::hypot);
    binary(table, "fmin", (x, y) -> Double.isNaN(x) || y < x ? y : x);
    binary(table, "fmax", (x, y) -> Double.isNaN(x) || y > x ? y : x);
    binary(table, "copysign", Math::copySign);
    binary(table, "remainder", Math::IEEEremainder);
    binary(table, "nextafter", Math::nextAfter);

    binary(table, "fmod", (x, y) -> x % y);
    binary(table, "ldexp", (x, y) -> Math.scalb(x, (int) y));
  }

  private static double asinh(double x) {
    return x > HUGE ? Math.log(x) + Math.log(2) : Math.log1p(x + x * x / (1 + Math.hypot(x, 1)));
  }

  private static double exponent(double x) {
    return x == 0 || !Double.isFinite(x) ? Math.log(Math.abs(x)) : Math.getExponent(x);
  }

  private static void unary(BuiltinTable table, String name, DoubleUnaryOperator function) {
    table.add(name, in -> JqNumber.of(function.applyAsDouble(in.requireNumber())));
  }

  private static void binary(BuiltinTable table, String name, DoubleBinaryOperator function) {
    table.add(
        name,
        (_, x, y) -> JqNumber.of(function.applyAsDouble(x.requireNumber(), y.requireNumber())));
  }
}
