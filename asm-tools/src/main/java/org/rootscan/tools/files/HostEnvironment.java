package org.rootscan.tools.files;

import java.util.HashMap;
import java.util.Map;

/**
 * The environment as the user had it. The launcher and executables change some variables for the
 * JVM's sake.
 */
public final class HostEnvironment {
  /** Before a variable's name: the value that it had, which is empty if it had none. */
  public static final String SAVED = "ROOTSCAN_SAVED_";

  private HostEnvironment() {}

  public static Map<String, String> ofUser() {
    Map<String, String> variables = new HashMap<>(System.getenv());
    System.getenv()
        .forEach(
            (name, value) -> {
              if (name.startsWith(SAVED)) {
                variables.remove(name);
                variables.compute(
                    name.substring(SAVED.length()),
                    (unused, changed) -> value.isEmpty() ? null : value);
              }
            });
    return variables;
  }
}
