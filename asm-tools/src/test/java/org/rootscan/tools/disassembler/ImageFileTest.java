package org.rootscan.tools.disassembler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.image.ImageException;
import org.rootscan.vm.image.ImageFormat;

/** An image with everything that is awkward to write down, as a file and as source again. */
class ImageFileTest {
  private static final String ODDITIES =
      """
      .extern puts
      .func empty
      .endfunc
      .func main
              .local table, 3
              enter
              ld    l0, [g0 + l1 + table2]
              st    l0, [fp + l2 - 100000]
              fli   f0, -0.0
              fli   f1, nan
              jmp   1f
      inside: .byte 1, 2
      odd:    .asciz "caf\\xe9 \\"x\\""
      1:      leave
              ret
      .endfunc
      last:   .data
      table:
      table2: .word main, last
      end:    .bss
              .space 5
      """;

  @ParameterizedTest
  @MethodSource("org.rootscan.vm.config.Machines#names")
  void disassemblingAndReassemblingGivesTheSameFile(String machine) {
    byte[] file = imageFile(ODDITIES, machine);
    assertThat(imageFile(Disassembler.disassemble(ImageFormat.read(file)), machine))
        .isEqualTo(file);
  }

  @Test
  void damageAndNewerVersionsAreRefused() {
    byte[] good = imageFile(ODDITIES, "x86");
    for (int length = 0; length < good.length; length++) {
      byte[] cut = Arrays.copyOf(good, length);
      byte[] flipped = good.clone();
      flipped[length] ^= 1;
      assertThatThrownBy(() -> ImageFormat.read(cut)).isInstanceOf(ImageException.class);
      assertThatThrownBy(() -> ImageFormat.read(flipped)).isInstanceOf(ImageException.class);
    }
    good[11] = 9;
    assertThatThrownBy(() -> ImageFormat.read(good)).hasMessageContaining("format version 9");
  }

  private static byte[] imageFile(String source, String machine) {
    return ImageFormat.write(
        Program.of(List.of(new SourceFile("test.s", source, null)), BuildSettings.DEFAULT)
            .build(Machines.parse(machine))
            .image());
  }
}
