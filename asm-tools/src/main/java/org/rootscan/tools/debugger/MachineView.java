package org.rootscan.tools.debugger;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.ruby.control.Control;
import org.rootscan.gc.ruby.control.Threads;
import org.rootscan.gc.run.InspectedProcess;
import org.rootscan.tools.debugger.value.Target;
import org.rootscan.tools.debugger.value.Value;
import org.rootscan.tools.debugger.value.ValueText;
import org.rootscan.tools.debugger.value.WordText;
import org.rootscan.tools.disassembler.Disassembler;
import org.rootscan.tools.disassembler.InstructionText;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.report.EndingReport;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.ShortestDecimal;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.WindowRing;

/** Shows a paused machine: its frames, registers, code and memory. It changes nothing. */
final class MachineView {
  private static final int MOST_FRAMES = 1_000_000;
  private static final int LINES_AROUND = 5;
  private static final int MOST_ITEMS = 10_000;
  private static final int LONGEST_STRING = 200;
  private static final Pattern FORMAT = Pattern.compile("(\\d{0,9})([xducsibhwg]*)");

  private final InspectedProcess process;
  private final Machine machine;
  private final Map<String, SourceFile> sources;

  MachineView(InspectedProcess process, Map<String, SourceFile> sources) {
    this.process = process;
    this.sources = sources;
    machine = process.machine();
  }

  /** Innermost first, without the runtime's frame that calls {@code main}. */
  List<Frame> frames(int limit) {
    List<Frame> frames = Backtrace.of(machine, Math.min(limit, MOST_FRAMES) + 1);
    boolean whole =
        frames.size() > 1 && frames.size() <= limit && frames.get(frames.size() - 1).runtime();
    return frames.subList(0, whole ? frames.size() - 1 : Math.min(limit, frames.size()));
  }

