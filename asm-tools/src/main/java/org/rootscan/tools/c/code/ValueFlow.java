package org.rootscan.tools.c.code;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;

/**
 * Follows variables through a function's registers and spill slots. A place holds a variable only
 * if it does so on every path, so one that has been reused is never believed.
 */
public final class ValueFlow {
  /** What a word has to do with a variable. */
  public enum Role {
    VALUE,
    ADDRESS,
    ADDRESS_OF_ADDRESS
  }

  /** Some bytes of a variable, and what is to be added to the word that stands for them. */
  public record Part(String variable, long from, long to, long offset, Role role) {
    boolean overlaps(Part other) {
      return variable.equals(other.variable) && from < other.to && other.from < to;
    }
  }

  /** Gives a part a word with no offset, or with null takes its value away. */
  public record Binding(Part part, @Nullable Word word) {}

  /** Says what a debug note means. */
  public interface NoteReader {
    List<Binding> read(String note, Function<String, List<Word>> locals);
  }

  /**
   * A physical register, a spill slot, or a word that needs neither.
   *
   * @param register 0 for none
   * @param spill empty for none
   */
  public record Home(int register, String spill, boolean real, Word fixed) {
    static Home physical(int register) {
      return new Home(register, "", register >= Registers.F0, Word.ZERO);
    }
  }

  /** A home holds a part of a variable, or if that is null the value of a register. */
  public record Fact(@Nullable Part part, int register, Home home) {}

  private final Placement placement;
  private final List<Step> steps;
  private final IdentityHashMap<Step, List<List<Binding>>> notes = new IdentityHashMap<>();
  private final IdentityHashMap<Step, Integer> indexes = new IdentityHashMap<>();
  private final BitSet kept = new BitSet();
  private final Map<String, Integer> labels = new HashMap<>();

  /** What is known at the first step, and at each label that can be reached. */
  private final Map<Integer, Set<Fact>> known = new HashMap<>();

  private final TreeSet<Integer> pending = new TreeSet<>();

  /** Every binding of a function, in the order of its code. */
  public static List<Binding> bindings(Placement placement, NoteReader reader) {
    return placement.body.remarks.stream()
        .flatMap(remark -> reader.read(remark.text(), remark.locals()).stream())
        .toList();
  }

  public ValueFlow(Placement placement, NoteReader reader) {
    this.placement = placement;
    steps = placement.planned;
    for (Body.Remark remark : placement.body.remarks) {
      notes
          .computeIfAbsent(remark.after(), unused -> new ArrayList<>())
          .add(reader.read(remark.text(), remark.locals()));
    }
    for (int i = 0; i < steps.size(); i++) {
      indexes.put(steps.get(i), i);
      if (steps.get(i).opcode() == null) {
        labels.put(steps.get(i).label(), i);
      }
    }
    placement.body.steps.forEach(step -> kept.set(indexOf(step)));
    reach(0, onEntry());
    while (!pending.isEmpty()) {
      follow(Objects.requireNonNull(pending.pollFirst()));
    }
  }

  /** Where variables are just before an instruction. */
  public List<Fact> before(int instruction) {
    int end = indexOf(placement.stepOf(instruction));
    int start = end;
    while (start > 0 && steps.get(start).opcode() != null) {
      start--;
    }
    Set<Fact> facts = new LinkedHashSet<>(known.getOrDefault(start, Set.of()));
    for (int i = start; i < end; i++) {
      apply(i, facts);
    }
    return facts.stream().filter(fact -> fact.part() != null).toList();
  }

  private int indexOf(Step step) {
    return Objects.requireNonNull(indexes.get(step));
  }

  /**
   * Without windows, {@code enter} copies the arguments, and so leaves them where they were too.
   */
  private Set<Fact> onEntry() {
    Set<Fact> facts = new LinkedHashSet<>();
    for (int register = Register.G1; register < Registers.FIRST_VIRTUAL; register++) {
      facts.add(new Fact(null, register, Home.physical(register)));
    }
    if (placement.body.machine().registers() == MachineSpec.Registers.FLAT) {
      for (int i = 0; i < Register.ARGUMENTS; i++) {
        facts.add(new Fact(null, Register.I0 + i, Home.physical(Register.O0 + i)));
      }
    }
    return facts;
  }

