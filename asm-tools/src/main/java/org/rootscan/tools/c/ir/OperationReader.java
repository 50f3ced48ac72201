package org.rootscan.tools.c.ir;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads one instruction, or the operands of a definition. Flags that only license optimisations are
 * passed over.
 */
final class OperationReader {
  private static final Set<String> BINARY =
      Set.of(
          "add", "sub", "mul", "udiv", "sdiv", "urem", "srem", "shl", "lshr", "ashr", "and", "or",
          "xor", "fadd", "fsub", "fmul", "fdiv", "frem");
  private static final Set<String> CASTS =
      Set.of(
          "trunc",
          "zext",
          "sext",
          "fptrunc",
          "fpext",
          "fptoui",
          "fptosi",
          "uitofp",
          "sitofp",
          "ptrtoint",
          "inttoptr",
          "bitcast");
  private static final Set<String> OTHER_EXPRESSIONS =
      Set.of("getelementptr", "icmp", "fcmp", "select");
  private static final Set<String> ZEROS =
      Set.of("null", "undef", "poison", "zeroinitializer", "false");
  private static final Set<String> OTHER_VALUES = Set.of("true", "c", "asm", "blockaddress");
  private static final Pattern INTEGER = Pattern.compile("-?\\d{1,400}");
  private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d+\\.\\d*([eE][-+]?\\d+)?");

  private final Tokens in;
  private final TypeReader types;
  private final DebugInfo debug;

  OperationReader(Tokens in, TypeReader types, DebugInfo debug) {
    this.in = in;
    this.types = types;
    this.debug = debug;
  }

  Operation instruction() {
    String name = in.take();
    if (name.equals("tail") || name.equals("musttail") || name.equals("notail")) {
      name = in.take();
    }
    if (name.startsWith("#dbg_")) {
      in.expect("(");
      return debugNote(name);
    }
    return switch (name) {
      case "ret" ->
          in.accept("void")
              ? jump(name, List.of(), List.of())
              : jump(name, List.of(operand()), List.of());
      case "unreachable" -> jump(name, List.of(), List.of());
      case "br" ->
          in.sees("label")
              ? jump(name, List.of(), List.of(label()))
              : jump(name, List.of(operand()), List.of(nextLabel(), nextLabel()));
      case "switch" -> cases();
      case "indirectbr" -> {
        Operand target = operand();
        in.expect(",");
        in.expect("[");
        yield jump(name, List.of(target), in.list("]", this::label));
      }
      case "call" -> call();
      case "phi" -> phi();
      case "alloca" -> alloca();
      case "load" -> {
        Type type = flagsAndType();
        yield new Operation(name, type, List.of(nextOperand()), type, List.of(), alignment());
      }
      case "store" -> {
        Operand value = operand();
        yield new Operation(
            name,
            Type.Basic.VOID,
            List.of(value, nextOperand()),
            value.type(),
            List.of(),
            alignment());
      }
      case "va_arg" -> {
        Operand list = operand();
        in.expect(",");
        yield Operation.of(name, types.read(in), List.of(list), List.of());
      }
      case "fneg", "freeze" -> {
        Operand only = operand();
        yield Operation.of(name, only.type(), List.of(only), List.of());
      }
      case "extractvalue", "insertvalue" -> member(name);
      case "fence" -> Operation.of(name, Type.Basic.VOID, List.of(), List.of());
      case "atomicrmw", "cmpxchg" -> throw UnsupportedIr.unsupported("atomic operations");
      case "extractelement", "insertelement", "shufflevector" ->
          throw UnsupportedIr.unsupported("vectors");
      case "callbr" -> throw UnsupportedIr.unsupported("inline assembly");
      default -> computation(name, false);
    };
  }

