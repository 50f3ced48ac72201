package org.rootscan.tools.c.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.code.Names;
import org.rootscan.tools.c.code.ValueFlow;
import org.rootscan.tools.c.code.ValueFlow.Binding;
import org.rootscan.tools.c.code.ValueFlow.Part;
import org.rootscan.tools.c.code.ValueFlow.Role;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.DebugInfo;
import org.rootscan.tools.c.ir.Unit;
import org.rootscan.vm.config.MachineSpec;

/**
 * Reads one file's notes of where variables are: {@code dbg.declare}, {@code dbg.value} and {@code
 * dbg.assign}, as calls or as records. One that is not understood takes its variable's value away.
 */
final class Notes implements ValueFlow.NoteReader {
  private static final Pattern NOTE =
      Pattern.compile("dbg[._](\\w+)\\((.*?), (!\\d+), (!DIExpression\\([^)]*\\))(.*)(!\\d+)\\)?");
  private static final Pattern ASSIGNMENT = Pattern.compile(", (!\\d+), (.*?), (!DIExpression.*)");
  private static final Pattern LINK =
      Pattern.compile(
          "!DIAssignID (!\\d+)|dbg.assign\\(.*?!DIExpression\\([^)]*\\), (?:metadata )?(!\\d+)");
  private static final Pattern SUM =
      Pattern.compile("(?:plus_uconst (\\d+)|constu (\\d+) minus)? ?(deref|stack_value|)");
  private static final Pattern INTEGER = Pattern.compile("i(\\d{1,4}) \\S+");
  private static final Pattern SYMBOL =
      Pattern.compile(".* @([-\\w$.]+)(?:(?:, i\\d+ 0)+\\)| to [^()]*\\))?");
  private static final String BOOLEAN_WIDENED =
      "LLVM_convert 1 unsigned LLVM_convert \\d+ unsigned stack_value";

  private final Unit unit;
  private final DebugInfo debug;
  private final TypeTable types;
  private final MachineSpec machine;

  /** For each assignment whose store is still there, whether that comes before its note. */
  private @Nullable Map<String, Boolean> stores;

  Notes(Unit unit, TypeTable types, MachineSpec machine) {
    this.unit = unit;
    this.types = types;
    this.machine = machine;
    debug = unit.debug();
  }

  /** Each inlined copy of a function has its own variables. */
  static String key(DebugInfo debug, String variable, String location) {
    return variable + " " + debug.field(location, "inlinedAt");
  }

  static String variableIn(String key) {
    return key.substring(0, key.indexOf(' '));
  }

  /** Whether a note gives an address that holds for the variable's whole life. */
  static boolean declares(String note) {
    return note.contains("dbg.declare(") || note.contains("dbg_declare(");
  }

  @Override
  public List<Binding> read(String text, Function<String, List<Word>> locals) {
    Matcher note = NOTE.matcher(text.replace("metadata ", ""));
    if (!note.find()) {
      return List.of();
    }
    DebugExpression expression = DebugExpression.in(note.group(4));
    Part part =
        new Part(
            key(debug, note.group(3), note.group(6)),
            expression.from(),
            expression.to(),
            0,
            Role.VALUE);
    List<Binding> bindings = new ArrayList<>(List.of(new Binding(part, null)));
    Matcher assignment = ASSIGNMENT.matcher(note.group(5));
    Boolean stored = assignment.lookingAt() ? stores().get(assignment.group(1)) : null;
    if (stored == null) {
      bindings.addAll(bind(part, note.group(2), expression.operations(), declares(text), locals));
    } else if (stored && !expression.isUnknown()) {
      String operations = DebugExpression.in(assignment.group(3)).operations();
      bindings.addAll(bind(part, assignment.group(2), operations, true, locals));
    }
    return bindings;
  }

  private Map<String, Boolean> stores() {
    if (stores == null) {
      Map<String, Boolean> found = new HashMap<>();
      Set<String> noted = new HashSet<>();
      for (Matcher link = LINK.matcher(unit.text()); link.find(); ) {
        if (link.group(1) != null) {
          found.putIfAbsent(link.group(1), !noted.contains(link.group(1)));
        } else {
          noted.add(link.group(2));
        }
      }
      stores = found;
    }
    return stores;
  }

