package org.rootscan.gc.libc.functions;

/**
 * A number that is held as the sum of two doubles, and so to about 106 bits. {@code high} is the
 * double nearest to it.
 */
record Wide(double high, double low) {
  static final Wide ONE = of(1);
  static final Wide PI = new Wide(Math.PI, 0x1.1a62633145c07p-53);

  static Wide of(double number) {
    return new Wide(number, 0);
  }

  static Wide sum(double a, double b) {
    double sum = a + b;
    double fromB = sum - a;
    return new Wide(sum, (a - (sum - fromB)) + (b - fromB));
  }

  static Wide product(double a, double b) {
    return new Wide(a * b, Math.fma(a, b, -(a * b)));
  }

  Wide plus(Wide other) {
    Wide highs = sum(high, other.high);
    return sum(highs.high, highs.low + (low + other.low));
  }

  Wide plus(double other) {
    return plus(of(other));
  }

  Wide negated() {
    return new Wide(-high, -low);
  }

  Wide times(Wide other) {
    Wide highs = product(high, other.high);
    return sum(highs.high, highs.low + (high * other.low + low * other.high));
  }

  Wide times(double other) {
    return times(of(other));
  }

  Wide sqrt() {
    double first = Math.sqrt(high);
    return high == 0 ? this : sum(first, plus(product(first, -first)).high / (2 * first));
  }

  Wide over(Wide other) {
    double first = high / other.high;
    return sum(first, plus(other.times(-first)).high / other.high);
  }
}