  /**
   * The operations that can also be constants, which put their operands in parentheses and give
   * each its type.
   */
  private Operation computation(String name, boolean constant) {
    if (!isComputation(name)) {
      throw UnsupportedIr.unsupported("the instruction '" + name + "'");
    }
    String predicate = "";
    while (in.seesWord() && !TypeReader.startsType(in.peek())) {
      predicate = in.take();
    }
    if (constant) {
      in.expect("(");
    }
    if (name.equals("getelementptr")) {
      Type repeatable = types.read(in);
      List<Operand> operands = new ArrayList<>(List.of(nextOperand()));
      while (in.accept(",") && !in.peek().startsWith("!")) {
        operands.add(operand());
      }
      return new Operation(name, Type.Basic.POINTER, operands, repeatable, List.of(), 0);
    }
    Operand first = operand();
    if (CASTS.contains(name)) {
      in.expect("to");
      return Operation.of(name, types.read(in), List.of(first), List.of());
    }
    if (name.equals("select")) {
      Operand chosen = nextOperand();
      return Operation.of(
          name,
          chosen.type(),
          List.of(first, chosen, new Operand(chosen.type(), nextOperand().value())),
          List.of());
    }
    in.expect(",");
    Operand second = new Operand(first.type(), constant ? operand().value() : value());
    return Operation.of(
        name,
        BINARY.contains(name) ? first.type() : new Type.Int(1),
        List.of(first, second),
        List.of(predicate));
  }

  private static boolean isComputation(String name) {
    return BINARY.contains(name) || CASTS.contains(name) || OTHER_EXPRESSIONS.contains(name);
  }

  private static Operation jump(String name, List<Operand> operands, List<String> targets) {
    return Operation.of(name, Type.Basic.VOID, operands, targets);
  }

  private Operation cases() {
    List<Operand> operands = new ArrayList<>(List.of(operand()));
    List<String> targets = new ArrayList<>(List.of(nextLabel()));
    in.expect("[");
    while (!in.accept("]")) {
      operands.add(new Operand(operands.get(0).type(), operand().value()));
      targets.add(nextLabel());
    }
    return jump("switch", operands, targets);
  }

  private Operation phi() {
    Type type = flagsAndType();
    List<Operand> values = new ArrayList<>();
    List<String> blocks = new ArrayList<>();
    while (in.accept("[")) {
      values.add(new Operand(type, value()));
      in.expect(",");
      blocks.add(in.after('%'));
      in.expect("]");
      in.accept(",");
    }
    return Operation.of("phi", type, values, blocks);
  }

  private Operation alloca() {
    Type repeatable = flagsAndType();
    Operand count = in.accept(",") && TypeReader.startsType(in.peek()) ? operand() : number(1);
    return new Operation(
        "alloca", Type.Basic.POINTER, List.of(count), repeatable, List.of(), alignment());
  }

  private Operation member(String name) {
    List<Operand> operands = new ArrayList<>(List.of(operand()));
    boolean inserts = name.equals("insertvalue");
    if (inserts) {
      operands.add(nextOperand());
    }
    Type member = operands.get(0).type();
    while (in.accept(",") && !in.peek().startsWith("!")) {
      long index = in.count();
      member = member.member(index);
      operands.add(number(index));
    }
    return new Operation(
        name, inserts ? operands.get(0).type() : member, operands, member, List.of(), 0);
  }

  private Operation call() {
    Type type = flagsAndType();
    Value callee = value();
    in.expect("(");
    if (callee instanceof Value.Global global && global.name().startsWith("llvm.dbg.")) {
      return debugNote(global.name());
    }
    List<Operand> operands = new ArrayList<>(List.of(new Operand(Type.Basic.POINTER, callee)));
    if (callee instanceof Value.Global global
        && global.name().startsWith("llvm.experimental.noalias.")) {
      return Operation.of("fence", Type.Basic.VOID, List.of(), List.of());
    }
    operands.addAll(in.list(")", this::operand));
    Type.Signature signature =
        type instanceof Type.Signature spelled
            ? spelled
            : new Type.Signature(type, operands.size() - 1, false);
    return new Operation("call", signature.result(), operands, signature, List.of(), 0);
  }

  /** A note that is anything but a plain local with a plain name says nothing that is used here. */
  private Operation debugNote(String name) {
    List<String> words = new ArrayList<>();
    for (in.accept("metadata"); !in.atEnd(); ) {
      words.add(in.take());
    }
    int variable = 0;
    while (variable < words.size() && !words.get(variable).startsWith("!")) {
      variable++;
    }
    int comma = words.subList(0, variable).lastIndexOf(",");
    String kind = name.endsWith("declare") ? Operation.ADDRESS_OF : Operation.VALUE_OF;
    if (variable == words.size() || comma < 1) {
      return Operation.of(kind, Type.Basic.VOID, List.of(), List.of("", in.text()));
    }
    String local = words.get(comma - 1);
    if (name.endsWith("assign")) {
      // The variable's address comes after its value, and is the last local.
      local =
          words.subList(variable, words.size()).stream()
              .filter(word -> word.startsWith("%"))
              .reduce("", (a, b) -> b);
      kind = Operation.ADDRESS_OF;
    }
    kind = words.contains("DW_OP_deref") ? Operation.ADDRESS_OF : kind;
    return Operation.of(
        kind,
        Type.Basic.VOID,
        local.startsWith("%")
            ? List.of(new Operand(Type.Basic.VOID, new Value.Local(local.substring(1))))
            : List.of(),
        List.of(debug.nameOf(words.get(variable)), in.text()));
  }

