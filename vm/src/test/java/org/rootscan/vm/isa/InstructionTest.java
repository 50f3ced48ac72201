package org.rootscan.vm.isa;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;

class InstructionTest {
  private static final MachineSpec MACHINE = Machines.parse("sparc");

  /** Sparse bytes, so that a fair share are instructions. */
  @Test
  void whateverDecodesHasExactlyThatEncoding() {
    Random random = new Random(1);
    Set<Opcode> decoded = EnumSet.noneOf(Opcode.class);
    for (int i = 0; i < 200_000; i++) {
      byte[] bytes = new byte[Instruction.SIZE];
      bytes[0] = (byte) random.nextInt(128);
      for (int changes = random.nextInt(4); changes > 0; changes--) {
        bytes[1 + random.nextInt(15)] = (byte) (random.nextInt(40) - 4);
      }
      Instruction instruction = Instruction.decode(bytes, 0, MACHINE);
      if (instruction != null) {
        decoded.add(instruction.opcode());
        ByteBuffer again = ByteBuffer.allocate(Instruction.SIZE).order(MACHINE.byteOrder());
        instruction.encode(again);
        assertThat(again.array()).isEqualTo(bytes);
      }
    }
    assertThat(decoded).containsExactlyInAnyOrder(Opcode.values());
  }

  @Property(tries = 300, seed = "1")
  void theHighWordOfAProductIsExact(@ForAll long a, @ForAll long b) {
    BigInteger product =
        new BigInteger(Long.toUnsignedString(a)).multiply(new BigInteger(Long.toUnsignedString(b)));
    assertThat(Arithmetic.multiplyHigh(a, b, 0)).isEqualTo(product.shiftRight(64).longValue());
    assertThat(Arithmetic.below(a, b)).isEqualTo(Long.compareUnsigned(a, b) < 0);
  }
}
