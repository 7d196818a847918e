package jless.jq.builtin;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import jless.jq.node.Nodes;
import net.thisptr.jackson.jq.internal.functions.InfiniteFunction;
import net.thisptr.jackson.jq.internal.functions.NanFunction;

/** The functions of C's math.h that Java has too. */
final class Mathematics {
  private Mathematics() {}

  static void addTo(BuiltinTable table) {
    table.library("infinite/0", new InfiniteFunction());
    table.library("nan/0", new NanFunction());
    table.add("isnan", in -> Nodes.bool(Double.isNaN(Nodes.requireNumber(in))));
    table.add("isinfinite", in -> Nodes.bool(Double.isInfinite(Nodes.requireNumber(in))));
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
    binary(table, "fmin", Math::min);
    binary(table, "fmax", Math::max);
    binary(table, "copysign", Math::copySign);
    binary(table, "remainder", Math::IEEEremainder);
    binary(table, "nextafter", Math::nextAfter);

    binary(table, "fmod", (x, y) -> x % y);
    binary(table, "ldexp", (x, y) -> Math.scalb(x, (int) y));
  }

  private static double exponent(double x) {
    return x == 0 || !Double.isFinite(x) ? Math.log(Math.abs(x)) : Math.getExponent(x);
  }

  private static void unary(BuiltinTable table, String name, DoubleUnaryOperator function) {
    table.add(name, in -> Nodes.number(function.applyAsDouble(Nodes.requireNumber(in))));
  }

  private static void binary(BuiltinTable table, String name, DoubleBinaryOperator function) {
    table.add(
        name,
        (_, x, y) ->
            Nodes.number(function.applyAsDouble(Nodes.requireNumber(x), Nodes.requireNumber(y))));
  }
}
