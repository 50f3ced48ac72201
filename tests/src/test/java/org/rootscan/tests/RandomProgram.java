package org.rootscan.tests;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Opcode;

/**
 * Writes a program that does many unrelated things and means nothing. It need not be correct or
 * portable: it reads registers that it never wrote, and may fault. Two engines must still agree on
 * every bit.
 */
final class RandomProgram {
  private static final List<String> REGISTERS =
      List.of(
          "g0", "g1", "g2", "g3", "o0", "o1", "o2", "o5", "l0", "l1", "l2", "l3", "i0", "i1", "i5");
  private static final List<String> EDGES =
      List.of(
          "0",
          "1",
          "-1",
          "2",
          "31",
          "32",
          "63",
          "64",
          "255",
          "0x7fffffff",
          "0x80000000",
          "0xffffffff",
          "MIN",
          "MAX");
  private static final int FUNCTIONS = 6;

  private final Random random;
  private final boolean mayFault;
  private final StringBuilder out = new StringBuilder();
  private int labels;

  /** A long function would never be run to its end if it could jump out. */
  private final boolean isLong;

  private RandomProgram(long seed, int statements, boolean mayFault) {
    isLong = statements > 1000;
    random = new Random(seed);
    this.mayFault = mayFault;
  }

  /** A program whose main calls its functions for ever, or until one faults. */
  static String of(long seed, int statements, boolean mayFault) {
    RandomProgram program = new RandomProgram(seed, statements, mayFault);
    program.lines(
        ".equ MAX, (1 << (8*W - 1)) - 1",
        ".equ MIN, -MAX - 1",
        ".bss",
        "buffer: .space JMP_BUF_SIZE",
        "budget: .word 0",
        "cells: .space 300",
        ".text");
    program.lines(
        ".func main",
        "enter",
        "setjmp [buffer]",
        "1: mov g4, 40",
        "st g4, [budget]",
        "call f_0",
        "jmp 1b",
        ".endfunc");
    for (int function = 0; function <= FUNCTIONS; function++) {
      program.lines(".func f_" + function, ".local slots, 8*W", "enter");
      for (int i = 0; i < (function == 0 ? statements : function % 3 == 0 ? 2 : 12); i++) {
        program.statement(0);
      }
      program.call();
      program.end();
    }
    return program.out.toString();
  }

  /** A function may end in a tail call, or return through a table of two places. */
  private void end() {
    String first = ".L" + labels++;
    String second = ".L" + labels++;
    switch (random.nextInt(3)) {
      case 0 ->
          lines(
              "ld g4, [budget]",
              "ble g4, 0, " + first,
              "sub g4, g4, 1",
              "st g4, [budget]",
              "leave",
              "jmp f_" + (1 + random.nextInt(FUNCTIONS)),
              first + ":");
      case 1 ->
          lines(
              "and g4, " + register() + ", 1",
              "mul g4, g4, " + second + " - " + first,
              "add g4, g4, " + first,
              "jmp g4",
              first + ":",
              "add o0, o0, 1",
              second + ":");
      default -> lines("nop");
    }
    lines("leave", "ret", ".endfunc");
  }

