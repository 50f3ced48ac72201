package org.rootscan.gc.collector.registry;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rootscan.gc.collector.CollectorType;
import org.rootscan.gc.collector.copying.CopyingType;
import org.rootscan.gc.collector.handles.HandlesType;
import org.rootscan.gc.collector.newlist.NewlistType;
import org.rootscan.gc.collector.refcount.RefcountType;
import org.rootscan.gc.collector.ruby18.Ruby18Type;
import org.rootscan.gc.collector.ruby31.Ruby31Type;
import org.rootscan.gc.own.OwnOptions;
import org.rootscan.gc.roots.ScanOptions;
import org.rootscan.vm.config.Key;
import org.rootscan.vm.config.Settings;
import org.rootscan.vm.config.Spelling;

/** Every collector there is. */
public final class Collectors {
  public static final String DEFAULT = "ruby18";

  private static final List<CollectorType> ALL =
      List.of(
          new Ruby18Type(),
          new Ruby31Type(),
          new CopyingType(),
          new RefcountType(),
          new NewlistType(),
          new HandlesType());

  static final Key.Choice STRESS =
      Key.toggle("stress", false, "collect wherever a collection can start");
  static final Key.Choice VERIFY =
      Key.toggle("verify", false, "check the heap's invariants after every collection");

  static final Key.Choice ALLOCA =
      new Key.Choice(
          "alloca",
          "native",
          List.of("native", "emulated"),
          "what call alloca does; emulated takes malloc'd blocks, which are not scanned");

  private Collectors() {}

  public static List<CollectorType> all() {
    return ALL;
  }

  public static List<String> names() {
    return ALL.stream().map(CollectorType::name).toList();
  }

  /** The keys that every collector takes. */
  public static List<Key> sharedKeys() {
    List<Key> keys = new ArrayList<>(ScanOptions.keys());
    keys.add(ALLOCA);
    keys.add(STRESS);
    keys.add(VERIFY);
    return keys;
  }

  /** Reads {@code NAME,KEY=VALUE...}. Keys alone are those of the default collector. */
  public static CollectorSpec parse(String given) {
    String option = Settings.named(given, DEFAULT);
    String name = Settings.nameOf(option);
    if (name.equals(OwnOptions.NAME)) {
      CollectorSpec beside = parse(DEFAULT);
      return new CollectorSpec(option, beside.type(), beside.settings(), OwnOptions.parse(option));
    }
    for (CollectorType type : ALL) {
      if (type.name().equals(name)) {
        List<Key> keys = sharedKeys();
        keys.addAll(type.keys());
        return new CollectorSpec(option, type, Settings.parse(option, keys), null);
      }
    }
    throw Spelling.unknown(
        "collector", name, Stream.concat(names().stream(), Stream.of(OwnOptions.NAME)).toList());
  }
}
