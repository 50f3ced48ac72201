package org.rootscan.gc.check.own;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.track.Allocation;

/** What some of the references that a collection read lead to, each object by a shortest path. */
final class Trace {
  private final Map<Allocation, List<Reference>> edges;
  private final Predicate<Reference> follows;

  /** Each object with the word that it was reached by; none for one that was given. */
  private final Map<Allocation.Own, Optional<Reference>> reached = new LinkedHashMap<>();

  /** Starts with nothing reached. */
  Trace(Map<Allocation, List<Reference>> edges, Predicate<Reference> follows) {
    this.edges = edges;
    this.follows = follows;
  }

  /** The references that lie in each object. */
  static Map<Allocation, List<Reference>> edgesOf(Scan scan) {
    Map<Allocation, List<Reference>> edges = new HashMap<>();
    for (Reference reference : scan.references) {
      if (reference.within() != null) {
        edges.computeIfAbsent(reference.within(), unused -> new ArrayList<>(2)).add(reference);
      }
    }
    return edges;
  }

  /** Follows all the roots of a scan. */
  Trace fromRoots(Scan scan) {
    from(
        scan.references.stream()
            .filter(reference -> reference.within() == null && follows.test(reference))
            .toList());
    return this;
  }

  /** Follows these words, and returns the objects that only they have led to. */
  List<Allocation.Own> from(List<Reference> roots) {
    List<Allocation.Own> found = new ArrayList<>();
    roots.forEach(root -> reach(root, found));
    return drain(found);
  }

  /** Takes an object to be reached, with all that it leads to. */
  void keep(Allocation.Own object) {
    if (reached.putIfAbsent(object, Optional.empty()) == null) {
      drain(new ArrayList<>(List.of(object)));
    }
  }

  boolean has(Allocation.Own object) {
    return reached.containsKey(object);
  }

  @Nullable Reference via(Allocation.Own object) {
    return reached.getOrDefault(object, Optional.empty()).orElse(null);
  }

  private List<Allocation.Own> drain(List<Allocation.Own> found) {
    for (int next = 0; next < found.size(); next++) {
      edges.getOrDefault(found.get(next), List.of()).stream()
          .filter(follows)
          .forEach(edge -> reach(edge, found));
    }
    return found;
  }

  private void reach(Reference reference, List<Allocation.Own> found) {
    if (reached.putIfAbsent(reference.target(), Optional.of(reference)) == null) {
      found.add(reference.target());
    }
  }
}
