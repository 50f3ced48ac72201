package org.rootscan.tools.debugger.value;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.run.Exports;
import org.rootscan.tools.symbols.CType;
import org.rootscan.tools.symbols.Scope;
import org.rootscan.tools.symbols.Symbols;
import org.rootscan.tools.symbols.Variable;
import org.rootscan.vm.config.Spelling;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.image.Symbol;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.Machine;

/** What names stand for in one frame: variables or slots, then globals, registers and constants. */
public final class FrameNames {
  private final Machine machine;
  private final Frame frame;
  private final Target target;
  private final VariableReader reader;

  /** Null if the program has no C. */
  private final @Nullable Scope scope;

  /** Whether the frame's own function has debug information. */
  private final boolean described;

  private final boolean inPrologue;
  private boolean usedLocal;

  /** Takes a backtrace that ends with the frame. */
  public FrameNames(Machine machine, Symbols symbols, List<Frame> frames) {
    this.machine = machine;
    frame = frames.get(frames.size() - 1);
    target = new Target(machine);
    FrameRegisters registers = new FrameRegisters(machine, frames);
    reader = new VariableReader(target, registers, frame.fp());
    Scope own = symbols.scopeAt(frame.pc(), registers.outward());
    described = own != null;
    scope = described ? own : symbols.globals();
    inPrologue = frame.pc() < symbols.bodyOf(frame.pc());
  }

  public Value evaluate(String text) {
    return new Expression(text, this, target).evaluate();
  }

  /** Refuses a condition that has no meaning here, without reading any value. */
  public void check(String condition) {
    target.skip(1);
    try {
      isTrue(condition);
    } finally {
      target.skip(-1);
    }
  }

  public boolean isTrue(String condition) {
    return new Operators(target).isTrue(evaluate(condition));
  }

  /** The value of an integer or a pointer. */
  public long word(String text) {
    return new Operators(target).wordOf(evaluate(text));
  }

  /** The memory that the user means: a struct or a global of assembly stands for its address. */
  public long pointedAt(String text) {
    Operators operators = new Operators(target);
    Value value = evaluate(text);
    return operators.wordOf(
        Target.isLabel(value.type()) || value.type().bare() instanceof CType.Composite
            ? operators.addressOf(value)
            : value);
  }

  /** Whether the frame has C's variables, and not slots. */
  public boolean isDescribed() {
    return described;
  }

  /** Whether any expression so far has named one of the frame's own variables or slots. */
  public boolean hasUsedLocal() {
    return usedLocal;
  }

  /** Whether constants have C's types. */
  boolean isC() {
    return described || (scope != null && frame.runtime());
  }

  public List<Map.Entry<String, Value>> arguments() {
    return scope == null ? List.of() : valuesOf(scope.arguments(), scope);
  }

  /** The variables of C, or the slots of assembly. */
  public List<Map.Entry<String, Value>> locals() {
    return described && scope != null
        ? valuesOf(scope.locals(), scope)
        : slots().stream()
            .map(slot -> Map.entry(Symbol.shown(slot.name()), valueOf(slot)))
            .toList();
  }

  private List<Map.Entry<String, Value>> valuesOf(List<Variable> variables, Scope in) {
    return variables.stream().map(each -> Map.entry(each.name(), valueOf(each, in))).toList();
  }

  /** What can be named, for completion and suggestions. */
  public List<String> names() {
    return Stream.concat(
            variables().map(Variable::name),
            Stream.concat(
                    slots().stream().map(Routine.Slot::name),
                    machine.image().symbols().stream().map(Symbol::name))
                .map(Symbol::shown))
        .toList();
  }

  boolean has(String name) {
    return variables().anyMatch(variable -> variable.name().equals(name))
        || (!isC() && names().contains(name));
  }

  /** Whether a name with dots is one of assembly, and not a variable with its members. */
  boolean isLabel(String name) {
    String first = name.substring(0, name.indexOf('.'));
    return !(scope != null
            && (first.isEmpty() || has(first) || scope.global(first) != null)
            && isC())
        && names().contains(name);
  }

