package org.rootscan.tools.c.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rootscan.tools.c.ir.Location;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;

class AllocatorTest {
  private final Body body = newBody();

  /**
   * Walks a random path through random code, and follows each value both in its virtual register
   * and in the place that it was given. If two live values shared a place, a read would find the
   * wrong one.
   */
  @Property(tries = 150, seed = "1")
  void valuesThatAreLiveTogetherNeverShareAPlace(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 50) int count) {
    Random random = new Random(seed);
    Body code = randomCode(random, count);
    Allocator allocator = new Allocator(code);
    List<String> labels =
        code.steps.stream().map(step -> step.opcode() == null ? step.label() : "").toList();
    Map<Integer, Integer> expected = new HashMap<>();
    Map<String, Integer> places = new HashMap<>();
    for (int at = 0, time = 0; at < code.steps.size() && time < 1000; at++, time++) {
      Step step = code.steps.get(at);
      for (Word operand : step.operands()) {
        if (Registers.isVirtual(operand.register())) {
          assertThat(places.get(place(allocator, operand)))
              .isNotNull()
              .isEqualTo(expected.get(operand.register()));
        }
      }
      if (step.opcode() == Opcode.CALL) {
        // Only the l and i registers, and the frame, outlast a call.
        places.keySet().removeIf(place -> place.matches("[gof]\\d"));
      } else if (step.result() != 0) {
        int value = step.isCopy() ? expected.get(step.operands().get(0).register()) : time;
        expected.put(step.result(), value);
        places.put(place(allocator, Word.in(step.result())), value);
      } else if (step.opcode() == Opcode.BEQ && random.nextBoolean()) {
        at = labels.indexOf(step.label());
      }
    }
  }

  /** Of the 25 registers for words, 14 outlast a call. Of the 6 for reals, none does. */
  @ParameterizedTest
  @CsvSource({
    "false,false,25,0",
    "false,false,26,1",
    "false,true,14,0",
    "false,true,15,1",
    "true,false,6,0",
    "true,false,7,1",
    "true,true,1,1"
  })
  void valuesSpillOnlyWhenRegistersRunOut(boolean real, boolean call, int count, int spills) {
    List<Word> values = define(body, real, count);
    if (call) {
      call(body, "puts");
    }
    values.forEach(value -> use(body, value));
    assertThat(new Allocator(body).spillSlots()).hasSize(spills);
  }

  @Test
  void aValueThatALoopUsesIsNotTheOneToSpill() {
    List<Word> values = define(body, false, 26);
    Word hot = values.get(25);
    body.label("loop");
    body.branch(Opcode.BEQ, hot, Word.ZERO, "loop");
    values
        .subList(0, 25)
        .forEach(
            value -> {
              use(body, value);
              use(body, value);
            });
    Allocator allocator = new Allocator(body);
    assertThat(allocator.spillSlots()).hasSize(1);
    assertThat(allocator.webOf(hot.register()).slot).isEmpty();
  }

  /** A second return from setjmp needs the slot as it was, however dead it looked in between. */
  @ParameterizedTest
  @CsvSource({"puts,1", "setjmp,2", "_setjmp,2", "sigsetjmp,2", "getcontext,2"})
  void aSlotIsUsedAgainUnlessSetjmpMayComeBackToIt(String function, int slots) {
    for (String callee : List.of(function, "puts")) {
      Word value = define(body, true, 1).get(0);
      call(body, callee);
      use(body, value);
    }
    assertThat(new Allocator(body).spillSlots()).hasSize(slots);
  }

  @ParameterizedTest
  @CsvSource({"puts,true", "setjmp,false"})
  void aCopyIsMergedAwayUnlessItsSourceCrossesSetjmp(String function, boolean merged) {
    Word value = define(body, false, 1).get(0);
    call(body, function);
    Word copy = body.copy(value);
    use(body, copy);
    Allocator allocator = new Allocator(body);
    assertThat(allocator.webOf(copy.register()) == allocator.webOf(value.register()))
        .isEqualTo(merged);
  }

  @Test
  void aValueIsMadeWhereItIsPassedAndOthersKeepOut() {
    Word argument = define(body, false, 1).get(0);
    body.move(Word.in(Register.O0), argument);
    List<Word> others = define(body, false, 25);
    others.forEach(value -> use(body, value));
    body.transfer(Opcode.CALL, List.of(Word.symbol("puts")), 1L << Register.O0);
    Allocator allocator = new Allocator(body);
    assertThat(place(allocator, argument)).isEqualTo("o0");
    assertThat(others).extracting(value -> place(allocator, value)).doesNotContain("o0");
  }

  @Test
  void unusedArithmeticGoesAndALoadThatMayFaultStays() {
    Word address = body.copy(Word.of(64));
    body.compute(Opcode.LD, address);
    body.binary(Opcode.MUL, body.binary(Opcode.ADD, address, 1), 3);
    new Allocator(body);
    assertThat(body.steps).extracting(Step::opcode).containsExactly(Opcode.MOV, Opcode.LD);
  }

  private static Body randomCode(Random random, int count) {
    Body code = newBody();
    List<Word> words = define(code, false, count);
    List<Word> reals = define(code, true, count / 4 + 1);
    for (int block = 0; block < 6; block++) {
      code.label("block" + block);
      for (int i = 0; i < 15; i++) {
        List<Word> values = random.nextInt(4) == 0 ? reals : words;
        Word a = values.get(random.nextInt(values.size()));
        Word b = values.get(random.nextInt(values.size()));
        switch (random.nextInt(12)) {
          case 0 -> call(code, random.nextInt(8) == 0 ? "setjmp" : "puts");
          case 1 -> code.branch(Opcode.BEQ, words.get(0), Word.ZERO, "block" + random.nextInt(6));
          case 2, 3, 4, 5 -> code.move(a, b);
          case 6, 7, 8 -> code.emit(code.isReal(a) ? Opcode.FADD : Opcode.ADD, a, b, b);
          default -> use(code, a);
        }
      }
    }
    words.stream().filter(word -> random.nextBoolean()).forEach(word -> use(code, word));
    return code;
  }

  private static Body newBody() {
    return new Body(Machines.parse("x86"), "f", new Location("test.c", 1, 1, "f", null));
  }

  private static List<Word> define(Body code, boolean real, int count) {
    return Stream.generate(() -> code.compute(real ? Opcode.FLD : Opcode.LD, Word.symbol("cell")))
        .limit(count)
        .toList();
  }

  private static void use(Body code, Word value) {
    code.emit(code.isReal(value) ? Opcode.FST : Opcode.ST, Word.ZERO, value, Word.symbol("cell"));
  }

  private static void call(Body code, String function) {
    code.transfer(Opcode.CALL, List.of(Word.symbol(function)), 0);
  }

  private static String place(Allocator allocator, Word value) {
    Web web = allocator.webOf(value.register());
    return web.register == 0 ? web.slot : Registers.name(web.register);
  }
}
