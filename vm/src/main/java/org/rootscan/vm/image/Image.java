package org.rootscan.vm.image;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.isa.Instruction;

/**
 * A program, linked for one machine.
 *
 * <p>Memory starts with the linkage area: one cell for each imported name, which the loader fills.
 * The sections follow it.
 *
 * @param imports the runtime's names, sorted; import {@code n} lives in cell {@code n + 1}
 * @param symbols sorted by address
 * @param routines sorted by address
 */
public record Image(
    MachineSpec machine,
    long entry,
    List<String> imports,
    Map<SectionKind, Section> sections,
    List<Symbol> symbols,
    List<Routine> routines,
    LineTable lines) {

  public static final int CELL_SIZE = 8 * Instruction.SIZE;
  public static final int CELLS = 1024;

  /**
   * Every section starts at a multiple of this, so it is the most that {@code .align} can promise.
   */
  public static final int SECTION_ALIGNMENT = 4096;

  /** The table of the functions to call before {@code main}, in order. */
  public static final String CONSTRUCTORS = "__init_array";

  /** The table of the functions to call at exit, from the last. */
  public static final String DESTRUCTORS = "__fini_array";

  /** What the labels at the two ends of such a table add to its name. */
  public static final String TABLE_START = "_start";

  public static final String TABLE_END = "_end";

  /** The address of a cell of the linkage area. */
  public static long cellAddress(MachineSpec machine, int cell) {
    return machine.base() + (long) cell * CELL_SIZE;
  }

  /** The address of the first section. */
  public static long textAddress(MachineSpec machine) {
    return cellAddress(machine, CELLS);
  }

  /** Where a section starts if the one before it ends here. */
  public static long nextSection(long end) {
    return (end + SECTION_ALIGNMENT - 1) & -SECTION_ALIGNMENT;
  }

  public Section section(SectionKind kind) {
    return requireNonNull(sections.get(kind));
  }

  /** The line that an instruction came from; null if it has no source. */
  public @Nullable SourcePosition positionOf(long address) {
    SourcePosition entry = lineEntryAt(address);
    return entry == null || entry.file().equals(SourcePosition.NO_FILE) ? null : entry;
  }

  /** What the line table has for an address; null where the text holds data. */
  public @Nullable SourcePosition lineEntryAt(long address) {
    return lines.at(Math.floorDiv(address - textAddress(machine), Instruction.SIZE));
  }

  public Note noteOf(long address) {
    return lines.noteAt(Math.floorDiv(address - textAddress(machine), Instruction.SIZE));
  }

  /** The instruction that was written at an address; null where the text holds data. */
  public @Nullable Instruction instructionAt(long address) {
    Section text = section(SectionKind.TEXT);
    return lineEntryAt(address) == null || address % Instruction.SIZE != 0
        ? null
        : Instruction.decode(text.bytes(), (int) (address - text.address()), machine);
  }

  /** The function that holds an address. */
  public @Nullable Routine routineAt(long address) {
    int low = 0;
    int high = routines.size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      Routine routine = routines.get(middle);
      if (address < routine.start()) {
        high = middle - 1;
      } else if (address >= routine.end()) {
        low = middle + 1;
      } else {
        return routine;
      }
    }
    return null;
  }

  /** The address of a label; 0 if there is none such. */
  public long addressOf(String label) {
    for (Symbol symbol : symbols) {
      if (symbol.name().equals(label)) {
        return symbol.address();
      }
    }
    return 0;
  }

  /** The last label at or before an address. */
  public @Nullable Symbol symbolBefore(long address) {
    int low = 0;
    int high = symbols.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (symbols.get(middle).address() <= address) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low == 0 ? null : symbols.get(low - 1);
  }

  /** A label as its source had it, without the number that tells it from another file's. */
  public String sourceName(String label) {
    int dot = label.lastIndexOf('.');
    boolean numbered =
        dot > 0
            && label.substring(dot + 1).matches("\\d+")
            && symbols().stream().anyMatch(other -> other.name().equals(label.substring(0, dot)));
    return Symbol.shown(numbered ? label.substring(0, dot) : label);
  }
}
