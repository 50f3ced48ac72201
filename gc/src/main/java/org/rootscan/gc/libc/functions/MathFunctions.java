package org.rootscan.gc.libc.functions;

import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.libc.Errno;
import org.rootscan.vm.isa.FloatingPoint;

/** {@code math.h}, computed so that every host gives the same bits. */
final class MathFunctions extends ExportGroup<LibcCall> {
  /** The functions for which a result of zero, from arguments that are not, is an underflow. */
  private static final Set<String> UNDERFLOWING =
      Set.of("exp", "exp2", "pow", "ldexp", "atan2", "erfc", "tgamma");

  MathFunctions() {
    super("Mathematics (math.h)", "math.h");
    unary("fabs", "The magnitude.", x -> Reals.withSignOf(x, 1));
    unary("floor", "Rounds down.", Math::floor);
    unary("ceil", "Rounds up.", Math::ceil);
    unary("trunc", "Rounds toward zero.", Reals::trunc);
    unary("round", "Rounds to the nearest, and halves away from zero.", Reals::round);
    unary("rint", "Rounds to the nearest, and halves to even.", Math::rint);
    unary("nearbyint", "As rint.", Math::rint);
    unary("sqrt", "The square root.", StrictMath::sqrt);
    unary("cbrt", "The cube root.", StrictMath::cbrt);
    unary("exp", "e to the power x.", Exponentials::exp);
    unary("exp2", "2 to the power x.", Exponentials::exp2);
    unary("expm1", "exp(x) - 1, accurate near 0.", StrictMath::expm1);
    unary("log", "The natural logarithm.", Exponentials::log);
    unary("log2", "The logarithm to base 2.", Exponentials::log2);
    unary("log10", "The logarithm to base 10.", StrictMath::log10);
    unary("log1p", "log(1 + x), accurate near 0.", StrictMath::log1p);
    unary("sin", "The sine.", Trigonometry::sin);
    unary("cos", "The cosine.", Trigonometry::cos);
    unary("tan", "The tangent.", Trigonometry::tan);
    unary("asin", "The arc sine.", Trigonometry::asin);
    unary("acos", "The arc cosine.", Trigonometry::acos);
    unary("atan", "The arc tangent.", Trigonometry::atan);
    unary("sinh", "The hyperbolic sine.", StrictMath::sinh);
    unary("cosh", "The hyperbolic cosine.", Exponentials::cosh);
    unary("tanh", "The hyperbolic tangent.", StrictMath::tanh);
    unary("asinh", "The inverse hyperbolic sine.", Hyperbolics::asinh);
    unary("acosh", "The inverse hyperbolic cosine.", Hyperbolics::acosh);
    unary("atanh", "The inverse hyperbolic tangent.", Hyperbolics::atanh);
    unary("erf", "The error function.", Erf::erf);
    unary("erfc", "1 - erf(x), accurate where that is small.", Erf::erfc);
    unary("tgamma", "The gamma function.", Gamma::gamma);
    both(
        "rs_lgamma",
        "double x, int *sign",
        "The logarithm of the gamma function's magnitude. Stores the sign, as 1 or -1.",
        c -> {
          c.memory().store(c.word(0), Integer.BYTES, Gamma.sign(c.real(0)));
          return Gamma.log(c.real(0));
        });
    binary("atan2", "The arc tangent of x / y, in the right quadrant.", Trigonometry::atan2);
    binary("pow", "x to the power y.", Exponentials::pow);
    binary("hypot", "The length of the vector.", Trigonometry::hypot);
    binary("fmod", "The remainder, with the sign of x.", (x, y) -> x % y);
    binary("remainder", "The remainder that is nearest to zero.", StrictMath::IEEEremainder);
    binary("fmin", "The smaller, passing over a NaN.", Reals::min);
    binary("fmax", "The larger, passing over a NaN.", Reals::max);
    binary("copysign", "x with the sign of y.", Reals::withSignOf);
    both(
        "ldexp",
        "double x, int exponent",
        "x times that power of 2.",
        c -> Math.scalb(c.real(0), c.integer(0)));
    both(
        "frexp",
        "double x, int *exponent",
        "Splits x into a fraction and a power of 2.",
        c -> {
          int exponent = Reals.exponent(c.real(0));
          c.memory().store(c.word(0), Integer.BYTES, exponent);
          return Math.scalb(c.real(0), -exponent);
        });
    function(
        "double modf(double x, double *whole)",
        "Splits x into a fraction and a whole number.",
        c -> {
          c.memory()
              .store(c.word(0), Double.BYTES, Double.doubleToRawLongBits(Reals.trunc(c.real(0))));
          return c.returnReal(Reals.fraction(c.real(0)));
        });
    function(
        "float modff(float x, float *whole)",
        "As modf, for floats.",
        c -> {
          c.memory().store(c.word(0), Float.BYTES, FloatingPoint.narrow(Reals.trunc(c.real(0))));
          return c.returnReal(Reals.fraction(c.real(0)));
        });
    function(
        "double fma(double x, double y, double z)",
        "x * y + z, rounded once.",
        c -> c.returnReal(fused(c, Math.fma(c.real(0), c.real(1), c.real(2)))));
    function(
        "float fmaf(float x, float y, float z)",
        "As fma, for floats.",
        c ->
            c.returnReal(
                fused(c, Math.fma((float) c.real(0), (float) c.real(1), (float) c.real(2)))));
  }

  private static double fused(LibcCall c, double result) {
    return FloatingPoint.resultOf(
        result, Double.isNaN(c.real(0)) ? c.real(0) : c.real(1), c.real(2));
  }

  private void unary(String name, String help, DoubleUnaryOperator operator) {
    both(name, "double x", help, c -> operator.applyAsDouble(c.real(0)));
  }

  private void binary(String name, String help, DoubleBinaryOperator operator) {
    both(name, "double x, double y", help, c -> operator.applyAsDouble(c.real(0), c.real(1)));
  }

  /** Defines a function and its {@code float} form, which travels as a double too. */
  private void both(String name, String parameters, String help, ToDoubleFunction<LibcCall> body) {
    int reals = parameters.contains("double y") ? 2 : 1;
    function(
        "double " + name + "(" + parameters + ")",
        help,
        c -> c.returnReal(reported(c, name, reals, body.applyAsDouble(c))));
    function(
        "float " + name + "f(" + parameters.replace("double", "float") + ")",
        "As " + name + ", for a float.",
        c ->
            c.returnReal(
                reported(
                    c,
                    name,
                    reals,
                    FloatingPoint.widen(FloatingPoint.narrow(body.applyAsDouble(c))))));
  }

  /**
   * Sets errno if a result calls for it. A NaN that comes of no NaN has the same bits on every
   * host.
   */
  private static double reported(LibcCall c, String name, int reals, double result) {
    if (Double.isFinite(result) && result != 0) {
      return result;
    }
    double x = c.real(0);
    double y = c.real(reals - 1);
    if (Double.isNaN(x) || Double.isNaN(y)) {
      return !Double.isNaN(result) || name.equals("fabs") || name.equals("copysign")
          ? result
          : FloatingPoint.resultOf(result, x, y);
    }
    if (Double.isNaN(result)) {
      c.libc().errno().set(Errno.DOMAIN);
      return Double.NaN;
    }
    if (Double.isFinite(x)
        && Double.isFinite(y)
        && (result != 0 || (x != 0 && UNDERFLOWING.contains(name)))) {
      c.libc().errno().set(Errno.RANGE);
    }
    return result;
  }
}
