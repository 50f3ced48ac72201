package org.rootscan.gc.libc.functions;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** A complex number. As Annex G of the C standard asks, an infinite result is not lost to NaNs. */
record Complex(double real, double imaginary) {
  /** With {@code single}, each product is rounded to a float. */
  Complex times(Complex by, boolean single) {
    Complex plain = product(by, single);
    if (!plain.isLost()) {
      return plain;
    }
    boolean overflowed =
        DoubleStream.of(
                real * by.real, real * by.imaginary, imaginary * by.real, imaginary * by.imaginary)
            .anyMatch(part -> Double.isInfinite(single ? (float) part : part));
    return isInfinite() || by.isInfinite() || overflowed
        ? direction().product(by.direction(), single).scaled(Double.POSITIVE_INFINITY)
        : plain;
  }

  /**
   * Divides by the larger part first, so that no square overflows. A float's parts need no such
   * care.
   */
  Complex over(Complex by, boolean single) {
    Complex plain =
        single
            ? conjugateProduct(by).dividedBy(by.real * by.real + by.imaginary * by.imaginary)
            : quotient(by);
    if (!plain.isLost()) {
      return plain;
    }
    if (by.real == 0 && by.imaginary == 0) {
      return scaled(Math.copySign(Double.POSITIVE_INFINITY, by.real));
    }
    if (isInfinite() && by.isFinite()) {
      return direction().conjugateProduct(by).scaled(Double.POSITIVE_INFINITY);
    }
    return by.isInfinite() && isFinite() ? conjugateProduct(by.direction()).scaled(0) : plain;
  }

  private Complex quotient(Complex by) {
    if (Math.abs(by.real) < Math.abs(by.imaginary)) {
      double ratio = by.real / by.imaginary;
      return new Complex(real * ratio + imaginary, imaginary * ratio - real)
          .dividedBy(by.real * ratio + by.imaginary);
    }
    double ratio = by.imaginary / by.real;
    return new Complex(imaginary * ratio + real, imaginary - real * ratio)
        .dividedBy(by.imaginary * ratio + by.real);
  }

  private Complex product(Complex by, boolean single) {
    DoubleBinaryOperator times = (a, b) -> single ? (float) (a * b) : a * b;
    return new Complex(
        times.applyAsDouble(real, by.real) - times.applyAsDouble(imaginary, by.imaginary),
        times.applyAsDouble(real, by.imaginary) + times.applyAsDouble(imaginary, by.real));
  }

  private Complex conjugateProduct(Complex by) {
    return product(new Complex(by.real, -by.imaginary), false);
  }

  private Complex scaled(double factor) {
    return new Complex(factor * real, factor * imaginary);
  }

  private Complex dividedBy(double divisor) {
    return new Complex(real / divisor, imaginary / divisor);
  }

  /** An infinite number as signed ones and zeros; any other with zeros for its NaNs. */
  private Complex direction() {
    DoubleUnaryOperator part =
        x -> isInfinite() || Double.isNaN(x) ? Math.copySign(Double.isInfinite(x) ? 1 : 0, x) : x;
    return new Complex(part.applyAsDouble(real), part.applyAsDouble(imaginary));
  }

  private boolean isLost() {
    return Double.isNaN(real) && Double.isNaN(imaginary);
  }

  private boolean isInfinite() {
    return Double.isInfinite(real) || Double.isInfinite(imaginary);
  }

  private boolean isFinite() {
    return Double.isFinite(real) && Double.isFinite(imaginary);
  }
}
