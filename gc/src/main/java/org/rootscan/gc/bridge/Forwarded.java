package org.rootscan.gc.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rootscan.gc.host.CType;
import org.rootscan.gc.host.Declaration;
import org.rootscan.gc.host.Signature;

/**
 * A line of {@code forwarded.txt}, which explains them.
 *
 * @param real the name that the shim looks up
 * @param resultKind how its result travels, as the shim knows the letters
 */
record Forwarded(
    int number, Signature signature, String real, Set<Property> properties, char resultKind) {
  private static final String TABLE = "forwarded.txt";
  private static final Pattern UNNAMED =
      Pattern.compile("(?:[*]|\\b(?:VALUE|ID|int|long|short|double|bool|\\w+_t))(?=[,)])");

  /** What may follow a prototype. */
  enum Property {
    QUIET,
    COPIES,
    CONSTANT,
    STABLE,
    PURE,
    PINS,
    NATIVE,
    NAMES,
    CLASSES,
    NORETURN
  }

  boolean is(Property property) {
    return properties.contains(property);
  }

  /** Whether every stable function still gives the same after it. */
  boolean leavesAnswers() {
    return is(Property.STABLE) || is(Property.PURE) || is(Property.COPIES) || is(Property.CONSTANT);
  }

  /** The functions and the variables of the table. */
  static List<String> lines() {
    try (InputStream in = requireNonNull(Forwarded.class.getResourceAsStream(TABLE))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Forwarded parse(int number, String line) {
    int end = line.lastIndexOf(')') + 1;
    Set<Property> properties = EnumSet.noneOf(Property.class);
    String real = "";
    for (Iterator<String> words =
            Stream.of(line.substring(end).split(" ", -1))
                .filter(word -> !word.isEmpty())
                .iterator();
        words.hasNext(); ) {
      String word = words.next();
      if (word.equals("=")) {
        real = words.next();
      } else {
        properties.add(Property.valueOf(word.toUpperCase(Locale.ROOT)));
      }
    }
    String prototype =
        UNNAMED
            .matcher(line.substring(0, end))
            .replaceAll(found -> found.group().equals("*") ? "*unnamed" : "$0 unnamed");
    Signature signature =
        Signature.parse(
            (properties.contains(Property.NORETURN) ? "[[noreturn]] " : "") + prototype);
    return new Forwarded(
        number,
        signature,
        real.isEmpty() ? signature.name() : real,
        properties,
        kindOf(signature.result()));
  }

  private static char kindOf(CType type) {
    return switch (type.base() + "*".repeat(type.pointers())) {
      case "VALUE" -> 'v';
      case "double" -> 'd';
      case "rb_encoding*" -> 'E';
      case "char*" -> 'p';
      case "const char*" -> 's';
      default -> 'w';
    };
  }

  /** For a header. The names in the table say how things travel, and may repeat. */
  Signature declared() {
    List<Declaration> parameters = new ArrayList<>();
    for (Declaration parameter : signature.parameters()) {
      CType type = parameter.type();
      String own =
          type.functionParameters() == null
              ? null
              : type.functionParameters().replaceAll("(?<=[ *])(unnamed|data|count|values)\\b", "");
      parameters.add(
          new Declaration(
              new CType(type.base(), type.pointers(), own), "rs_" + (parameters.size() + 1)));
    }
    return new Signature(
        signature.name(),
        signature.result(),
        parameters,
        signature.variadic(),
        signature.attributes());
  }
}
