package org.rootscan.gc.own;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rootscan.vm.config.Spelling;
import org.rootscan.vm.config.UsageException;

/**
 * The keys of {@code --gc own}. They name C functions, so unlike other keys they keep their case.
 *
 * @param collect the functions that each collection passes through
 * @param force empty if none was named
 */
public record OwnOptions(List<Allocator> allocators, List<String> collect, String force) {
  public static final String NAME = "own";

  /** The words that end every message which tells of it. */
  public static final String HINT =
      "If it has a collector of its own, name that with --gc"
          + " own,allocate=FUNCTION,collect=FUNCTION";

  private static final List<String> KEYS = List.of("allocate", "collect", "force");
  private static final String FUNCTION = "[A-Za-z_.$][\\w.$]*";
  private static final Pattern ALLOCATOR =
      Pattern.compile("(" + FUNCTION + ")(?::(0|[1-6](?:\\*[1-6])?)|=([1-9]\\d{0,8}))?");

  /**
   * A function that returns new objects. With no factors and no bytes, the size is that of the
   * block which it takes from malloc.
   *
   * @param factors the arguments whose product is the size, counting from 0
   * @param bytes the size of every object; or 0
   */
  public record Allocator(String function, List<Integer> factors, long bytes) {}

  /** Reads {@code own,KEY=VALUE...}. A key that is repeated adds to the functions. */
  public static OwnOptions parse(String option) {
    List<Allocator> allocators = new ArrayList<>();
    List<String> collect = new ArrayList<>();
    String force = "";
    for (String pair : Stream.of(option.split(",", -1)).skip(1).toList()) {
      String[] parts = pair.split("=", 2);
      String key = parts[0].strip().toLowerCase(Locale.ROOT);
      String value = parts.length == 2 ? parts[1].strip() : "";
      Stream<String> several = Stream.of(value.split("\\+", -1));
      switch (key) {
        case "allocate" -> several.map(OwnOptions::allocator).forEach(allocators::add);
        case "collect" -> several.map(name -> function(key, name)).forEach(collect::add);
        case "force" -> force = function(key, value);
        default -> throw Spelling.unknown("own key", parts[0], KEYS);
      }
    }
    return new OwnOptions(allocators, collect, force);
  }

  /** Every function that is named. */
  public List<String> functions() {
    return Stream.of(
            allocators.stream().map(Allocator::function), collect.stream(), Stream.of(force))
        .flatMap(names -> names)
        .filter(name -> !name.isEmpty())
        .distinct()
        .toList();
  }

  private static String function(String key, String name) {
    if (!name.matches(FUNCTION)) {
      throw new UsageException(key + "= takes the name of a function, not '" + name + "'");
    }
    return name;
  }

  private static Allocator allocator(String text) {
    Matcher parts = ALLOCATOR.matcher(text);
    if (!parts.matches()) {
      throw new UsageException(
          "allocate= takes FUNCTION, FUNCTION:N or FUNCTION:N*M for the arguments from 1 to 6 that"
              + " give the size, or FUNCTION=BYTES; not '"
              + text
              + "'");
    }
    if (parts.group(3) != null) {
      return new Allocator(parts.group(1), List.of(), Long.parseLong(parts.group(3)));
    }
    String factors = Objects.requireNonNullElse(parts.group(2), "1");
    return new Allocator(
        parts.group(1), factors.chars().filter(c -> c >= '1').mapToObj(c -> c - '1').toList(), 0);
  }
}
