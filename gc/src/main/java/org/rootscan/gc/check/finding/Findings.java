package org.rootscan.gc.check.finding;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The findings of one run, each as it was first seen. */
public final class Findings {
  private final Map<String, Finding> byIdentity = new LinkedHashMap<>();

  private UnaryOperator<Finding> completion = UnaryOperator.identity();

  /** Sets what is done to each finding that is new. */
  public void completeWith(UnaryOperator<Finding> work) {
    completion = work;
  }

  public void add(Finding finding) {
    if (!byIdentity.containsKey(finding.identity())) {
      byIdentity.put(finding.identity(), completion.apply(finding));
    }
  }

  public boolean hasErrors() {
    return byIdentity.values().stream().anyMatch(Finding::error);
  }

  public List<Finding> all() {
    return List.copyOf(byIdentity.values());
  }
}
