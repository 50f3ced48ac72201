package org.rootscan.vm.config;

import java.util.List;
import java.util.OptionalLong;

/** One key of a machine or a collector: what it accepts, its default and what it means. */
public sealed interface Key {
  String name();

  String defaultValue();

  String help();

  /** The accepted values, in words. */
  String accepted();

  boolean accepts(String value);

  /** A key that is {@code on} or {@code off}. */
  static Choice toggle(String name, boolean on, String help) {
    return new Choice(name, on ? "on" : "off", List.of("on", "off"), help);
  }

  /** One of a few words. */
  record Choice(String name, String defaultValue, List<String> values, String help) implements Key {
    @Override
    public String accepted() {
      return Spelling.either(values);
    }

    @Override
    public boolean accepts(String value) {
      return values.contains(value);
    }
  }

  /** A count, size or address, written as a {@link Quantity}. */
  record Whole(String name, String defaultValue, long min, long max, String help) implements Key {
    @Override
    public String accepted() {
      return Quantity.format(min)
          + (max == Long.MAX_VALUE ? " or more" : " to " + Quantity.format(max));
    }

    @Override
    public boolean accepts(String value) {
      OptionalLong number = Quantity.parse(value);
      return number.isPresent() && number.getAsLong() >= min && number.getAsLong() <= max;
    }
  }

  /** A ratio or a factor. */
  record Real(String name, String defaultValue, double min, double max, String help)
      implements Key {
    @Override
    public String accepted() {
      return ShortestDecimal.of(min) + " to " + ShortestDecimal.of(max);
    }

    @Override
    public boolean accepts(String value) {
      try {
        double number = Double.parseDouble(value);
        return number >= min && number <= max;
      } catch (NumberFormatException e) {
        return false;
      }
    }
  }
}
