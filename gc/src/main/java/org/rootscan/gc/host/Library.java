package org.rootscan.gc.host;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.MachineSpec;

/**
 * Groups of exports whose Java code is given the same kind of call.
 *
 * <p>Linking a lambda costs the JVM far more than running a small program does, so groups are made
 * one at a time, as they are needed.
 *
 * @param <C> that kind
 */
public abstract class Library<C extends HostCall> {
  private final Class<C> callType;
  private final List<ExportGroup<C>> groups = new ArrayList<>();
  private final Map<String, Export<C>> exports = new HashMap<>();

  protected Library(Class<C> callType) {
    this.callType = callType;
  }

  /** Makes a group, counting from 0 with the most used first; null past the last. */
  protected abstract @Nullable ExportGroup<C> group(int index);

  /** Adds the names that assembly can use without defining them. */
  protected abstract void addConstants(MachineSpec machine, Map<String, Long> constants);

  /** Returns false if every group has been loaded. */
  final boolean loadNextGroup() {
    ExportGroup<C> next = group(groups.size());
    if (next == null) {
      return false;
    }
    groups.add(next);
    for (Export<C> export : next.exports()) {
      exports.put(export.name(), export);
    }
    return true;
  }

  final List<ExportGroup<C>> loadedGroups() {
    return groups;
  }

  final @Nullable Export<C> loaded(String name) {
    return exports.get(name);
  }

  /** Binds a name that has been loaded, with the call that is of its kind. */
  final void bind(String name, int cell, List<HostCall> calls) {
    for (HostCall call : calls) {
      if (callType.isInstance(call)) {
        requireNonNull(loaded(name)).bind(cell, callType.cast(call));
        return;
      }
    }
    throw new IllegalStateException(
        name + " needs a " + callType.getSimpleName() + ", which this process does not have");
  }
}
