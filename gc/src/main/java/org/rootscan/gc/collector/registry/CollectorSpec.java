package org.rootscan.gc.collector.registry;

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
