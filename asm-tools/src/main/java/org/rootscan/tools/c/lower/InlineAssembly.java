package org.rootscan.tools.c.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.rootscan.tools.c.code.Body;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.Operand;
import org.rootscan.tools.c.ir.Operation;
import org.rootscan.tools.c.ir.Type;
import org.rootscan.tools.c.ir.UnsupportedIr;
import org.rootscan.tools.c.ir.Value;
import org.rootscan.vm.isa.Opcode;

/**
 * Inline assembly, as far as it is portable or is what collectors write: the empty barrier, which
 * still holds on to its operands, and each processor's way to flush its register windows.
 */
final class InlineAssembly {
  private static final Pattern NOTHING = Pattern.compile("|nop|pause|yield");
  private static final Pattern FLUSH = Pattern.compile("flushw|flushrs|ta\\s+(0x0*)?3");
  private static final Pattern COMMENT = Pattern.compile("/\\*.*?\\*/|(//|[#!]).*");

  private InlineAssembly() {}

  static List<Word> call(Value.Assembly assembly, Operation call, Values values) {
    for (String statement : COMMENT.matcher(assembly.text()).replaceAll("").split("[;\n]", -1)) {
      if (FLUSH.matcher(statement.strip()).matches()) {
        values.body.emit(Opcode.FLUSHW, Word.ZERO);
      } else if (!NOTHING.matcher(statement.strip()).matches()) {
        throw UnsupportedIr.unsupported(
            "inline assembly, unless it is empty or flushes the register windows");
      }
    }
    List<Operand> arguments = call.operands().subList(1, call.operands().size());
    arguments.forEach(argument -> values.of(argument).forEach(word -> use(word, values.body)));
    return results(assembly, call.type(), arguments, values);
  }

  /** An instruction that reads a value and does nothing with it. */
  private static void use(Word word, Body body) {
    if (!word.isConstant() && !body.isReal(word)) {
      body.emit(Opcode.OR, Word.ZERO, body.register(word), Word.ZERO);
    }
  }

  /** An output that is tied to an input keeps that value. Any other is undefined, and so 0. */
  private static List<Word> results(
      Value.Assembly assembly, Type type, List<Operand> arguments, Values values) {
    Map<String, Operand> tied = new HashMap<>();
    Iterator<Operand> next = arguments.iterator();
    List<String> outputs = new ArrayList<>();
    String[] constraints = assembly.constraints().split(",", -1);
    for (int i = 0; i < constraints.length; i++) {
      if (constraints[i].startsWith("=") && !constraints[i].contains("*")) {
        outputs.add(String.valueOf(i));
      } else if (next.hasNext()) {
        tied.put(constraints[i].replaceAll("\\D", ""), next.next());
      }
    }
    List<Word> words = new ArrayList<>();
    for (int i = 0; i < outputs.size(); i++) {
      Type member = outputs.size() > 1 ? type.member(i) : type;
      Operand input = tied.getOrDefault(outputs.get(i), new Operand(member, new Value.Zero()));
      if (!input.type().equals(member)) {
        throw UnsupportedIr.unsupported("inline assembly that ties operands of different types");
      }
      values.of(input).forEach(word -> words.add(values.body.copy(word)));
    }
    return words;
  }
}
