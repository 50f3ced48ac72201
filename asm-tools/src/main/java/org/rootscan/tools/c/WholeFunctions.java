package org.rootscan.tools.c;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Keeps the optimiser from inlining some functions or dropping their arguments, by calling them
 * weak while it works.
 */
final class WholeFunctions {
  private final Pattern definition;
  private final Map<String, String> linkages = new HashMap<>();

  WholeFunctions(List<String> names) {
    definition =
        Pattern.compile(
            "(?m)^define (internal |weak |)(?!available_externally|linkonce)([^@\\n]*@("
                + names.stream().map(Pattern::quote).collect(Collectors.joining("|"))
                + ")\\()");
  }

  /** IR that is yet to be optimised, with the functions weak. */
  String weakened(String ir) {
    return definition
        .matcher(ir)
        .replaceAll(
            found -> {
              linkages.put(found.group(3), found.group(1));
              return "define weak $2";
            });
  }

  String restored(String ir) {
    return definition
        .matcher(ir)
        .replaceAll(
            found -> "define " + linkages.getOrDefault(found.group(3), found.group(1)) + "$2");
  }
}