  /** Passes over flags and attributes up to a type, and reads it. */
  Type flagsAndType() {
    while (!in.atEnd() && !TypeReader.startsType(in.peek())) {
      in.skip();
    }
    return types.read(in);
  }

  /** The {@code align} in the rest of the statement, or 0. */
  int alignment() {
    while (!in.atEnd()) {
      if (in.take().equals("align")) {
        return in.alignment();
      }
    }
    return 0;
  }

  /** A type, attributes and a value. A parameter may have no value. */
  Operand operand() {
    Type type = flagsAndType();
    if (type instanceof Type.Refused refused) {
      throw UnsupportedIr.unsupported(refused.what());
    }
    boolean unsigned = false;
    Type copied = null;
    int align = 1;
    while (in.seesWord() && !startsValue(in.peek())) {
      unsigned |= in.sees("zeroext");
      if (in.accept("align")) {
        align = in.alignment();
      } else if (in.accept("byval")) {
        in.expect("(");
        copied = types.read(in);
        in.expect(")");
      } else {
        in.skip();
      }
    }
    return new Operand(
        type, in.sees(",") || in.sees(")") ? new Value.Zero() : value(), unsigned, copied, align);
  }

  private Operand nextOperand() {
    in.expect(",");
    return operand();
  }

  private static boolean startsValue(String word) {
    return ZEROS.contains(word) || OTHER_VALUES.contains(word) || isComputation(word);
  }

  private Value value() {
    String token = in.peek();
    if (in.atEnd()) {
      throw in.expected("a value");
    }
    in.take();
    if (ZEROS.contains(token)) {
      return new Value.Zero();
    }
    if (isComputation(token)) {
      Operation operation = in.nested(() -> computation(token, true));
      in.expect(")");
      return new Value.Expression(operation);
    }
    return switch (token) {
      case "true" -> new Value.Whole(BigInteger.ONE);
      case "c" -> new Value.Text(in.after('"'));
      case "asm" -> throw UnsupportedIr.unsupported("inline assembly");
      case "[" -> new Value.Members(in.list("]", this::operand));
      case "{" -> new Value.Members(in.list("}", this::operand));
      case "<" -> packed();
      case "blockaddress" -> {
        in.expect("(");
        String function = in.after('@');
        in.expect(",");
        Value label = new Value.Label(function, in.after('%'));
        in.expect(")");
        yield label;
      }
      default -> atom(token);
    };
  }

  private Value packed() {
    if (!in.accept("{")) {
      throw UnsupportedIr.unsupported("vectors");
    }
    Value members = new Value.Members(in.list("}", this::operand));
    in.expect(">");
    return members;
  }

  private static Value atom(String token) {
    if (token.charAt(0) == '%') {
      return new Value.Local(token.substring(1));
    }
    if (token.charAt(0) == '@') {
      return new Value.Global(token.substring(1));
    }
    if (INTEGER.matcher(token).matches()) {
      return new Value.Whole(new BigInteger(token));
    }
    if (DECIMAL.matcher(token).matches()) {
      return new Value.Real(Double.doubleToRawLongBits(Double.parseDouble(token)));
    }
    if (token.matches("0x\\p{XDigit}{1,16}")) {
      return new Value.Real(Long.parseUnsignedLong(token.substring(2), 16));
    }
    throw token.matches("0x[KLM].*")
        ? UnsupportedIr.unsupported("long double")
        : UnsupportedIr.malformed("expected a value, found '" + token + "'");
  }

  private static Operand number(long value) {
    return new Operand(new Type.Int(Long.SIZE), new Value.Whole(BigInteger.valueOf(value)));
  }

  private String label() {
    in.expect("label");
    return in.after('%');
  }

  private String nextLabel() {
    in.expect(",");
    return label();
  }
}
