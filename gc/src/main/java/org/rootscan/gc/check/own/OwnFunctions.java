package org.rootscan.gc.check.own;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.own.OwnOptions;
import org.rootscan.vm.config.Spelling;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Note;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Machine;

/** The functions that the keys name, as an image has them. */
public final class OwnFunctions {
  private static final int OUTS = (1 << Register.ARGUMENTS) - 1;

  private final Machine machine;
  private final Image image;
  private final BitSet entries = new BitSet();
  private final Map<Long, OwnOptions.Allocator> allocators = new HashMap<>();
  private final long force;
  private final boolean collectFrees;

  /** Throws {@link UsageException} if the keys do not fit the program. */
  public OwnFunctions(Machine machine, OwnOptions options) {
    this.machine = machine;
    image = machine.image();
    requireKeyOrRequest(options.allocators(), "allocate", "rs_own_allocated");
    requireKeyOrRequest(options.collect(), "collect", "rs_own_collection_begin");
    for (OwnOptions.Allocator allocator : options.allocators()) {
      named(allocator.function()).forEach(routine -> allocators.put(routine.start(), allocator));
    }
    List<Routine> collect =
        options.collect().stream().flatMap(name -> named(name).stream()).toList();
    requireOutOfLine(options);
    for (Routine routine : collect) {
      if (allocators.containsKey(routine.start())) {
        throw new UsageException(
            routine.name()
                + " is named by both allocate= and collect=; collect= takes the function that it"
                + " calls to collect");
      }
      entries.set(machine.code().indexOf(routine.start()));
    }
    allocators.keySet().forEach(start -> entries.set(machine.code().indexOf(start)));
    List<Routine> forcing = options.force().isEmpty() ? collect : named(options.force());
    force =
        forcing.stream()
            .mapToLong(Routine::start)
            .filter(start -> argumentsOf(start) == 0)
            .findFirst()
            .orElse(0);
    if (force == 0 && !options.force().isEmpty()) {
      throw new UsageException(
          "force= needs a function of no arguments, and "
              + options.force()
              + " takes some; write one that calls it");
    }
    collectFrees = callsFree(collect);
  }

  boolean isEntry(long address) {
    return entries.get(Math.max(0, machine.code().indexOf(address)));
  }

  /** Null at the entry of a function that collects. */
  OwnOptions.@Nullable Allocator allocatorAt(long entry) {
    return allocators.get(entry);
  }

  /** The function that forces a collection; 0 if there is none. */
  public long force() {
    return force;
  }

  /** As {@link #force}, or throws {@link UsageException}. */
  public long requireForce() {
    if (force == 0) {
      throw new UsageException(
          "no collection can be forced; name a function of no arguments that collects, with"
              + " force=");
    }
    return force;
  }

  /**
   * Whether a collection can call {@code free}, so that a block which it leaves alone is one that
   * it means to keep.
   */
  boolean collectFrees() {
    return collectFrees;
  }

  /** The outs that a function takes, one bit each from {@code o0}. */
  int argumentsOf(long entry) {
    Routine routine = requireNonNull(image.routineAt(entry));
    int taken = 0;
    int written = 0;
    for (long at = entry; at < routine.end(); at += Instruction.SIZE) {
      Instruction in = machine.code().find(at);
      if (in != null && in.opcode() == Opcode.ENTER) {
        written = OUTS << Register.O0;
      }
      // Moving a register onto itself only has it saved, or names it.
      if (in != null && !(in.opcode() == Opcode.MOV && in.a() == in.c())) {
        int read = in.reads() & ~written;
        taken |= ((read >>> Register.O0) | (read >>> Register.I0)) & OUTS;
        written |= in.writes();
      }
    }
    return taken;
  }

  private void requireKeyOrRequest(List<?> named, String key, String request) {
    if (named.isEmpty() && !image.imports().contains(request)) {
      throw new UsageException(
          "--gc own needs " + key + "=FUNCTION, unless the program calls " + request);
    }
  }

  /** Each file may have a static function of the name. */
  private List<Routine> named(String name) {
    List<Routine> found =
        image.routines().stream()
            .filter(
                routine ->
                    routine.name().startsWith(name)
                        && image.sourceName(routine.name()).equals(name))
            .toList();
    if (found.isEmpty()) {
      List<String> all = image.routines().stream().map(Routine::name).toList();
      String suggestion = Spelling.suggest(name, all);
      throw new UsageException(
          "--gc own names "
              + name
              + ", and the program has no such function"
              + (suggestion.isEmpty()
                  ? "; a macro is none, nor is a static function that is unused or was inlined"
                  : suggestion));
    }
    return found;
  }

  /**
   * Sources are compiled with these functions kept whole, but objects and images were compiled
   * before.
   */
  private void requireOutOfLine(OwnOptions options) {
    Set<String> others =
        options.allocators().stream()
            .map(OwnOptions.Allocator::function)
            .collect(Collectors.toSet());
    for (Routine routine : image.routines()) {
      for (long at = routine.start(); at < routine.end(); at += Instruction.SIZE) {
        for (Note.Inlined inlined : image.noteOf(at).inlined()) {
          if (options.collect().contains(inlined.function())
              || (others.contains(inlined.function())
                  && !allocators.containsKey(routine.start()))) {
            throw new UsageException(
                inlined.function()
                    + " was inlined into "
                    + image.sourceName(routine.name())
                    + ", where its calls cannot be seen; compile the collector with -fno-inline, or"
                    + " name the sources here");
          }
        }
      }
    }
  }

  private boolean callsFree(List<Routine> from) {
    Set<Routine> seen = new HashSet<>(from);
    Deque<Routine> pending = new ArrayDeque<>(from);
    int free = image.imports().indexOf("free");
    while (free >= 0 && !pending.isEmpty()) {
      Routine routine = pending.remove();
      for (long at = routine.start(); at < routine.end(); at += Instruction.SIZE) {
        Instruction in = machine.code().find(at);
        long target = in != null && in.isDirect() ? in.immediate() : 0;
        if (target == Image.cellAddress(machine.spec(), free + 1)) {
          return true;
        }
        Routine callee = image.routineAt(target);
        if (callee != null && seen.add(callee)) {
          pending.add(callee);
        }
      }
    }
    return false;
  }
}