  private void statement(int depth) {
    switch (random.nextInt(depth < 2 ? 26 : 20)) {
      case 0, 1, 2, 3, 4, 5 -> arithmetic();
      case 6, 7 -> lines(opcode(Form.MOVE, Opcode.ALLOCA) + " " + register() + ", " + source());
      case 8, 9, 10 -> memory();
      case 11, 12 -> floats();
      case 13, 14 -> call();
      case 15 -> lines("and g4, " + register() + ", 63", "alloca " + register() + ", g4");
      case 16 -> lines("itof f0, " + source(), "call rb_float_new", "mov " + register() + ", o0");
      case 17 -> lines(random.nextInt(4) == 0 ? "flushw" : "nop");
      case 18 -> rarely(isLong ? "nop" : "longjmp " + register() + ", [buffer]");
      case 19 ->
          rarely(
              !mayFault
                  ? "call rb_gc"
                  : pick(
                      List.of(
                          "trap",
                          "ld g1, [l0]",
                          "st g1, [main]",
                          "jmp l1",
                          "call l2",
                          "div g1, g1, g0",
                          "st2 g1, [cells + 1]",
                          "mov sp, l0",
                          "mov fp, l0",
                          "st l0, [fp + W]")));
      case 20, 21 ->
          around(
              depth,
              opcode(Form.BRANCH) + " " + register() + ", " + source() + ", .L" + labels,
              ".L" + labels++ + ":");
      case 22 -> around(depth, "push " + source(), "pop " + register());
      case 23 -> around(depth, "push2 " + source(), "pop2 " + register());
      case 24 -> around(depth, "mov g4, .L" + labels + "\njmp g4", ".L" + labels++ + ":");
      default -> {
        String counter = "l" + (6 + depth);
        around(
            depth,
            "mov " + counter + ", " + (1 + random.nextInt(20)) + "\n.L" + labels + ":",
            "sub " + counter + ", " + counter + ", 1\nbgt " + counter + ", 0, .L" + labels++);
      }
    }
  }

  private void around(int depth, String before, String after) {
    lines(before);
    for (int i = random.nextInt(5); i >= 0; i--) {
      statement(depth + 1);
    }
    lines(after);
  }

  private void arithmetic() {
    String opcode = opcode(Form.BINARY);
    boolean divides = opcode.startsWith("div") || opcode.startsWith("rem");
    lines(
        divides ? "mov g4, " + source() + "\nor g4, g4, 1" : "",
        opcode + " " + register() + ", " + register() + ", " + (divides ? "g4" : source()));
  }

  private void memory() {
    boolean real = random.nextInt(5) == 0;
    Form form =
        real
            ? pick(List.of(Form.FLOAT_LOAD, Form.FLOAT_STORE))
            : pick(List.of(Form.LOAD, Form.STORE));
    lines(
        "and g4, " + register() + ", 24",
        opcode(form, Opcode.LONGJMP)
            + " "
            + (real ? real() : register())
            + ", ["
            + pick(List.of("cells", "slots"))
            + " + g4]");
  }

  private void floats() {
    lines(
        switch (random.nextInt(5)) {
          case 0 ->
              "fli "
                  + real()
                  + ", "
                  + pick(List.of("0", "-0.0", "nan", "inf", "1e300", "-2.5", "4294967296.5"));
          case 1 -> opcode(Form.FLOAT_UNARY) + " " + real() + ", " + real();
          case 2 -> opcode(Form.FLOAT_BINARY) + " " + real() + ", " + real() + ", " + real();
          case 3 -> opcode(Form.FLOAT_COMPARE) + " " + register() + ", " + real() + ", " + real();
          default -> "ftoi " + register() + ", " + real();
        });
  }

  /** Calls stop when the budget is spent, which is deep enough to spill every window. */
  private void call() {
    String callee = "f_" + (1 + random.nextInt(FUNCTIONS));
    lines(
        "ld g4, [budget]",
        "ble g4, 0, .L" + labels,
        "sub g4, g4, 1",
        "st g4, [budget]",
        random.nextBoolean() ? "call " + callee : "mov g4, " + callee + "\ncall g4",
        ".L" + labels++ + ":");
  }

  private void rarely(String statement) {
    lines(
        "ld g4, [cells + 64]",
        "add g4, g4, 1",
        "st g4, [cells + 64]",
        "remu g4, g4, " + (50 + random.nextInt(400)),
        "bne g4, 0, .L" + labels,
        statement,
        ".L" + labels++ + ":");
  }

  private String opcode(Form form, Opcode... except) {
    return pick(Stream.of(Opcode.values())
            .filter(opcode -> opcode.form() == form && !List.of(except).contains(opcode))
            .toList())
        .mnemonic();
  }

  private String register() {
    return pick(REGISTERS);
  }

  private String real() {
    return "f" + random.nextInt(3);
  }

  private String source() {
    return random.nextBoolean()
        ? register()
        : random.nextBoolean() ? pick(EDGES) : Integer.toString(random.nextInt());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private void lines(String... lines) {
    Stream.of(lines).forEach(line -> out.append(line).append('\n'));
  }
}
