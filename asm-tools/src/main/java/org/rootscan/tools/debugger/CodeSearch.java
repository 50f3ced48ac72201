package org.rootscan.tools.debugger;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.symbols.Symbols;
import org.rootscan.vm.config.Spelling;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Note;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.Section;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.image.Symbol;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Backtrace;

/** Finds the instructions that a line or a name stands for. Optimised code may have several. */
final class CodeSearch {
  private CodeSearch() {}

  /**
   * Where the first line from this one on that has code is entered, in each function and each
   * inlined copy.
   */
  static Set<Long> line(Image image, String file, int line) {
    String known =
        image.lines().files().stream()
            .filter(name -> name.equals(file) || name.endsWith("/" + file))
            .findFirst()
            .orElseThrow(() -> Spelling.unknown("file", file, image.lines().files()));
    IntUnaryOperator lineAt =
        index ->
            image.lines().lineAt(index) != 0
                    && image.lines().files().get(image.lines().fileAt(index)).equals(known)
                ? image.lines().lineAt(index)
                : 0;
    int found =
        IntStream.range(0, image.lines().size())
            .map(lineAt)
            .filter(each -> each >= Math.max(line, 1))
            .min()
            .orElseThrow(
                () -> new UsageException(known + " has no code at line " + line + " or after it"));
    return firstOfEachCopy(
        image,
        address -> new SourcePosition(known, found).equals(image.positionOf(address)),
        address -> image.noteOf(address).inlined());
  }

  /** A function is entered once its frame is open, so that its arguments and slots can be seen. */
  static Set<Long> named(Image image, Symbols symbols, String name) {
    ToIntFunction<Long> level =
        address ->
            image.noteOf(address).inlined().stream()
                .map(Note.Inlined::function)
                .toList()
                .indexOf(name);
    Set<Long> addresses =
        firstOfEachCopy(
            image,
            address -> level.applyAsInt(address) >= 0,
            address ->
                image.noteOf(address).inlined().stream().skip(level.applyAsInt(address)).toList());
    List<String> known = new ArrayList<>(image.imports());
    for (Symbol symbol : image.symbols()) {
      known.add(Symbol.shown(symbol.name()));
      if (symbol.section() == SectionKind.TEXT
          && symbol.name().startsWith(name)
          && (symbol.name().equals(name) || image.sourceName(symbol.name()).equals(name))) {
        long body = symbols.bodyOf(symbol.address());
        addresses.add(body != 0 ? body : afterPrologue(image, symbol.address()));
      }
    }
    if (image.imports().contains(name)) {
      addresses.add(
          Image.cellAddress(image.machine(), image.imports().indexOf(name) + 1) + Instruction.SIZE);
    }
    if (addresses.isEmpty()) {
      throw new UsageException(
          "the program has no function or label '" + name + "'" + Spelling.suggest(name, known));
    }
    return addresses;
  }

  /**
   * Without debug information, the prologue is the enter and the stores of arguments on its line.
   */
  private static long afterPrologue(Image image, long start) {
    Instruction first = image.instructionAt(start);
    if (first == null || first.opcode() != Opcode.ENTER) {
      return start;
    }
    long at = start + Instruction.SIZE;
    while (storesArgument(image.instructionAt(at))
        && Objects.equals(image.positionOf(at), image.positionOf(start))) {
      at += Instruction.SIZE;
    }
    return at;
  }

  private static boolean storesArgument(@Nullable Instruction in) {
    return in != null
        && in.b() == Register.FP
        && (in.opcode().form() == Form.FLOAT_STORE
            || (in.opcode().form() == Form.STORE && in.a() >= Register.I0));
  }

  private static Set<Long> firstOfEachCopy(
      Image image, LongPredicate wanted, LongFunction<List<Note.Inlined>> copy) {
    Map<List<Object>, Long> first = new HashMap<>();
    Section text = image.section(SectionKind.TEXT);
    for (long at = text.address(); at < text.end(); at += Instruction.SIZE) {
      if (wanted.test(at)) {
        Routine routine = image.routineAt(at);
        first.putIfAbsent(
            List.of(
                routine != null ? routine.start() : Backtrace.functionName(image, at),
                copy.apply(at)),
            at);
      }
    }
    return new HashSet<>(first.values());
  }
}
