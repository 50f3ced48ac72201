package org.rootscan.gc.libc.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What a program may see of the host.
 *
 * @param folders the granted folders, as the user named them
 * @param environment variables, each as {@code NAME=VALUE}
 * @param writesThrough whether changes reach the host's files; if not, the run has a private view
 * @param terminals those of the descriptors 0, 1 and 2 that are a terminal
 * @param onFailure is told, on any thread, of a path that a run lacked before it failed
 */
public record Sandbox(
    List<Path> folders,
    List<String> environment,
    boolean writesThrough,
    Set<Integer> terminals,
    Consumer<Refusals.Missing> onFailure) {
  /** Nothing but the standard streams. */
  public static final Sandbox CLOSED = new Sandbox(List.of(), List.of());

  /** A private view, with no terminal. */
  public Sandbox(List<Path> folders, List<String> environment) {
    this(folders, environment, false, Set.of(), missing -> {});
  }

  public Sandbox writingThrough() {
    return new Sandbox(folders, environment, true, terminals, onFailure);
  }

  public Sandbox withTerminals(Set<Integer> descriptors) {
    return new Sandbox(folders, environment, writesThrough, descriptors, onFailure);
  }

  public Sandbox reportingTo(Consumer<Refusals.Missing> listener) {
    return new Sandbox(folders, environment, writesThrough, terminals, listener);
  }
}