  @Nullable CType type(String name) {
    return scope == null ? null : scope.type(name);
  }

  Value valueOf(String name) {
    Optional<Variable> local = variables().filter(each -> each.name().equals(name)).findFirst();
    if (scope != null && local.isPresent()) {
      usedLocal = true;
      return valueOf(local.get(), scope);
    }
    for (Routine.Slot slot : slots()) {
      if (Symbol.shown(slot.name()).equals(name)) {
        usedLocal = true;
        return valueOf(slot);
      }
    }
    Variable global = scope == null || name.startsWith("$") ? null : scope.global(name);
    if (scope != null && global != null) {
      return reader.read(global, scope);
    }
    for (Symbol symbol : machine.image().symbols()) {
      if (Symbol.shown(symbol.name()).equals(name)) {
        return symbol.section() == SectionKind.TEXT
            ? target.word(symbol.address())
            : valueOf(symbol);
      }
    }
    return builtIn(name);
  }

  /** In C a register needs its {@code $}, lest a variable that is out of scope be taken for one. */
  private Value builtIn(String name) {
    String register = name.startsWith("$") ? name.substring(1) : isC() ? "" : name;
    if (register.equals("pc")) {
      return target.word(machine.cpu().pc);
    } else if (Register.parse(register) >= 0) {
      return target.word(machine.cpu().get(Register.parse(register)));
    } else if (Register.parseFloat(register) >= 0) {
      return target.real(Target.DOUBLE, machine.cpu().floats[Register.parseFloat(register)]);
    } else if (isC() && name.equals("NULL")) {
      return target.integer(target.pointerTo(CType.Basic.VOID), 0);
    }
    Long constant = Exports.libcAndRuby().constants(machine.spec()).get(name);
    if (constant == null) {
      throw new UsageException(
          (isC()
                  ? "there is no '" + name + "' in this scope"
                  : "'" + name + "' is not a register, a label or a slot of this frame")
              + Spelling.suggest(name, names())
              + hint());
    }
    return target.word(constant);
  }

  private String hint() {
    if (described || frame.position() == null) {
      return frame.runtime() && isC() ? " (this frame is the runtime's; try 'up')" : "";
    } else if (frame.fp() == 0) {
      return " (this function has no frame open here; if it has just been entered, try 'next')";
    }
    return frame.position().file().endsWith(".c")
        ? " (an image has only the variables with frame slots; debug the source to see the rest)"
        : "";
  }

  private Stream<Variable> variables() {
    return scope == null
        ? Stream.of()
        : Stream.concat(scope.locals().stream(), scope.arguments().stream());
  }

  private Value valueOf(Variable variable, Scope in) {
    Value value = reader.read(variable, in);
    if (inPrologue && value.isOptimisedOut() && !target.isSkipping()) {
      throw new UsageException(
          "the function has yet to open its frame and store its arguments; try 'step'");
    }
    return value;
  }

  private List<Routine.Slot> slots() {
    Routine routine = machine.image().routineAt(frame.pc());
    return routine == null || described || (frame.fp() == 0 && !target.isSkipping())
        ? List.of()
        : routine.slots();
  }

  /** A slot that is not the size of a number stands for its address. */
  private Value valueOf(Routine.Slot slot) {
    long address = frame.fp() + slot.offset();
    if (slot.size() <= target.wordSize() && Long.bitCount(slot.size()) == 1) {
      return Value.at(Target.untyped(slot.size()), address);
    }
    Value word = target.word(address);
    return new Value(word.type(), OptionalLong.of(address), word.bytes(), new BitSet());
  }

  /** A global that the next symbol follows closely is taken to be that small. */
  private Value valueOf(Symbol symbol) {
    long end =
        machine.image().symbols().stream()
            .mapToLong(Symbol::address)
            .filter(address -> address > symbol.address())
            .min()
            .orElse(Long.MAX_VALUE);
    long room = Math.min(end, machine.image().section(symbol.section()).end()) - symbol.address();
    return Value.at(
        Target.label(Long.highestOneBit(Math.max(1, Math.min(room, target.wordSize())))),
        symbol.address());
  }
}
