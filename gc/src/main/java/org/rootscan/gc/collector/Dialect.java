package org.rootscan.gc.collector;

/** Which Ruby's C API a collector presents, where the two differ in more than the collector. */
public enum Dialect {
  /**
   * Calls an untyped dmark with a null pointer, and lets any object have finalizers, even the same
   * one twice.
   */
  RUBY_18,
  RUBY_31
}
