package org.rootscan.tools.c.ir;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A file's metadata. Most of it describes types and is never needed, so a node stays text until it
 * is asked about.
 */
public final class DebugInfo {
  /** Bounds every chain of nodes, which a damaged file could make a loop. */
  private static final int LONGEST_CHAIN = 256;

  private final Map<String, String> nodes = new LinkedHashMap<>();
  private final Map<String, Map<String, String>> parsed = new HashMap<>();
  private final Map<String, Optional<Location>> locations = new HashMap<>();
  private boolean describesSource;

  /** The id is spelled as it is used: {@code !12}. */
  void add(String id, String text) {
    nodes.put(id, text);
    describesSource |= text.contains("!DICompileUnit(");
  }

  /** Whether the file was compiled with debug information. */
  public boolean describesSource() {
    return describesSource;
  }

  /** Every node, in the order of the file. */
  public Set<String> ids() {
    return Collections.unmodifiableSet(nodes.keySet());
  }

  /** A node's whole line; empty if there is none such. */
  public String textOf(String id) {
    return nodes.getOrDefault(id, "");
  }

  /** A variable's or a function's name; empty if it has none. */
  public String nameOf(String id) {
    return text(field(id, "name"));
  }

  /** Where a location, a function or a global variable is; null if that is not known. */
  @Nullable Location locationOf(String id) {
    return locations
        .computeIfAbsent(id, unused -> Optional.ofNullable(locationOf(id, 0)))
        .orElse(null);
  }

  private @Nullable Location locationOf(String node, int depth) {
    String id = field(node, "var").isEmpty() ? node : field(node, "var");
    int line = number(field(id, "line"));
    if (line == 0 || depth > LONGEST_CHAIN) {
      return null;
    }
    String file = text(field(field(outward(id, "file"), "file"), "filename"));
    String caller = field(id, "inlinedAt");
    return file.isEmpty()
        ? null
        : new Location(
            file,
            line,
            Math.max(1, number(field(id, "column"))),
            nameOf(outward(id, "name")),
            caller.isEmpty() ? null : locationOf(caller, depth + 1),
            false,
            node);
  }

  /** The innermost scope that has a field. */
  private String outward(String id, String name) {
    String scope = id;
    for (int left = LONGEST_CHAIN;
        left > 0 && !scope.isEmpty() && field(scope, name).isEmpty();
        left--) {
      scope = field(scope, "scope");
    }
    return scope;
  }

  /** A field as it is written; empty if the node has none such. */
  public String field(String id, String name) {
    return parsed.computeIfAbsent(id, this::fieldsOf).getOrDefault(name, "");
  }

  private Map<String, String> fieldsOf(String id) {
    Map<String, String> fields = new HashMap<>();
    String text = textOf(id);
    int end = 0;
    for (int colon = text.indexOf(": "); colon >= 0; colon = text.indexOf(": ", end)) {
      int name = colon;
      while (name > end && Character.isJavaIdentifierPart(text.charAt(name - 1))) {
        name--;
      }
      end = endOfValue(text, colon + 2);
      fields.put(text.substring(name, colon), text.substring(colon + 2, end));
    }
    return fields;
  }

  private static int endOfValue(String text, int start) {
    int quote = text.startsWith("\"", start) ? text.indexOf('"', start + 1) : -1;
    if (quote >= 0) {
      return quote + 1;
    }
    int end = start;
    while (end < text.length() && text.charAt(end) != ',' && text.charAt(end) != ')') {
      end++;
    }
    return end;
  }

  private static int number(String text) {
    try {
      return text.isEmpty() ? 0 : Math.max(0, Integer.parseInt(text));
    } catch (NumberFormatException notANumber) {
      return 0;
    }
  }

  private static String text(String quoted) {
    return quoted.length() < 2
        ? ""
        : new String(
            Tokens.unescape(quoted.substring(1, quoted.length() - 1)).getBytes(ISO_8859_1), UTF_8);
  }
}
