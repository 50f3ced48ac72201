package org.rootscan.tools.assembler.unit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rootscan.tools.assembler.syntax.Diagnostics;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.LineTable;
import org.rootscan.vm.image.Note;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.isa.Instruction;

/** What the source files have produced so far, waiting to be linked. */
public final class Output {
  final MachineSpec machine;
  final Map<SectionKind, SectionBuffer> sections = new EnumMap<>(SectionKind.class);
  final List<Scope> scopes = new ArrayList<>();
  final List<Fixup> fixups = new ArrayList<>();
  private final List<Initialiser> initialisers = new ArrayList<>();
  final List<FunctionBody> functions = new ArrayList<>();
  final Map<String, SourceFile> sources = new LinkedHashMap<>();
  final Diagnostics diagnostics;
  private final TreeMap<Integer, Note> notes = new TreeMap<>();

  private final Map<String, Integer> fileNumbers = new LinkedHashMap<>();
  private int[] fileOf = new int[64];
  private int[] lineOf = new int[64];

  public Output(MachineSpec machine, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    this.machine = machine;
    for (SectionKind kind : SectionKind.values()) {
      sections.put(kind, new SectionBuffer(kind, machine));
    }
  }

  public SectionBuffer section(SectionKind kind) {
    return requireNonNull(sections.get(kind));
  }

  /** Writes a value now if it is a plain number, and otherwise when it is known. */
  public void fill(Fixup fixup) {
    boolean target = fixup.kind() == Fixup.Kind.JUMP || fixup.kind() == Fixup.Kind.BRANCH;
    if (!target && fixup.value() instanceof Expr.Value value && value.section() == null) {
      fixup.apply(value.offset(), machine);
    } else {
      fixups.add(fixup);
    }
  }

  /** Records where the instruction at an offset in the text came from. */
  public void locate(int offset, SourcePosition position, Note note) {
    int index = offset / Instruction.SIZE;
    if (index >= lineOf.length) {
      fileOf = Arrays.copyOf(fileOf, 2 * index);
      lineOf = Arrays.copyOf(lineOf, 2 * index);
    }
    fileNumbers.putIfAbsent(position.file(), fileNumbers.size());
    fileOf[index] = requireNonNull(fileNumbers.get(position.file()));
    lineOf[index] = position.line();
    if (!note.equals(Note.NONE)) {
      note.inlined()
          .forEach(inlined -> fileNumbers.putIfAbsent(inlined.call().file(), fileNumbers.size()));
      notes.put(index, note);
    }
  }

  public LineTable lineTable() {
    int count = section(SectionKind.TEXT).finalSize() / Instruction.SIZE;
    return new LineTable(
        List.copyOf(fileNumbers.keySet()),
        Arrays.copyOf(fileOf, count),
        Arrays.copyOf(lineOf, count),
        notes);
  }

  public Diagnostics diagnostics() {
    return diagnostics;
  }

  public Map<String, SourceFile> sources() {
    return sources;
  }

  public MachineSpec machine() {
    return machine;
  }

  public List<FunctionBody> functions() {
    return functions;
  }

  public Map<SectionKind, SectionBuffer> sections() {
    return sections;
  }

  public List<Initialiser> initialisers() {
    return initialisers;
  }

  public List<Scope> scopes() {
    return scopes;
  }

  public List<Fixup> fixups() {
    return fixups;
  }
}
