package org.rootscan.tools.c.ir;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Reads one instruction, or the operands of a definition. What the grammar does not allow is
 * refused.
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
          "ptrtoaddr",
          "inttoptr",
          "bitcast");
  private static final Set<String> OTHER_EXPRESSIONS =
      Set.of("getelementptr", "icmp", "fcmp", "select");
  private static final Set<String> ZEROS =
      Set.of("null", "undef", "poison", "zeroinitializer", "false");
  private static final Set<String> OTHER_VALUES =
      Set.of("true", "c", "asm", "blockaddress", "[", "{", "<");
  private static final Set<String> INTEGER_TESTS =
      Set.of("eq", "ne", "ugt", "uge", "ult", "ule", "sgt", "sge", "slt", "sle");

  private final Tokens in;
  private final TypeReader types;
  private final DebugInfo debug;

  OperationReader(Tokens in, TypeReader types, DebugInfo debug) {
    this.in = in;
    this.types = types;
    this.debug = debug;
  }

  /** Reads to the end of the line. */
  Operation instruction() {
    Operation operation = operation();
    Trailers.metadata(in);
    in.expectEnd();
    return operation;
  }

  private Operation operation() {
    String name = in.take();
    if (name.equals("tail") || name.equals("musttail") || name.equals("notail")) {
      name = in.take();
    }
    if (name.startsWith("#dbg_")) {
      in.expect("(");
      return debugNote(name);
    }
    return switch (name) {
      case "ret" -> {
        Type type = types.read(in);
        yield jump(name, type == Type.Basic.VOID ? List.of() : List.of(operandOf(type)), List.of());
      }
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
        List<String> manner =
            List.copyOf(Attributes.read(in, types, Attributes.OF_ACCESSES).words());
        Type type = types.read(in);
        yield access(name, type, List.of(nextOperand()), type, manner);
      }
      case "store" -> {
        Operand value = operandOf(typeAfter(Attributes.OF_ACCESSES));
        yield access(name, Type.Basic.VOID, List.of(value, nextOperand()), value.type(), List.of());
      }
      case "atomicrmw" -> {
        Attributes.read(in, types, Attributes.OF_ACCESSES);
        String update = in.take();
        List<Operand> operands = List.of(operand(), nextOperand());
        yield access(
            name, operands.get(1).type(), operands, operands.get(1).type(), List.of(update));
      }
      case "cmpxchg" -> {
        List<Operand> operands =
            List.of(operandOf(typeAfter(Attributes.OF_ACCESSES)), nextOperand(), nextOperand());
        Type type = operands.get(1).type();
        yield access(
            name, Type.Struct.of(List.of(type, new Type.Int(1)), false), operands, type, List.of());
      }
      case "va_arg" -> {
        Operand list = operand();
        in.expect(",");
        yield Operation.of(name, types.read(in), List.of(list), List.of());
      }
      case "fneg", "freeze" -> {
        Operand only = operandOf(typeAfter(Attributes.OF_OPERATIONS));
        yield Operation.of(name, only.type(), List.of(only), List.of());
      }
      case "extractvalue", "insertvalue" -> member(name);
      case "fence" -> access(name, Type.Basic.VOID, List.of(), Type.Basic.VOID, List.of());
      case "extractelement", "insertelement", "shufflevector" ->
          throw UnsupportedIr.unsupported("vectors");
      case "callbr" -> throw UnsupportedIr.unsupported("inline assembly");
      default -> computation(name, false);
    };
  }

  private Operation access(
      String name, Type result, List<Operand> operands, Type accessed, List<String> words) {
    Attributes.read(in, types, Attributes.ORDERINGS);
    return new Operation(name, result, operands, accessed, words, Trailers.alignment(in));
  }

  /**
   * The operations that can also be constants, which put their operands in parentheses and give
   * each its type.
   */
  private Operation computation(String name, boolean constant) {
    if (!isComputation(name)) {
      throw UnsupportedIr.unsupported("the instruction '" + name + "'");
    }
    Attributes.read(in, types, Attributes.OF_OPERATIONS);
    if (name.equals("icmp") && !INTEGER_TESTS.contains(in.peek())) {
      throw in.expected("a comparison");
    }
    String predicate = name.endsWith("cmp") ? in.take() : "";
    if (constant) {
      in.expect("(");
    }
    if (name.equals("getelementptr")) {
      Type repeatable = types.read(in);
      List<Operand> operands = new ArrayList<>(List.of(nextOperand()));
      while (in.acceptComma()) {
        operands.add(operand());
      }
      return new Operation(name, Type.Basic.POINTER, operands, repeatable, List.of(), 0);
    }
    Operand first = operand();
    if (CASTS.contains(name)) {
      in.expect("to");
      return Operation.of(
          name.equals("ptrtoaddr") ? "ptrtoint" : name, types.read(in), List.of(first), List.of());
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
    Operand second = new Operand(first.type(), constant ? operand().value() : value(first.type()));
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
    Type type = typeAfter(Attributes.OF_OPERATIONS);
    List<Operand> values = new ArrayList<>();
    List<String> blocks = new ArrayList<>();
    for (boolean more = in.sees("["); more; more = in.acceptComma()) {
      in.expect("[");
      values.add(new Operand(type, value(type)));
      in.expect(",");
      blocks.add(in.after('%'));
      in.expect("]");
    }
    return Operation.of("phi", type, values, blocks);
  }

  private Operation alloca() {
    Type repeatable = types.read(in);
    Operand count = number(1);
    int align = 0;
    while (in.acceptComma()) {
      if (in.accept("align")) {
        align = in.alignment();
      } else {
        count = operand();
      }
    }
    return new Operation(
        "alloca", Type.Basic.POINTER, List.of(count), repeatable, List.of(), align);
  }

  private Operation member(String name) {
    List<Operand> operands = new ArrayList<>(List.of(operand()));
    boolean inserts = name.equals("insertvalue");
    if (inserts) {
      operands.add(nextOperand());
    }
    Type member = operands.get(0).type();
    while (in.acceptComma()) {
      long index = in.count();
      member = member.member(index);
      operands.add(number(index));
    }
    return new Operation(
        name, inserts ? operands.get(0).type() : member, operands, member, List.of(), 0);
  }

  private Operation call() {
    Type type = typeAfter(Attributes.OF_CALLS);
    Value callee = value(Type.Basic.POINTER);
    in.expect("(");
    if (callee instanceof Value.Global global && global.name().startsWith("llvm.dbg.")) {
      return debugNote(global.name());
    }
    List<Operand> operands = new ArrayList<>(List.of(new Operand(Type.Basic.POINTER, callee)));
    if (callee instanceof Value.Global global
        && global.name().startsWith("llvm.experimental.noalias.")) {
      in.expect("metadata");
      in.after('!');
      in.expect(")");
      Trailers.ofFunction(in);
      return Operation.of("fence", Type.Basic.VOID, List.of(), List.of());
    }
    operands.addAll(in.list(")", this::operand));
    Trailers.ofFunction(in);
    if (callee.equals(new Value.Global("llvm.assume"))) {
      in.passOver("[", "]");
    } else if (in.sees("[")) {
      throw UnsupportedIr.unsupported("operand bundles");
    }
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

  private Type typeAfter(Set<String> keywords) {
    Attributes.read(in, types, keywords);
    return types.read(in);
  }

  /** A type, attributes and a value. */
  Operand operand() {
    return operandOf(types.read(in));
  }

  /** The type may be left out before an expression. */
  Operand aliasTarget() {
    return isComputation(in.peek()) ? operandOf(Type.Basic.POINTER) : operand();
  }

  private Operand operandOf(Type type) {
    return operandOf(type, () -> value(type));
  }

  /** As an operand, but one with no name has the value zero. */
  Operand parameter() {
    return operandOf(
        types.read(in),
        () -> in.sees(",") || in.sees(")") ? new Value.Zero() : new Value.Local(in.after('%')));
  }

  private Operand operandOf(Type type, Supplier<Value> value) {
    if (type instanceof Type.Refused refused) {
      throw UnsupportedIr.unsupported(refused.what());
    }
    Attributes attributes = Attributes.read(in, types, Attributes.OF_VALUES);
    return new Operand(
        type, value.get(), attributes.has("zeroext"), attributes.copied(), attributes.align());
  }

  private Operand nextOperand() {
    in.expect(",");
    return operand();
  }

  private Value value(Type type) {
    String token = in.peek();
    if (token.startsWith("%")) {
      return new Value.Local(in.after('%'));
    }
    if (token.startsWith("@")) {
      return new Value.Global(in.after('@'));
    }
    if (!ZEROS.contains(token) && !OTHER_VALUES.contains(token) && !isComputation(token)) {
      return NumberReader.read(in, type);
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
      case "asm" -> assembly();
      case "[" -> new Value.Members(in.list("]", this::operand));
      case "{" -> new Value.Members(in.list("}", this::operand));
      case "<" -> packed();
      default -> {
        in.expect("(");
        String function = in.after('@');
        in.expect(",");
        Value label = new Value.Label(function, in.after('%'));
        in.expect(")");
        yield label;
      }
    };
  }

  private Value assembly() {
    while (in.seesWord()) {
      in.take();
    }
    String text = in.after('"');
    in.expect(",");
    return new Value.Assembly(text, in.after('"'));
  }

  private Value packed() {
    if (!in.accept("{")) {
      throw UnsupportedIr.unsupported("vectors");
    }
    Value members = new Value.Members(in.list("}", this::operand));
    in.expect(">");
    return members;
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
