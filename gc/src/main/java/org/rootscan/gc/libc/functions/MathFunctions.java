package org.rootscan.gc.libc.functions;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.rootscan.gc.host.ExportGroup;

/** {@code math.h}, computed by {@link StrictMath} so that every host gives the same bits. */
final class MathFunctions extends ExportGroup<LibcCall> {
  MathFunctions() {
    super("Mathematics (math.h)", "math.h");
    unary("fabs", "The magnitude.", Math::abs);
    unary("floor", "Rounds down.", Math::floor);
    unary("ceil", "Rounds up.", Math::ceil);
    unary("trunc", "Rounds toward zero.", Reals::trunc);
    unary("round", "Rounds to the nearest, and halves away from zero.", Reals::round);
    unary("rint", "Rounds to the nearest, and halves to even.", Math::rint);
    unary("nearbyint", "As rint.", Math::rint);
    unary("sqrt", "The square root.", StrictMath::sqrt);
    unary("cbrt", "The cube root.", StrictMath::cbrt);
    unary("exp", "e to the power x.", StrictMath::exp);
    unary("exp2", "2 to the power x.", x -> StrictMath.pow(2, x));
    unary("expm1", "exp(x) - 1, accurate near 0.", StrictMath::expm1);
    unary("log", "The natural logarithm.", StrictMath::log);
    unary("log2", "The logarithm to base 2.", Reals::log2);
    unary("log10", "The logarithm to base 10.", StrictMath::log10);
    unary("log1p", "log(1 + x), accurate near 0.", StrictMath::log1p);
    unary("sin", "The sine.", StrictMath::sin);
    unary("cos", "The cosine.", StrictMath::cos);
    unary("tan", "The tangent.", StrictMath::tan);
    unary("asin", "The arc sine.", StrictMath::asin);
    unary("acos", "The arc cosine.", StrictMath::acos);
    unary("atan", "The arc tangent.", StrictMath::atan);
    unary("sinh", "The hyperbolic sine.", StrictMath::sinh);
    unary("cosh", "The hyperbolic cosine.", StrictMath::cosh);
    unary("tanh", "The hyperbolic tangent.", StrictMath::tanh);
    binary("atan2", "The arc tangent of x / y, in the right quadrant.", StrictMath::atan2);
    binary("pow", "x to the power y.", Reals::pow);
    binary("hypot", "The length of the vector.", StrictMath::hypot);
    binary("fmod", "The remainder, with the sign of x.", (x, y) -> x % y);
    binary("remainder", "The remainder that is nearest to zero.", StrictMath::IEEEremainder);
    binary("fmin", "The smaller, passing over a NaN.", Reals::min);
    binary("fmax", "The larger, passing over a NaN.", Reals::max);
    binary("copysign", "x with the sign of y.", Math::copySign);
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
        "double fma(double x, double y, double z)",
        "x * y + z, rounded once.",
        c -> c.returnReal(Math.fma(c.real(0), c.real(1), c.real(2))));
    function(
        "float fmaf(float x, float y, float z)",
        "As fma, for floats.",
        c -> c.returnReal(Math.fma((float) c.real(0), (float) c.real(1), (float) c.real(2))));
  }

  private void unary(String name, String help, DoubleUnaryOperator operator) {
    both(name, "double x", help, c -> operator.applyAsDouble(c.real(0)));
  }

  private void binary(String name, String help, DoubleBinaryOperator operator) {
    both(name, "double x, double y", help, c -> operator.applyAsDouble(c.real(0), c.real(1)));
  }

  /** Defines a function and its {@code float} form, which travels as a double too. */
  private void both(String name, String parameters, String help, ToDoubleFunction<LibcCall> body) {
    function(
        "double " + name + "(" + parameters + ")", help, c -> c.returnReal(body.applyAsDouble(c)));
    function(
        "float " + name + "f(" + parameters.replace("double", "float") + ")",
        "As " + name + ", for a float.",
        c -> c.returnReal((float) body.applyAsDouble(c)));
  }
}
