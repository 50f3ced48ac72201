package org.rootscan.gc.collector.registry;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.collector.CollectorType;
import org.rootscan.gc.own.OwnOptions;
import org.rootscan.vm.config.Settings;

/**
 * A collector with its keys.
 *
 * @param name the option as the user gave it
 * @param own describes the program's own collector, beside which Ruby has the default one; else
 *     null
 */
public record CollectorSpec(
    String name, CollectorType type, Settings settings, @Nullable OwnOptions own) {
  /** The program's functions that any of these collectors is described by. */
  public static List<String> functionsOf(List<CollectorSpec> collectors) {
    return collectors.stream()
        .map(CollectorSpec::own)
        .filter(Objects::nonNull)
        .flatMap(own -> own.functions().stream())
        .distinct()
        .toList();
  }

  public boolean stress() {
    return settings.isOn(Collectors.STRESS);
  }

  public boolean emulatesAlloca() {
    return settings.is(Collectors.ALLOCA, "emulated");
  }

  public boolean verifies() {
    return settings.isOn(Collectors.VERIFY);
  }

  /** The same collector with more keys, such as {@code stress=on}, under the same name. */
  public CollectorSpec with(String keys) {
    return new CollectorSpec(name, type, settings.with(keys), own);
  }
}