  String backtrace(int limit) {
    List<Frame> frames = frames(limit + 1);
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < Math.min(limit, frames.size()); i++) {
      out.append(String.format("#%-2d %s\n", i, title(frames.get(i))));
    }
    return out + (frames.size() > limit ? "(more frames follow; backtrace N shows N)\n" : "");
  }

  static String title(Frame frame) {
    return EndingReport.describe(new Ending.Call(frame.function(), frame.position(), 1));
  }

  /** A frame's line of source, or without that its instruction. */
  String line(Frame frame) {
    SourcePosition position = frame.position();
    return position != null && sources.containsKey(position.file())
        ? lines(position.file(), position.line(), position.line(), 0)
        : instructions(frame.pc(), 1);
  }

  String list(SourcePosition around, @Nullable SourcePosition current) {
    return lines(
        around.file(),
        Math.max(1, around.line() - LINES_AROUND),
        around.line() + LINES_AROUND,
        current != null && current.file().equals(around.file()) ? current.line() : 0);
  }

  private String lines(String name, int first, int last, int marked) {
    SourceFile file = sources.get(name);
    if (file == null) {
      throw new UsageException(
          "the text of " + name + " is not at hand; 'disassemble' shows the code");
    }
    List<String> lines = file.text().lines().skip(first - 1L).limit(last - first + 1L).toList();
    return String.join(
        "",
        IntStream.range(0, lines.size())
            .mapToObj(
                i ->
                    String.format(
                                "%-5s %s",
                                (first + i) + (first + i == marked ? ">" : ""),
                                Diagnostic.printable(lines.get(i)))
                            .stripTrailing()
                        + "\n")
            .toList());
  }

  String instructions(long from, long count) {
    InstructionText text = new InstructionText(machine.image());
    StringBuilder out = new StringBuilder();
    for (long at = from;
        at < from + Math.min(count, MOST_ITEMS) * Instruction.SIZE;
        at += Instruction.SIZE) {
      Instruction in = machine.code().find(at);
      out.append(at == machine.cpu().pc ? "=> " : "   ")
          .append(Quantity.hex(at))
          .append("  ")
          .append(in == null ? "(not an instruction)" : text.of(in, at))
          .append('\n');
    }
    return out.toString();
  }

  String registers() {
    Table table = new Table("llll");
    for (int register = Register.G1; register < Register.COUNT; register++) {
      if (Register.isNamed(register)) {
        table.row(
            Register.name(register),
            Quantity.hex(machine.cpu().get(register)),
            meaning(machine.cpu().get(register)));
      }
    }
    table.row("pc", Quantity.hex(machine.cpu().pc), meaning(machine.cpu().pc));
    for (int i = 0; i < Register.FLOAT_COUNT; i++) {
      if (Double.doubleToRawLongBits(machine.cpu().floats[i]) != 0) {
        table.row("f" + i, ShortestDecimal.of(machine.cpu().floats[i]));
      }
    }
    return table.render();
  }

  /** Each frame's window, and whether a scan of memory could see it. */
  String windows(int limit) {
    if (!(machine.registers() instanceof WindowRing ring)) {
      return "This machine has no register windows: a callee pushes the registers that it uses.\n";
    }
    List<Frame> open =
        Backtrace.of(machine, limit).stream().filter(frame -> frame.fp() != 0).toList();
    StringBuilder out =
        new StringBuilder(
            ring.resident() + " of " + machine.spec().windows() + " windows are in use.\n");
    long sp = machine.cpu().sp();
    int age = 0;
    for (int i = 0; i < open.size(); ) {
      // Inlined functions have no windows of their own.
      i = Math.min(open.size() - 1, i + machine.image().noteOf(open.get(i).pc()).inlined().size());
      long spilled = age < ring.resident() ? 0 : ring.spillAddress(age, sp);
      out.append(title(open.get(i)))
          .append(spilled == 0 ? ": in the register file" : ": spilled at " + Quantity.hex(spilled))
          .append('\n');
      StringJoiner values = new StringJoiner("  ", "    ", "\n").setEmptyValue("");
      for (int register = Register.L0; register < Register.FP; register++) {
        long value =
            spilled == 0
                ? machine.cpu().file[ring.locate(age, register)]
                : Target.load(
                    machine,
                    spilled + (long) (register - Register.L0) * machine.spec().wordSize(),
                    machine.spec().wordSize());
        if (value != 0) {
          values.add(Register.name(register) + "=" + Quantity.hex(value));
        }
      }
      out.append(values);
      sp = open.get(i).fp();
      age++;
      i++;
    }
    return out.toString();
  }

  String variables(List<Map.Entry<String, Value>> variables, String ifNone) {
    Table table = new Table("lll");
    ValueText text = new ValueText(process, "");
    for (Map.Entry<String, Value> variable : variables) {
      String shown;
      try {
        shown = text.within(variable.getValue());
      } catch (UsageException unreadable) {
        shown = "<error: " + unreadable.getMessage() + ">";
      }
      table.row(variable.getKey(), "=", shown);
    }
    return variables.isEmpty() ? ifNone + "\n" : table.render();
  }

  /** Each thread, and the innermost of its frames that is the program's. */
  String threads(Control control) {
    Table table = new Table("llll");
    int number = 0;
    for (Threads.Summary thread : control.threadSummaries()) {
      List<Frame> frames =
          thread.running()
              ? frames(Selection.MOST_RUNTIME_FRAMES)
              : Backtrace.ofSuspended(machine, thread.context(), Selection.MOST_RUNTIME_FRAMES);
      table.row(
          thread.running() ? "*" : "",
          "thread " + number++,
          thread.state(),
          frames.stream()
              .filter(frame -> !frame.runtime())
              .findFirst()
              .map(MachineView::title)
              .orElse("in the runtime"));
    }
    return table.render();
  }

  private String meaning(long word) {
    return new WordText(process).meaning(word);
  }

  /** As gdb's {@code x}, but the unit is a machine word unless it is given. */
  String examine(String format, long address) {
    Matcher parts = FORMAT.matcher(format);
    if (!parts.matches()) {
      throw new UsageException(
          "write x/NFU ADDRESS: a count, a format (x d u c s i) and a unit (b h w g), each"
              + " optional");
    }
    int count =
        Math.min(MOST_ITEMS, parts.group(1).isEmpty() ? 1 : Integer.parseInt(parts.group(1)));
    String letters = parts.group(2);
    if (letters.contains("i")) {
      return instructions(address, count);
    }
    int unit =
        IntStream.range(0, 4)
            .filter(i -> letters.indexOf("bhwg".charAt(i)) >= 0)
            .map(i -> 1 << i)
            .findFirst()
            .orElse(letters.contains("c") ? 1 : machine.spec().wordSize());
    Table table = new Table("lll");
    long at = address;
    for (int i = 0; i < count; i++) {
      if (letters.contains("s")) {
        byte[] text = stringAt(at);
        table.row(
            Quantity.hex(at) + ":",
            Disassembler.quoted(text) + (text.length == LONGEST_STRING ? "..." : ""));
        at += Math.min(text.length + 1, LONGEST_STRING);
      } else {
        long value = Target.load(machine, at, unit);
        table.row(
            Quantity.hex(at) + ":",
            formatted(letters, value, unit),
            unit == machine.spec().wordSize() ? meaning(value) : "");
        at += unit;
      }
    }
    return table.render();
  }

  private static String formatted(String letters, long value, int unit) {
    if (letters.contains("d")) {
      return String.valueOf(Arithmetic.signed(value, Long.SIZE - Byte.SIZE * unit));
    }
    return letters.contains("u")
        ? Long.toUnsignedString(value)
        : letters.contains("c")
            ? Disassembler.quoted(new byte[] {(byte) value})
            : "0x" + HexFormat.of().toHexDigits(value, 2 * unit);
  }

  private byte[] stringAt(long address) {
    int length = 0;
    while (length < LONGEST_STRING && Target.load(machine, address + length, 1) != 0) {
      length++;
    }
    return machine.memory().readBytes(address, length);
  }
}
