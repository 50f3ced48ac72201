package org.rootscan.tools.disassembler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Note;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.Section;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.image.Symbol;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Instruction;

/**
 * Writes an image as one source file. Assembled for the same machine, that gives the same image.
 */
public final class Disassembler {
  private static final String INDENT = "        ";
  private static final int BYTES_IN_LINE = 16;
  private static final int SHORTEST_STRING = 3;
  private static final int LONGEST_STRING = 64;

  private final Image image;
  private final InstructionText instructions;
  private final StringBuilder out = new StringBuilder();

  /** For the section being written: the lines that go before the bytes at each address. */
  private final TreeMap<Long, List<String>> marks = new TreeMap<>();

  private @Nullable SourcePosition position;
  private List<Note.Inlined> inlined = List.of();

  private Disassembler(Image image) {
    this.image = image;
    instructions = new InstructionText(image);
  }

  public static String disassemble(Image image) {
    return new Disassembler(image).all();
  }

  private String all() {
    out.append("; assemble with -m ").append(image.machine().name()).append('\n');
    directive(".machine " + quoted(image.machine().name().getBytes(UTF_8)));
    image.imports().forEach(name -> directive(".extern " + name));
    List<String> files = image.lines().files();
    for (int i = 0; i < files.size(); i++) {
      directive(".file " + (i + 1) + " " + quoted(files.get(i).getBytes(UTF_8)));
    }
    for (SectionKind kind : SectionKind.values()) {
      marks.clear();
      markLabels(kind);
      Section section = image.section(kind);
      if (section.size() > 0 || !marks.isEmpty()) {
        out.append('\n');
        directive(kind.directive());
        write(kind, section);
      }
    }
    return out.toString();
  }

  private void markLabels(SectionKind kind) {
    Set<String> functions = new HashSet<>();
    if (kind == SectionKind.TEXT) {
      for (Routine routine : image.routines()) {
        functions.add(routine.name());
        mark(routine.start(), ".func " + routine.name());
        routine
            .slots()
            .forEach(
                slot ->
                    mark(routine.start(), INDENT + ".local " + slot.name() + ", " + slot.size()));
        mark(routine.end(), ".endfunc");
      }
      markBranchTargets();
    }
    for (Symbol symbol : image.symbols()) {
      if (symbol.section() == kind && !functions.contains(symbol.name())) {
        mark(symbol.address(), symbol.name() + ":");
      }
    }
  }

  private void markBranchTargets() {
    Section text = image.section(SectionKind.TEXT);
    for (long at = text.address(); at < text.end(); at += Instruction.SIZE) {
      Instruction in = image.instructionAt(at);
      if (in != null && (in.isDirect() || in.opcode().form() == Form.BRANCH)) {
        long target = in.isDirect() ? in.immediate() : in.branchTarget(at);
        String label = ".L" + (target - text.address()) / Instruction.SIZE;
        if (target >= text.address() && target <= text.end() && instructions.name(target, label)) {
          mark(target, label + ":");
        }
      }
    }
  }

  private void mark(long address, String line) {
    marks.computeIfAbsent(address, unused -> new ArrayList<>()).add(line);
  }

  private void write(SectionKind kind, Section section) {
    long at = section.address();
    while (true) {
      marks.getOrDefault(at, List.of()).forEach(line -> out.append(line).append('\n'));
      if (at == section.end()) {
        return;
      }
      Long next = marks.higherKey(at);
      long limit = next == null ? section.end() : next;
      if (kind == SectionKind.BSS) {
        directive(".space " + (limit - at));
        at = limit;
      } else if (kind == SectionKind.TEXT) {
        at = code(section, at, Math.min(limit, (at | (Instruction.SIZE - 1)) + 1));
      } else {
        at = data(section, at, limit);
      }
    }
  }

  private long code(Section text, long at, long limit) {
    Instruction in = limit - at == Instruction.SIZE ? image.instructionAt(at) : null;
    if (in == null) {
      return data(text, at, limit);
    }
    SourcePosition here = requireNonNull(image.lineEntryAt(at));
    Note note = image.noteOf(at);
    if (!here.equals(position) || !note.inlined().equals(inlined)) {
      position = here;
      inlined = note.inlined();
      directive(".loc    " + numbered(here));
      inlined.forEach(
          call ->
              directive(
                  ".inline "
                      + quoted(call.function().getBytes(UTF_8))
                      + ", "
                      + numbered(call.call())));
    }
    if (!note.variable().isEmpty()) {
      directive(".var    " + quoted(note.variable().getBytes(UTF_8)));
    }
    directive(instructions.of(in, at));
    return limit;
  }

  /** Writes one line of zeros, text or bytes, and returns the address after it. */
  private long data(Section section, long at, long limit) {
    byte[] bytes = section.bytes();
    int from = (int) (at - section.address());
    int to = (int) (limit - section.address());
    int zeros = run(bytes, from, to, b -> b == 0);
    int letters =
        run(
            bytes,
            from,
            Math.min(to, from + LONGEST_STRING),
            b -> b == '\n' || (b >= ' ' && b <= '~'));
    if (zeros >= Long.BYTES) {
      directive(".space " + zeros);
      return at + zeros;
    }
    if (letters >= SHORTEST_STRING) {
      boolean terminated = from + letters < to && bytes[from + letters] == 0;
      directive(
          (terminated ? ".asciz " : ".ascii ")
              + quoted(Arrays.copyOfRange(bytes, from, from + letters)));
      return at + letters + (terminated ? 1 : 0);
    }
    int count = Math.min(to - from, BYTES_IN_LINE);
    directive(
        ".byte "
            + HexFormat.ofDelimiter(", ").withPrefix("0x").formatHex(bytes, from, from + count));
    return at + count;
  }

  private static int run(byte[] bytes, int from, int to, IntPredicate belongs) {
    int end = from;
    while (end < to && belongs.test(bytes[end])) {
      end++;
    }
    return end - from;
  }

  private String numbered(SourcePosition place) {
    return (image.lines().files().indexOf(place.file()) + 1) + " " + place.line();
  }

  /** Bytes as a string that the assembler reads back. */
  public static String quoted(byte[] bytes) {
    StringBuilder text = new StringBuilder("\"");
    for (byte b : bytes) {
      if (b == '\n') {
        text.append("\\n");
      } else if (b < ' ' || b > '~') {
        text.append("\\x").append(HexFormat.of().toHexDigits(b));
      } else {
        text.append(b == '"' || b == '\\' ? "\\" : "").append((char) b);
      }
    }
    return text.append('"').toString();
  }

  private void directive(String line) {
    out.append(INDENT).append(line).append('\n');
  }
}
