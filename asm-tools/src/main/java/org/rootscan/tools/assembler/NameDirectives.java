package org.rootscan.tools.assembler;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.rootscan.tools.assembler.syntax.Cursor;
import org.rootscan.tools.assembler.syntax.Literals;
import org.rootscan.tools.assembler.unit.Definition;
import org.rootscan.tools.assembler.unit.Expr;
import org.rootscan.tools.assembler.unit.ExpressionParser;
import org.rootscan.tools.assembler.unit.FunctionBody;
import org.rootscan.tools.assembler.unit.Initialiser;
import org.rootscan.tools.assembler.unit.Unit;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Note;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Register;

/** The directives that choose a section, or give something a name. */
final class NameDirectives {
  static final List<String> NAMES =
      List.of(
          ".text",
          ".rodata",
          ".data",
          ".bss",
          ".section",
          ".equ",
          ".set",
          ".equiv",
          ".globl",
          ".global",
          ".private",
          ".weak",
          ".extern",
          ".constructor",
          ".destructor",
          ".func",
          ".endfunc",
          ".local",
          ".reg",
          ".file",
          ".loc",
          ".inline",
          ".var",
          ".type",
          ".size");

  private static final int LAST_PRIORITY = 65535;

  private final Unit unit;
  private final ExpressionParser expressions;
  private final Map<Long, String> files = new HashMap<>();

  NameDirectives(Unit unit, ExpressionParser expressions) {
    this.unit = unit;
    this.expressions = expressions;
  }

  /** Carries out a directive, or returns false if it is not one of these. */
  boolean run(String name, Cursor in) {
    switch (name) {
      case ".text", ".rodata", ".data", ".bss" -> section(name, in);
      case ".section" -> {
        section(in.peekWord(), in);
        in.rest();
      }
      case ".equ", ".set", ".equiv" -> {
        int column = in.column();
        String constant = in.name("a name");
        if (name.equals(".equiv") && unit.scope().find(constant) != null) {
          throw in.line().error(column, "'" + constant + "' is already defined");
        }
        in.expect(",", "and a value");
        constant(constant, column, in);
      }
      case ".globl", ".global" -> names(in, unit.scope()::export);
      case ".private" -> names(in, unit.scope()::hide);
      case ".weak" -> names(in, unit.scope()::weaken);
      case ".extern" -> names(in, unit.scope()::want);
      case ".constructor" -> initialiser(Image.CONSTRUCTORS, in);
      case ".destructor" -> initialiser(Image.DESTRUCTORS, in);
      case ".func" -> openFunction(in);
      case ".endfunc" -> closeFunction(function(in));
      case ".local" -> local(in);
      case ".reg" -> registerName(in);
      case ".file" -> files.put(in.peek() == '"' ? 0 : expressions.constant(in), Literals.text(in));
      case ".loc" -> {
        unit.declarePosition(position(in));
        in.rest();
      }
      case ".inline" -> {
        String function = Literals.text(in);
        in.expect(",", "and the file and line of the call");
        unit.declareInlined(new Note.Inlined(function, position(in)));
      }
      case ".var" -> unit.declareVariable(Literals.text(in));
      case ".type", ".size" -> in.rest();
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Defines a constant as the expression that comes next. */
  void constant(String name, int column, Cursor in) {
    Definition earlier = unit.scope().find(name);
    if (earlier != null
        && earlier.line().file().name().equals(Assembler.COMMAND_LINE)
        && !in.line().file().name().equals(Assembler.COMMAND_LINE)) {
      unit.output()
          .diagnostics()
          .warning(
              in.line()
                  .error(
                      column,
                      "this overrides -D "
                          + name
                          + "; to give a default, put it inside .ifndef "
                          + name));
    }
    unit.scope().define(name, in.line(), column, false, expressions.definition(in));
  }

  /** Reports a function that is still open, and closes it. */
  void closeStrayFunction() {
    FunctionBody open = unit.function();
    if (open != null) {
      closeFunction(open);
      unit.output()
          .diagnostics()
          .error(
              open.label().line().error("function '" + open.label().name() + "' has no .endfunc"));
    }
  }

  private void section(String name, Cursor in) {
    for (SectionKind kind : SectionKind.values()) {
      if ((name.toLowerCase(Locale.ROOT) + ".").startsWith(kind.directive() + ".")) {
        unit.switchTo(kind);
        return;
      }
    }
    throw in.expected(".text, .rodata, .data or .bss");
  }

  private static void names(Cursor in, Consumer<String> action) {
    do {
      action.accept(in.name("a name"));
    } while (in.accept(","));
  }

  private void initialiser(String table, Cursor in) {
    Expr function = expressions.definition(in);
    long priority =
        in.accept(",") ? expressions.constant(in, 0, LAST_PRIORITY, "a priority") : LAST_PRIORITY;
    unit.output().initialisers().add(new Initialiser(table, function, priority, in.line()));
  }

  private void openFunction(Cursor in) {
    closeStrayFunction();
    int column = in.column();
    String name = in.name("the function's name");
    unit.switchTo(SectionKind.TEXT);
    unit.section().align(in.line(), Instruction.SIZE);
    Definition label = new Definition(name, in.line(), true, unit.section().here());
    try {
      label = unit.label(name, in.line(), column);
      unit.scope().export(name);
    } finally {
      // The body is read as a function even if its name is taken, so that one mistake gives one
      // error.
      unit.setFunction(new FunctionBody(unit.machine(), label, unit.section().size()));
    }
  }

  private void closeFunction(FunctionBody function) {
    function.finish(unit.output().section(SectionKind.TEXT));
    unit.output().functions().add(function);
    unit.setFunction(null);
  }

  private void local(Cursor in) {
    FunctionBody function = function(in);
    String name = freshName(in);
    function.addSlot(
        name,
        in.accept(",")
            ? expressions.constant(in, 0, function.room(), "a slot's size")
            : unit.machine().wordSize());
  }

  private void registerName(Cursor in) {
    FunctionBody function = function(in);
    String name = freshName(in);
    in.expect(",", "and a register");
    int register = Register.parse(in.peekWord());
    if (register < 0) {
      throw in.expected("a register");
    }
    in.word();
    function.nameRegister(name, register);
  }

  private String freshName(Cursor in) {
    String name = in.peekWord();
    if (unit.register(name) >= 0 || Register.parseFloat(name) >= 0 || unit.slot(name) != null) {
      throw in.error("'" + name + "' already names a register or a frame slot");
    }
    return in.name("a name");
  }

  private FunctionBody function(Cursor in) {
    FunctionBody function = unit.function();
    if (function == null) {
      throw in.line().error("this directive belongs in a function, after .func NAME");
    }
    return function;
  }

  private SourcePosition position(Cursor in) {
    int column = in.column();
    String file = files.get(expressions.constant(in));
    if (file == null) {
      throw in.line().error(column, "no .file has this number");
    }
    return new SourcePosition(
        file, (int) expressions.constant(in, 1, Integer.MAX_VALUE, "the line"));
  }
}
