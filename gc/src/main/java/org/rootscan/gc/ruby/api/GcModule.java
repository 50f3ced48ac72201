package org.rootscan.gc.ruby.api;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjLongConsumer;
import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.GcFlags;
import org.rootscan.gc.collector.LatestCollection;
import org.rootscan.gc.collector.Moves;
import org.rootscan.gc.collector.Request;
import org.rootscan.gc.event.Statistics;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.StTableLayout;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.ruby.BuiltinClass;

/**
 * What Ruby's {@code GC} module reports and does, for its methods and for the C functions beside
 * them.
 */
final class GcModule {
  private static final Map<String, String> FIGURES_OF_ANY_COLLECTOR = figuresOfAnyCollector();

  private GcModule() {}

  static List<BuiltinMethods.Method> methods() {
    return List.of(
        method(
            "start",
            1,
            "Collects, even while disabled under ruby31, and finalizes. Takes a Hash of :full_mark,"
                + " :immediate_mark and :immediate_sweep.",
            GcModule::start),
        new BuiltinMethods.Method(
            BuiltinClass.GC, false, "garbage_collect", 0, 1, "As GC.start.", GcModule::start),
        new BuiltinMethods.Method(
            BuiltinClass.OBJECT_SPACE,
            true,
            "garbage_collect",
            0,
            1,
            "As GC.start.",
            GcModule::start),
        method("enable", 0, "As rb_gc_enable.", (c, self, a) -> setDisabled(c, false)),
        method("disable", 0, "As rb_gc_disable.", (c, self, a) -> setDisabled(c, true)),
        method(
            "count",
            0,
            "As rb_gc_count.",
            (c, self, a) -> c.types().numbers().integer(figure(c, "count"))),
        method(
            "stat",
            1,
            "A Hash of the figures, or the one for a symbol.",
            (c, self, a) -> report(c, keyOrHash(c, a), stat(c))),
        method(
            "latest_gc_info",
            1,
            "As rb_gc_latest_gc_info.",
            (c, self, a) -> latestInfo(c, keyOrHash(c, a))),
        method(
            "stress",
            0,
            "False, true or the integer that was set.",
            (c, self, a) -> stress(c.space().gcFlags())),
        setter("stress=", "Sets GC.stress. An integer also sets stress-mode.", GcModule::setStress),
        method(
            "compact",
            0,
            "A major collection that compacts. Returns GC.latest_compact_info.",
            (c, self, a) -> compact(c, Request.Compaction.AUTO)),
        method(
            "verify_compaction_references",
            1,
            "As GC.compact, moving everything that can move.",
            (c, self, a) -> compact(c, Request.Compaction.ALL)),
        method(
            "latest_compact_info",
            0,
            "A Hash of :considered and :moved, each a count by type.",
            (c, self, a) -> compactInfo(c)),
        method(
            "auto_compact",
            0,
            "Whether major collections compact.",
            (c, self, a) -> Values.bool(c.space().gcFlags().isAutoCompact())),
        setter(
            "auto_compact=",
            "Sets GC.auto_compact.",
            (c, value) -> c.space().gcFlags().setAutoCompact(Values.isTruthy(value))),
        method(
            "total_time",
            0,
            "Nanoseconds spent collecting, reckoned from the work done.",
            (c, self, a) -> c.types().numbers().integer(totalTime(c))),
        method(
            "measure_total_time",
            0,
            "Whether GC.total_time goes on being added to.",
            (c, self, a) -> Values.bool(c.space().gcFlags().measuresTime())),
        setter(
            "measure_total_time=",
            "Sets GC.measure_total_time.",
            (c, value) ->
                c.space()
                    .gcFlags()
                    .setMeasuresTime(Values.isTruthy(value), c.space().collector().work())),
        method(
            "verify_internal_consistency",
            0,
            "Checks the heap as verify=on does.",
            (c, self, a) -> {
              c.space().collector().finishCycle();
              c.space().collector().verify();
              return Values.NIL;
            }));
  }

  private static BuiltinMethods.Method method(
      String name, int most, String help, BuiltinMethods.Body body) {
    return new BuiltinMethods.Method(BuiltinClass.GC, true, name, 0, most, help, body);
  }

  private static BuiltinMethods.Method setter(
      String name, String help, ObjLongConsumer<RubyCall> action) {
    return new BuiltinMethods.Method(
        BuiltinClass.GC,
        true,
        name,
        1,
        1,
        help,
        (c, self, a) -> {
          action.accept(c, a[0]);
          return a[0];
        });
  }

  /** Disabling first finishes any collection that is going on. */
  static long setDisabled(RubyCall c, boolean disabled) {
    if (disabled) {
      c.space().collector().finishCycle();
    }
    return Values.bool(c.space().gcFlags().setDisabled(disabled));
  }

  static long figure(RubyCall c, String key) {
    return requireNonNull(stat(c).get(key));
  }

  /** {@code rb_gc_stat}: one figure as a plain number; or 0, after filling a Hash. */
  static long stat(RubyCall c, long keyOrHash) {
    long result = report(c, keyOrHash, stat(c));
    return Values.isSymbol(keyOrHash) ? c.types().numbers().toWord(result, true) : 0;
  }

  static long latestInfo(RubyCall c, long keyOrHash) {
    c.space().hooks().probe().figureRead();
    LatestCollection latest = c.space().collector().latest();
    Map<String, Object> info = new LinkedHashMap<>();
    info.put("major_by", latest.majorBy());
    info.put("gc_by", latest.trigger() == null ? "" : latest.trigger().id());
    info.put("have_finalizer", latest.hadFinalizers());
    info.put("immediate_sweep", latest.immediateSweep());
    info.put("state", latest.state());
    return report(c, keyOrHash, info);
  }

