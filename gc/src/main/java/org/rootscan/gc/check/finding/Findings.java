package org.rootscan.gc.check.finding;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The findings of one run, each as it was first seen. */
public final class Findings {
  private final Map<String, Finding> byIdentity = new LinkedHashMap<>();

  public void add(Finding finding) {
    byIdentity.putIfAbsent(finding.identity(), finding);
  }

  public boolean hasErrors() {
    return byIdentity.values().stream().anyMatch(Finding::error);
  }

  public List<Finding> all() {
    return List.copyOf(byIdentity.values());
  }
}
