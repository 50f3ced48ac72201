package org.rootscan.tools.c.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.code.Placement;
import org.rootscan.tools.c.code.Registers;
import org.rootscan.tools.c.code.ValueFlow;
import org.rootscan.tools.c.code.ValueFlow.Binding;
import org.rootscan.tools.c.code.ValueFlow.Home;
import org.rootscan.tools.c.code.ValueFlow.Part;
import org.rootscan.tools.c.code.ValueFlow.Role;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.Location;
import org.rootscan.tools.symbols.Variable.Piece;
import org.rootscan.tools.symbols.Variable.Source;
import org.rootscan.vm.image.Routine;

/** Where one function's variables are, at each of its instructions. */
final class FunctionSymbols {
  private final UnitSymbols unit;
  private final Routine routine;
  private final Placement placement;
  private final int body;

  /** Variables that keep one frame slot, and so can be seen even before their declarations. */
  private final Map<String, List<Piece>> fixed = new HashMap<>();

  private final Map<Integer, Map<String, List<Piece>>> byInstruction = new HashMap<>();
  private @Nullable ValueFlow flow;

  FunctionSymbols(UnitSymbols unit, Routine routine, Placement placement, Location declared) {
    this.unit = unit;
    this.routine = routine;
    this.placement = placement;
    int first = 0;
    while (first < placement.instructions() && placement.locationOf(first).equals(declared)) {
      first++;
    }
    body = first < placement.instructions() ? first : 1;
  }

  UnitSymbols unit() {
    return unit;
  }

  /** The first instruction after those that open the frame and store the arguments. */
  int body() {
    return body;
  }

  Location locationOf(int instruction) {
    return placement.locationOf(instruction);
  }

  /** Where a variable is before an instruction, given its {@link Notes#key}. */
  List<Piece> piecesOf(String key, int instruction) {
    List<Piece> pieces =
        byInstruction.computeIfAbsent(instruction, this::piecesAt).getOrDefault(key, List.of());
    return pieces.isEmpty() && instruction >= body ? fixed.getOrDefault(key, pieces) : pieces;
  }

  private Map<String, List<Piece>> piecesAt(int instruction) {
    flow = flow != null ? flow : follow();
    Map<String, List<Piece>> pieces = new HashMap<>();
    for (ValueFlow.Fact fact : flow.before(instruction)) {
      add(Objects.requireNonNull(fact.part()), fact.home(), pieces);
    }
    return pieces;
  }

  /** An address is cut wherever a note starts or ends, so that one member can leave memory. */
  private ValueFlow follow() {
    Notes notes = unit.notes();
    Map<String, TreeSet<Long>> cuts = new HashMap<>();
    for (Binding binding : ValueFlow.bindings(placement, notes)) {
      Part part = binding.part();
      cuts.computeIfAbsent(part.variable(), unused -> new TreeSet<>())
          .addAll(List.of(part.from(), part.to()));
    }
    return new ValueFlow(
        placement,
        (note, locals) -> {
          List<Binding> bindings = new ArrayList<>();
          for (Binding binding : notes.read(note, locals)) {
            Part part = binding.part();
            Word word = binding.word();
            if (word != null && word.inFrame() && Notes.declares(note)) {
              add(part, new Home(0, "", false, word), fixed);
            } else if (part.role() == Role.ADDRESS) {
              bindings.addAll(cut(binding, cuts.getOrDefault(part.variable(), new TreeSet<>())));
            } else {
              bindings.add(binding);
            }
          }
          return bindings;
        });
  }

  private static List<Binding> cut(Binding binding, NavigableSet<Long> cuts) {
    Part part = binding.part();
    List<Binding> bindings = new ArrayList<>();
    long from = part.from();
    for (long to : cuts.subSet(part.from(), false, part.to(), true)) {
      bindings.add(
          new Binding(
              new Part(part.variable(), from, to, part.offset(), part.role()), binding.word()));
      from = to;
    }
    return bindings;
  }

  private void add(Part part, Home home, Map<String, List<Piece>> pieces) {
    Word word = home.fixed();
    Source source;
    Long operand;
    if (home.register() != 0) {
      source = home.real() ? Source.REAL_REGISTER : Source.REGISTER;
      operand = (long) home.register() - (home.real() ? Registers.F0 : 0);
    } else if (!home.spill().isEmpty()) {
      source = home.real() ? Source.FRAME_REAL : Source.FRAME_WORD;
      operand = offsetOf(home.spill());
    } else if (word.inFrame()) {
      source = Source.FRAME_ADDRESS;
      operand = offsetOf(placement.slotName(word));
    } else {
      source = Source.CONSTANT;
      operand = word.name().isEmpty() ? Long.valueOf(0) : unit.addressOf(word.name());
    }
    if (operand != null) {
      pieces
          .computeIfAbsent(part.variable(), unused -> new ArrayList<>())
          .add(
              part.role() == Role.ADDRESS_OF_ADDRESS
                  ? new Piece(0, part.to(), Source.FRAME_WORD, operand + part.offset(), 0, true)
                  : new Piece(
                      part.from(),
                      part.to(),
                      source,
                      operand,
                      part.offset(),
                      part.role() == Role.ADDRESS));
    }
  }

  private @Nullable Long offsetOf(String name) {
    return routine.slots().stream()
        .filter(slot -> slot.name().equals(name))
        .map(Routine.Slot::offset)
        .findFirst()
        .orElse(null);
  }
}