  private static Map<String, Long> stat(RubyCall c) {
    Map<String, Long> stat = new LinkedHashMap<>(c.space().collector().stat());
    if (stat.isEmpty()) {
      Statistics statistics = c.space().statistics();
      FIGURES_OF_ANY_COLLECTOR.forEach((key, figure) -> stat.put(key, statistics.get(figure)));
      stat.put("heap_free_slots", statistics.get("slots") - statistics.get("live"));
      stat.put("minor_gc_count", statistics.get("collections") - statistics.get("major"));
    }
    stat.put("time", TimeUnit.NANOSECONDS.toMillis(totalTime(c)));
    return stat;
  }

  private static long totalTime(RubyCall c) {
    c.space().hooks().probe().figureRead();
    return c.space().gcFlags().measured(c.space().collector().work())
        * Collector.NANOSECONDS_FOR_WORK;
  }

  private static Map<String, String> figuresOfAnyCollector() {
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("count", "collections");
    figures.put("heap_allocated_pages", "pages");
    figures.put("heap_available_slots", "slots");
    figures.put("heap_live_slots", "live");
    figures.put("total_allocated_objects", "allocated");
    figures.put("total_freed_objects", "freed");
    figures.put("malloc_increase_bytes", "mallocIncrease");
    figures.put("malloc_increase_bytes_limit", "mallocLimit");
    figures.put("major_gc_count", "major");
    return Collections.unmodifiableMap(figures);
  }

  private static long keyOrHash(RubyCall c, long[] arguments) {
    return arguments.length == 0 || arguments[0] == Values.NIL
        ? c.types().hashes().create()
        : arguments[0];
  }

  /** Returns the entry for a symbol, or a Hash after putting every entry in it. */
  private static long report(RubyCall c, long keyOrHash, Map<String, ?> entries) {
    if (Values.isSymbol(keyOrHash)) {
      String key = c.types().symbols().name(Values.idOf(keyOrHash));
      Object entry = entries.get(key);
      if (entry == null) {
        throw BuiltinClass.ARGUMENT_ERROR.raise("unknown key: " + key);
      }
      return toValue(c, entry);
    }
    if (c.space().typeOf(keyOrHash) != ObjectType.HASH) {
      throw BuiltinClass.TYPE_ERROR.raise("non-hash or symbol given");
    }
    entries.forEach(
        (key, entry) -> c.types().hashes().put(keyOrHash, symbol(c, key), toValue(c, entry)));
    return keyOrHash;
  }

  private static long toValue(RubyCall c, Object entry) {
    if (entry instanceof Long number) {
      return c.types().numbers().integer(number);
    }
    if (entry instanceof Boolean truth) {
      return Values.bool(truth);
    }
    return entry.equals("") ? Values.NIL : symbol(c, entry.toString());
  }

  private static long symbol(RubyCall c, String name) {
    return Values.symbol(c.types().symbols().intern(name));
  }

  private static long start(RubyCall c, long self, long[] arguments) {
    boolean[] options = new boolean[3];
    List<String> names = List.of("full_mark", "immediate_mark", "immediate_sweep");
    StTableLayout layout = c.space().tables().layout();
    layout.forEachEntry(
        arguments.length == 0 ? 0 : c.types().hashes().table(arguments[0]),
        entry -> {
          String key = c.types().symbols().name(Values.idOf(layout.key(entry)));
          if (!Values.isSymbol(layout.key(entry)) || !names.contains(key)) {
            throw BuiltinClass.ARGUMENT_ERROR.raise("unknown keyword: :" + key);
          }
        });
    for (int i = 0; i < options.length; i++) {
      options[i] =
          arguments.length == 0
              || Values.isTruthy(
                  c.space()
                      .tables()
                      .lookUp(
                          c.types().hashes().table(arguments[0]),
                          symbol(c, names.get(i)),
                          Values.TRUE));
    }
    collect(
        c, new Request(Trigger.METHOD, options[0], options[1], options[2], Request.Compaction.OFF));
    return Values.NIL;
  }

  private static long compact(RubyCall c, Request.Compaction how) {
    collect(c, new Request(Trigger.METHOD, true, true, true, how));
    return compactInfo(c);
  }

  private static void collect(RubyCall c, Request request) {
    c.space().collect(request);
    c.control().finalizers().runPending();
  }

  private static long compactInfo(RubyCall c) {
    c.space().hooks().probe().figureRead();
    Moves moves = c.space().collector().latestMoves();
    long info = c.types().hashes().create();
    c.types().hashes().put(info, symbol(c, "considered"), byType(c, moves.considered()));
    c.types().hashes().put(info, symbol(c, "moved"), byType(c, moves.moved()));
    return info;
  }

  private static long byType(RubyCall c, Map<ObjectType, Long> counts) {
    Map<String, Long> named = new LinkedHashMap<>();
    counts.forEach((type, count) -> named.put("T_" + type.name(), count));
    return report(c, c.types().hashes().create(), named);
  }

  private static long stress(GcFlags gcFlags) {
    return gcFlags.isStressNumber()
        ? Values.fixnum(gcFlags.stressMode())
        : Values.bool(gcFlags.isStress());
  }

  private static void setStress(RubyCall c, long value) {
    c.space().gcFlags().setStress(Values.isTruthy(value));
    c.space().gcFlags().setStressMode(0);
    if (Values.isFixnum(value)) {
      c.space().gcFlags().setStressNumber(c.types().numbers().fixnumValue(value));
    }
  }
}
