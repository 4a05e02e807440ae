package dev.volterra.kernel;

import java.io.Serializable;

/**
 * A complex number, with the arithmetic that Laplace transforms need.
 *
 * @param real the real part
 * @param imaginary the imaginary part
 */
public record Complex(double real, double imaginary) implements Serializable {
  /** Returns this plus a real number. */
  public Complex plus(double other) {
    return new Complex(real + other, imaginary);
  }

  /** Returns the sum. */
  public Complex plus(Complex other) {
    return new Complex(real + other.real, imaginary + other.imaginary);
  }

  /** Returns this times a real number. */
  public Complex times(double other) {
    return new Complex(real * other, imaginary * other);
  }

  /** Returns the product. */
  public Complex times(Complex other) {
    return new Complex(
        real * other.real - imaginary * other.imaginary,
        real * other.imaginary + imaginary * other.real);
  }

  /** Returns one over this. */
  public Complex reciprocal() {
    double size = Math.hypot(real, imaginary);
    return new Complex(real / size / size, -imaginary / size / size);
  }

  /** Returns the principal value of this to a real power. */
  public Complex pow(double power) {
    return log().times(power).exp();
  }

  /** Returns the exponential. */
  public Complex exp() {
    return new Complex(Math.cos(imaginary), Math.sin(imaginary)).times(Math.exp(real));
  }

  /** Returns the principal logarithm. */
  public Complex log() {
    return new Complex(Math.log(Math.hypot(real, imaginary)), Math.atan2(imaginary, real));
  }
}