  private void follow(int start) {
    Set<Fact> facts = new LinkedHashSet<>(known.getOrDefault(start, Set.of()));
    for (int i = start; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (step.opcode() == null && i != start) {
        reach(i, facts);
        return;
      }
      apply(i, facts);
      if (step.opcode() != null) {
        boolean computed = step.opcode() == Opcode.JMP && step.label().isEmpty();
        (computed ? placement.body.computedTargets : Set.of(step.label()))
            .stream().map(labels::get).filter(Objects::nonNull).forEach(to -> reach(to, facts));
      }
      if (!step.fallsThrough()) {
        return;
      }
    }
  }

  private void reach(int index, Set<Fact> facts) {
    Set<Fact> before = known.get(index);
    if (before == null) {
      known.put(index, new LinkedHashSet<>(facts));
    }
    if (before == null || before.retainAll(facts)) {
      pending.add(index);
    }
  }

  private void apply(int index, Set<Fact> facts) {
    Step step = steps.get(index);
    if (step.opcode() == Opcode.CALL) {
      call(step, facts);
    } else if (step.result() != 0) {
      write(step, kept.get(index), facts);
    }
    for (List<Binding> note : notes.getOrDefault(step, List.of())) {
      for (Binding binding : note) {
        facts.removeIf(fact -> fact.part() != null && fact.part().overlaps(binding.part()));
      }
      for (Binding binding : note) {
        Word word = binding.word();
        if (word != null) {
          (word.register() == 0
                  ? List.of(new Home(0, "", false, word))
                  : homesOf(word.register(), facts))
              .forEach(home -> facts.add(new Fact(binding.part(), 0, home)));
        }
      }
    }
  }

  /** When setjmp returns again, any place but its own slots may have been reused. */
  private static void call(Step step, Set<Fact> facts) {
    facts.removeIf(
        fact ->
            isClobbered(fact.home().register())
                || (fact.part() == null && isClobbered(fact.register()))
                || (step.returnsTwice() && !fact.home().spill().startsWith("$kept")));
    for (int register = Register.G1; register < Registers.FIRST_VIRTUAL; register++) {
      if (isClobbered(register)) {
        facts.add(new Fact(null, register, Home.physical(register)));
      }
    }
  }

  private static boolean isClobbered(int register) {
    return !Registers.isVirtual(register) && (Registers.CLOBBERED >>> register & 1) != 0;
  }

  /** A copy that was dropped writes nothing, but its value is still wherever its source is. */
  private void write(Step step, boolean performed, Set<Fact> facts) {
    int result = step.result();
    List<Home> homes =
        new ArrayList<>(
            step.isCopy() ? homesOf(step.operands().get(0).register(), facts) : List.of());
    if (performed) {
      Home target = homeOf(result);
      Home source = step.isCopy() ? homeOf(step.operands().get(0).register()) : null;
      List<Fact> copied =
          facts.stream()
              .filter(fact -> fact.home().equals(source))
              .map(fact -> new Fact(fact.part(), fact.register(), target))
              .toList();
      facts.removeIf(fact -> fact.home().equals(target));
      facts.addAll(copied);
      homes.add(target);
    }
    facts.removeIf(fact -> fact.register() == result);
    homes.forEach(home -> facts.add(new Fact(null, result, home)));
  }

  private static List<Home> homesOf(int register, Set<Fact> facts) {
    return facts.stream().filter(fact -> fact.register() == register).map(Fact::home).toList();
  }

  private Home homeOf(int register) {
    if (!Registers.isVirtual(register)) {
      return Home.physical(register);
    }
    Web web = placement.allocation.webOf(register);
    return new Home(web.register, web.slot, web.real, Word.ZERO);
  }
}
