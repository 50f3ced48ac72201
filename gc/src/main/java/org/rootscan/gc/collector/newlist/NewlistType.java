package org.rootscan.gc.collector.newlist;

import java.util.List;
import java.util.stream.Stream;
import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.CollectorType;
import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.parts.StopTheWorld;
import org.rootscan.gc.collector.ruby18.Ruby18Type;
import org.rootscan.vm.config.Key;

/** {@code newlist}, which has the keys of {@code ruby18}. */
public final class NewlistType implements CollectorType {
  @Override
  public String name() {
    return "newlist";
  }

  @Override
  public String description() {
    return "ruby18 with a list of young objects, as a patch for Ruby 1.7 had it";
  }

  @Override
  public List<Key> keys() {
    return Stream.concat(new Ruby18Type().keys().stream(), Stream.of(StopTheWorld.STRESS_MODE))
        .toList();
  }

  @Override
  public boolean promotesWhatIsStored() {
    return true;
  }

  @Override
  public Collector create(Environment environment) {
    return new Newlist(environment);
  }
}
