package org.rootscan.vm.config;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The checked {@code KEY=VALUE} pairs of one option. A key that was not given has its default. */
public final class Settings {
  private final Map<String, String> given = new HashMap<>();
  private final List<Key> keys;

  private Settings(List<Key> keys) {
    this.keys = keys;
  }

  /** The name that {@code NAME,KEY=VALUE...} starts with. */
  public static String nameOf(String option) {
    int comma = option.indexOf(',');
    return normal(comma < 0 ? option : option.substring(0, comma));
  }

  /** An option with a name put before it, if it starts with a key. */
  public static String named(String option, String name) {
    return nameOf(option).contains("=") ? name + "," + option : option;
  }

  /** Reads the pairs after the name. A later pair overrides an earlier one. */
  public static Settings parse(String option, List<Key> keys) {
    Map<String, Key> known = new LinkedHashMap<>();
    for (Key key : keys) {
      known.put(key.name(), key);
    }
    Settings settings = new Settings(keys);
    String[] parts = option.split(",", -1);
    for (int i = 1; i < parts.length; i++) {
      if (parts[i].isBlank()) {
        throw new UsageException("'" + option + "' has a comma with no KEY=VALUE after it");
      }
      String[] pair = parts[i].split("=", 2);
      Key key = known.get(normal(pair[0]));
      if (key == null) {
        throw Spelling.unknown(nameOf(option) + " key", pair[0], known.keySet());
      }
      String value = pair.length == 2 ? normal(pair[1]) : "";
      if (!key.accepts(value)) {
        throw new UsageException(
            key.name()
                + "= takes "
                + key.accepted()
                + (value.isEmpty() ? "" : ", not '" + value + "'"));
      }
      settings.given.put(key.name(), value);
    }
    return settings;
  }

  /** These settings with more pairs on top. */
  public Settings with(String pairs) {
    Settings both = parse("," + pairs, keys);
    given.forEach(both.given::putIfAbsent);
    return both;
  }

  private static String normal(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  public boolean has(Key key) {
    return given.containsKey(key.name());
  }

  public String text(Key key) {
    return given.getOrDefault(key.name(), key.defaultValue());
  }

  public boolean is(Key.Choice key, String value) {
    return text(key).equals(value);
  }

  public boolean isOn(Key.Choice key) {
    return is(key, "on");
  }

  public long number(Key.Whole key) {
    return Quantity.parse(text(key)).orElseThrow();
  }

  public double real(Key.Real key) {
    return Double.parseDouble(text(key));
  }
}
