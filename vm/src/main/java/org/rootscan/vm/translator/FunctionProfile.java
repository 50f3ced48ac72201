package org.rootscan.vm.translator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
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
  private static final int SMALL = 250;

  /** A loop is entered at an outer header that is reached at least once in so many turns. */
  private static final int RAREST_ENTRY = 100;

  private static final int LONGEST_WAIT = 5000;
  private static final int FIRST_ESCAPES = 1000;
  private static final int PATIENCE = 16;

  final int start;
  final int end;

  private final Code code;
  private final int[] visits;
  private final List<Integer> roots = new ArrayList<>();

  /** For each jump through a register, where it has led in this function. */
  private final Map<Integer, BitSet> jumps = new HashMap<>();

  private @Nullable FlowGraph graph;
  private int generation = 1;
  private long escapes;
  private long mostEscapes = FIRST_ESCAPES;

  FunctionProfile(Code code, int start, int end) {
    this.code = code;
    this.start = start;
    this.end = end;
    visits = new int[end - start];
    roots.add(start);
  }

  boolean contains(int place) {
    return place >= start && place < end;
  }

  /** How many visits make one of its places hot, if so many would in a small function. */
  int threshold(int usual) {
    return usual == 1 ? 1 : generation * Math.min(LONGEST_WAIT, usual + end - start);
  }

  /** The interpreter has run from a place up to another, and that has led to a third. */
  void ran(int first, int last, int next) {
    visits[first - start]++;
    Instruction in = last < code.size() ? code.at(last) : null;
    if (in != null && in.opcode() == Opcode.JMP && !in.isDirect() && contains(next)) {
      BitSet targets = jumps.computeIfAbsent(last, unused -> new BitSet());
      graph = targets.get(next - start) ? graph : null;
      targets.set(next - start);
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
    generation++;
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
   * Up to so many places for a region, the most visited first. All are dominated by the entry, so
   * that loops are properly nested: C2 allocates registers very badly for a nest that is entered in
   * the middle.
   */
  BitSet choose(int entry, int most, boolean evenUnvisited) {
    record Candidate(int place, int visits) {}
    FlowGraph flow = graphWith(entry);
    BitSet chosen = new BitSet();
    Queue<Candidate> pending =
        new PriorityQueue<>(
            (a, b) -> a.visits() != b.visits() ? b.visits() - a.visits() : a.place() - b.place());
    pending.add(new Candidate(entry, Math.max(1, visitsOf(entry))));
    for (int count = 0; !pending.isEmpty() && count < most; ) {
      Candidate next = pending.remove();
      if (!chosen.get(next.place())
          && (next.visits() > 0 || evenUnvisited || end - start <= SMALL)) {
        chosen.set(next.place());
        count++;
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
    int last = place;
    while (last + 1 < end && !endsRun(last)) {
      last++;
    }
    return last;
  }

  private boolean endsRun(int place) {
    Instruction in = place < code.size() ? code.at(place) : null;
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
    int[] all = new Step(code, place, true, targetsOf(place)).successors();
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
