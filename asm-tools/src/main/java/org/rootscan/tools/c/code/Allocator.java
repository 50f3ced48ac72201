package org.rootscan.tools.c.code;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.isa.Opcode;

/**
 * Gives each virtual register a physical one or a spill slot, by colouring the graph of those that
 * are live together. Copies are merged away first, and the most used choose first.
 */
final class Allocator {
  private static final int DEEPEST_LOOP = 6;

  private record Copy(Web to, Web from, long weight) {}

  private final Body body;
  private final Web[] webs;
  private final List<Copy> copies = new ArrayList<>();

  /** The size of each, by its name. */
  private final Map<String, Integer> spillSlots = new LinkedHashMap<>();

  Allocator(Body body) {
    this.body = body;
    webs = new Web[body.registers()];
    for (int register = 0; register < webs.length; register++) {
      webs[register] = new Web(body.isReal(Word.in(register)));
      webs[register].variable = body.variables.getOrDefault(Word.in(register), "");
    }
    dropUnusedResults();
    LiveRanges.of(body).forEach(this::scanBackward);
    copies.sort(Comparator.comparingLong(Copy::weight).reversed());
    copies.forEach(copy -> copy.to().whole().tryToAbsorb(copy.from().whole()));
    Stream.of(webs)
        .skip(Registers.FIRST_VIRTUAL)
        .map(Web::whole)
        .distinct()
        .filter(web -> web.weight > 0)
        .sorted(Comparator.comparingLong((Web web) -> web.weight).reversed())
        .forEachOrdered(this::place);
  }

  Web webOf(int virtual) {
    return webs[virtual].whole();
  }

  Map<String, Integer> spillSlots() {
    return spillSlots;
  }

  /** An instruction whose result is never read must go, or it would keep its operands live. */
  private void dropUnusedResults() {
    int[] reads = new int[webs.length];
    body.steps.forEach(step -> step.operands().forEach(operand -> reads[operand.register()]++));
    List<Step> kept = new ArrayList<>();
    for (int i = body.steps.size() - 1; i >= 0; i--) {
      Step step = body.steps.get(i);
      if (step.isPure() && reads[step.result()] == 0) {
        step.operands().forEach(operand -> reads[operand.register()]--);
      } else {
        kept.add(step);
      }
    }
    Collections.reverse(kept);
    body.steps.clear();
    body.steps.addAll(kept);
  }

  private void scanBackward(LiveRanges.Run run) {
    Set<Integer> live = new HashSet<>(run.liveOut);
    long physical = 0;
    long weight = 1L << (3 * Math.min(run.depth, DEEPEST_LOOP));
    for (int i = run.to - 1; i >= run.from; i--) {
      Step step = body.steps.get(i);
      live.remove(step.result());
      if (step.opcode() == Opcode.CALL) {
        live.forEach(register -> crossCall(webs[register], step));
        physical &= ~Registers.CLOBBERED;
      } else if (step.result() != 0) {
        write(step, live, physical, weight);
        physical &= ~bit(step.result());
      }
      physical |= step.passed();
      for (Word operand : step.operands()) {
        physical |= bit(operand.register());
        if (Registers.isVirtual(operand.register())) {
          live.add(operand.register());
          webs[operand.register()].weight += weight;
        }
      }
    }
  }

  private static void crossCall(Web web, Step call) {
    web.forbidden |= Registers.CLOBBERED;
    web.crossesCall = true;
    web.crossesSetjmp |= call.returnsTwice();
  }

  /** What is written may not share a place with anything live, except what it is a copy of. */
  private void write(Step step, Set<Integer> live, long physical, long weight) {
    int source = step.isCopy() ? step.operands().get(0).register() : 0;
    Web written = webs[step.result()];
    boolean virtual = Registers.isVirtual(step.result());
    for (int other : live) {
      if (other != source && virtual) {
        written.conflictWith(webs[other]);
      } else if (other != source) {
        webs[other].forbidden |= bit(step.result());
      }
    }
    written.forbidden |= physical & ~bit(source);
    written.weight += weight;
    if (virtual && Registers.isVirtual(source)) {
      copies.add(new Copy(written, webs[source], weight));
    } else if (source != 0) {
      (virtual ? written : webs[source]).hints.add(virtual ? source : step.result());
    }
  }

  private void place(Web web) {
    long taken = web.forbidden;
    for (Web neighbour : web.neighbours) {
      taken |= bit(neighbour.register);
    }
    long unavailable = taken;
    List<Integer> usable = web.real ? Registers.FOR_REALS : Registers.FOR_WORDS;
    web.register =
        Stream.concat(web.hints.stream().filter(usable::contains), usable.stream())
            .filter(register -> (unavailable & bit(register)) == 0)
            .findFirst()
            .orElse(0);
    if (web.register == 0) {
      web.slot = spillSlot(web);
      spillSlots.put(web.slot, web.real || web.crossesSetjmp ? Double.BYTES : body.wordSize());
    }
  }

  /**
   * A slot that setjmp may come back to is never shared, and is not named as one that can be dead.
   */
  private String spillSlot(Web web) {
    if (web.crossesSetjmp) {
      return "$kept" + spillSlots.size();
    }
    Set<String> taken = new HashSet<>();
    web.neighbours.forEach(neighbour -> taken.add(neighbour.slot));
    String prefix = web.real ? "$real" : Routine.Slot.SPILL_PREFIX;
    int number = 0;
    while (taken.contains(prefix + number)) {
      number++;
    }
    return prefix + number;
  }

  private static long bit(int register) {
    return Registers.isVirtual(register) ? 0 : 1L << register;
  }
}