  private List<Binding> bind(
      Part part,
      String operand,
      String operations,
      boolean isAddress,
      Function<String, List<Word>> locals) {
    Matcher sum = SUM.matcher(operations.matches(BOOLEAN_WIDENED) ? "" : operations);
    List<Word> words = wordsOf(operand, locals);
    if (!sum.matches() || words.isEmpty()) {
      return List.of();
    }
    long offset =
        sum.group(1) != null
            ? TypeTable.number(sum.group(1), 0)
            : sum.group(2) != null ? -TypeTable.number(sum.group(2), 0) : 0;
    Word first = words.get(0);
    boolean loads = sum.group(3).equals("deref");
    if (isAddress && loads) {
      return first.inFrame() && part.from() == 0
          ? List.of(binding(part, 0, part.to(), first, offset, Role.ADDRESS_OF_ADDRESS))
          : List.of();
    } else if (isAddress || loads) {
      return List.of(
          binding(part, part.from(), part.to(), first, offset - part.from(), Role.ADDRESS));
    }
    return offset != 0 && (words.size() > 1 || sum.group(3).isEmpty())
        ? List.of()
        : values(part, operand, words, offset);
  }

  /** An integer's lowest word comes first, wherever memory would have it. */
  private List<Binding> values(Part part, String operand, List<Word> words, long offset) {
    long size = Math.min(part.to(), types.typeOf(variableIn(part.variable())).size()) - part.from();
    boolean real = isReal(operand);
    if (size <= 0 || (real ? bytesOf(operand) != size : bytesOf(operand) < size)) {
      return List.of();
    }
    long each = real || !isLocal(operand) ? Long.BYTES : machine.wordSize();
    List<Binding> bindings = new ArrayList<>();
    for (int i = 0; i < words.size() && i * each < size; i++) {
      long length = Math.min(each, size - i * each);
      long from = part.from() + (machine.bigEndian() ? size - i * each - length : i * each);
      bindings.add(binding(part, from, from + length, words.get(i), offset, Role.VALUE));
    }
    return bindings;
  }

  private static Binding binding(Part of, long from, long to, Word word, long offset, Role role) {
    return new Binding(
        new Part(of.variable(), from, to, word.offset() + offset, role),
        new Word(word.register(), word.name(), word.inFrame(), 0));
  }

  private static boolean isReal(String operand) {
    return operand.matches("(float|double) \\S+");
  }

  private static boolean isLocal(String operand) {
    return operand.matches(".* %[-\\w$.]+");
  }

  /** 0 for an aggregate. A single bit fills a byte. */
  private long bytesOf(String operand) {
    Matcher integer = INTEGER.matcher(operand);
    if (integer.matches()) {
      int bits = Integer.parseInt(integer.group(1));
      return bits == 1 ? 1 : bits / Byte.SIZE;
    } else if (isReal(operand)) {
      return operand.startsWith("float") ? Float.BYTES : Double.BYTES;
    }
    return operand.startsWith("ptr ") || operand.contains("* ") ? machine.wordSize() : 0;
  }

  /** None if the operand is undefined, or is worked out from several values. */
  private static List<Word> wordsOf(String operand, Function<String, List<Word>> locals) {
    String last = operand.substring(operand.lastIndexOf(' ') + 1);
    Matcher symbol = SYMBOL.matcher(operand);
    if (operand.startsWith("!")) {
      return List.of();
    } else if (isLocal(operand)) {
      return locals.apply(last.substring(1));
    } else if (symbol.matches() && operand.indexOf('(') == operand.lastIndexOf('(')) {
      return List.of(Word.symbol(Names.of(symbol.group(1))));
    } else if (isReal(operand)) {
      return real(last, operand.startsWith("float"));
    } else if (last.matches("-?\\d+|null|true|false")) {
      return List.of(Word.of(TypeTable.number(last, last.equals("true") ? 1 : 0)));
    }
    return List.of();
  }

  /** A constant's bits. After {@code 0x} they are those of a double, even for a float. */
  private static List<Word> real(String text, boolean single) {
    double value;
    if (text.matches("f0x\\p{XDigit}{1,16}")) {
      return List.of(Word.of(Long.parseUnsignedLong(text.substring(3), 16)));
    } else if (text.matches("0x\\p{XDigit}{1,16}")) {
      value = Double.longBitsToDouble(Long.parseUnsignedLong(text.substring(2), 16));
    } else if (text.matches("[-+]?\\d+\\.\\d*([eE][-+]?\\d+)?")) {
      value = single ? Float.parseFloat(text) : Double.parseDouble(text);
    } else if (text.matches("[-+]inf")) {
      value = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    } else {
      return List.of();
    }
    return List.of(
        Word.of(
            single ? Float.floatToRawIntBits((float) value) : Double.doubleToRawLongBits(value)));
  }
}
