package org.rootscan.vm.translator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.machine.Code;

/**
 * What the interpreter has seen of one function, and from that, where its regions start and how far
 * they go. Code that is in no function counts as one, up to the next.
 *
 * <p>A region holds only what has run, so a program that changes its ways keeps falling out of it.
 * The function is then interpreted and translated afresh, less readily each time.
 */
final class FunctionProfile {
  /** A small function is translated whole, since HotSpot leaves out what never runs. */
  private static final int SMALL = 25;

  /** A loop is entered at an outer header that is reached at least once in so many turns. */
  private static final int RAREST_ENTRY = 100;

  private static final int PATIENCE = 4;

  final int start;
  final int end;

  private final Code code;
  private final Scope whole = new Scope(this, null, 0);
  private final int[] visits;

  /** From each place; 0 until it is asked for. */
  private final int[] runLengths;

  private final int[] @Nullable [] successors;
  private final List<Integer> roots = new ArrayList<>();

  /** For each jump through a register, where it has led in this function. */
  private final Map<Integer, BitSet> jumps = new HashMap<>();

  private @Nullable FlowGraph graph;

  private long escapes;
  private long mostEscapes;

  /** It is first translated again after so many escapes. */
  FunctionProfile(Code code, int start, int end, int mostEscapes) {
    this.mostEscapes = mostEscapes;
    this.code = code;
    this.start = start;
    this.end = end;
    visits = new int[end - start];
    runLengths = new int[end - start];
    successors = new int[end - start][];
    roots.add(start);
  }

  boolean contains(int place) {
    return place >= start && place < end;
  }

  boolean isSmall() {
    return end - start <= SMALL;
  }

  boolean hasBeenCalled() {
    return visitsOf(start) > 0;
  }

  /** The interpreter has run from a place up to another, and that has led to a third. */
  void ran(int first, int last, int next) {
    visits[first - start]++;
    Instruction in = Step.instructionAt(code, last);
    if (in != null && in.opcode() == Opcode.JMP && !in.isDirect()) {
      jumped(last, next);
    }
  }

  /** The jump through a register at one of its places has led to another place. */
  void jumped(int from, int to) {
    if (contains(to)) {
      BitSet targets = jumps.computeIfAbsent(from, unused -> new BitSet());
      if (!targets.get(to - start)) {
        targets.set(to - start);
        successors[from - start] = null;
        graph = null;
      }
    }
  }

  /**
   * One of its regions has left for another place in it. Returns true if its regions should be
   * dropped.
   */
  boolean escaped() {
    if (++escapes < mostEscapes) {
      return false;
    }
    escapes = 0;
    mostEscapes *= PATIENCE;

    roots.retainAll(List.of(start));
    graph = null;
    Arrays.setAll(visits, i -> Math.min(1, visits[i]));
    return true;
  }

  /**
   * Where to translate from when a place is hot: the outermost loop around it that turns often
   * enough, or the function's start.
   */
  int entryFor(int hot) {
    FlowGraph flow = graphWith(hot);
    int entry = hot;
    for (int place = flow.dominatorOf(hot); place != Step.NONE; place = flow.dominatorOf(place)) {
      if ((place == start || flow.isLoopHeader(place))
          && (long) (visitsOf(place) - 1) * RAREST_ENTRY >= visitsOf(hot)) {
        entry = place;
      }
    }
    return entry;
  }

  /**
   * Up to so many places for a region, the most visited first, each with about how often it ran.
   * All are dominated by the entry, so that loops are properly nested: C2 allocates registers very
   * badly for a nest that is entered in the middle.
   */
  Map<Integer, Integer> choose(int entry, int most, boolean evenUnvisited) {
    record Candidate(int place, int visits) {}
    FlowGraph flow = graphWith(entry);
    Map<Integer, Integer> chosen = new LinkedHashMap<>();
    Queue<Candidate> pending =
        new PriorityQueue<>(
            (a, b) -> a.visits() != b.visits() ? b.visits() - a.visits() : a.place() - b.place());
    pending.add(new Candidate(entry, Math.max(1, visitsOf(entry))));
    while (!pending.isEmpty() && chosen.size() < most) {
      Candidate next = pending.remove();
      if (!chosen.containsKey(next.place()) && (next.visits() > 0 || evenUnvisited)) {
        chosen.put(next.place(), next.visits());
        for (int successor : successorsOf(next.place())) {
          if (flow.stillDominates(entry, successor)) {
            pending.add(
                new Candidate(
                    successor, endsRun(next.place()) ? visitsOf(successor) : next.visits()));
          }
        }
      }
    }
    return chosen;
  }

  /** Where the jump through a register at a place has led. */
  int[] targetsOf(int place) {
    BitSet targets = jumps.get(place);
    return targets == null ? new int[0] : targets.stream().map(index -> start + index).toArray();
  }

  /** The last of the instructions that must run one after another from a place. */
  int endOfRun(int place) {
    if (runLengths[place - start] == 0) {
      int last = place;
      while (last + 1 < end && !endsRun(last)) {
        last++;
      }
      runLengths[place - start] = last - place + 1;
    }
    return place + runLengths[place - start] - 1;
  }

  private boolean endsRun(int place) {
    Instruction in = Step.instructionAt(code, place);
    return in == null
        || !in.opcode().fallsThrough()
        || in.opcode() == Opcode.CALL
        || in.opcode() == Opcode.SYS
        || in.opcode().form() == Form.BRANCH;
  }

  private int visitsOf(int place) {
    return visits[place - start];
  }

  private int[] successorsOf(int place) {
    int[] known = successors[place - start];
    if (known == null) {
      known = findSuccessors(place);
      successors[place - start] = known;
    }
    return known;
  }

  private int[] findSuccessors(int place) {
    int[] all = new Step(code, whole, place, true, targetsOf(place)).successors();
    int count = 0;
    for (int successor : all) {
      if (contains(successor)) {
        all[count++] = successor;
      }
    }
    return Arrays.copyOf(all, count);
  }

  /** Code may also be entered by a call or a {@code longjmp}. */
  private FlowGraph graphWith(int place) {
    graph = graph != null ? graph : new FlowGraph(start, end, roots, this::successorsOf);
    if (!graph.reaches(place)) {
      roots.add(place);
      graph = new FlowGraph(start, end, roots, this::successorsOf);
    }
    return graph;
  }
}
