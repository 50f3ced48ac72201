package org.rootscan.tools.assembler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.gc.host.ExportTable;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.run.Exports;
import org.rootscan.gc.run.GuestProcess;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.ImageException;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.machine.Stop;

/** A program is assembled and run on the C library, with no Ruby anywhere. */
class LibcAloneTest {
  private static final String PROGRAM =
      """
              .rodata
      words:  .asciz  "%d %s %d\\n"
      inside: .asciz  "inside"
      back:   .asciz  "back"
      bye:    .asciz  "bye"
              .bss
      home:   .space  UCONTEXT_SIZE
      away:   .space  UCONTEXT_SIZE
              .text
      .func main
              enter
              mov     l0, i0
              ld      l1, [i1 + W]
              mov     o0, farewell
              call    atexit
              mov     o0, W
              call    alloca
              mov     l2, o0
              mov     g1, 42
              st      g1, [l2]

              mov     o0, away
              call    getcontext
              mov     o0, 16384
              call    malloc
              st      o0, [away + UC_STACK_SP]
              mov     g1, 16384
              st      g1, [away + UC_STACK_SIZE]
              mov     g1, home
              st      g1, [away + UC_LINK]
              mov     o0, away
              mov     o1, coroutine
              mov     o2, 0
              call    makecontext
              mov     o0, home
              mov     o1, away
              call    swapcontext
              mov     o0, back
              call    puts

              mov     o0, words
              mov     o1, l0
              mov     o2, l1
              ld      o3, [l2]
              call    printf
              mov     o0, 3
              leave
              ret
      .endfunc
      .func coroutine
              enter
              mov     o0, inside
              call    puts
              leave
              ret
      .endfunc
      .func farewell
              enter
              mov     o0, bye
              call    puts
              leave
              ret
      .endfunc
      """;

  private static final String RUBY = ".func main\nenter\ncall rb_ary_new\nleave\nret\n.endfunc\n";

  private final MachineSpec x86 = Machines.parse("x86,stack-size=64k");

  @ParameterizedTest
  @MethodSource("org.rootscan.vm.config.Machines#names")
  void aProgramNeedsNoRubyHeap(String name) {
    MachineSpec machine = Machines.parse(name + ",stack-size=64k");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    GuestProcess process =
        new GuestProcess(
            assemble(PROGRAM, machine, Exports.libc()),
            machine,
            Exports.libc(),
            new Console(InputStream.nullInputStream(), out, out),
            List.of("program", "first"));
    assertThat(process.run(new Interpreter(process.machine())))
        .isInstanceOfSatisfying(Stop.Exit.class, exit -> assertThat(exit.status()).isEqualTo(3));
    assertThat(out.toString(UTF_8)).isEqualTo("inside\nback\n2 first 42\nbye\n");
  }

  @Test
  void aRubyNameDoesNotLink() {
    assertThatThrownBy(() -> assemble(RUBY, x86, Exports.libc()))
        .isInstanceOf(SourceException.class)
        .hasMessageContainingAll("test.s:3:", "'rb_ary_new'");
  }

  @Test
  void anImageThatImportsRubyDoesNotLoad() {
    Image image = assemble(RUBY, x86, Exports.libcAndRuby());
    assertThatThrownBy(
            () ->
                new GuestProcess(image, x86, Exports.libc(), Console.silent(), List.of("program")))
        .isInstanceOf(ImageException.class)
        .hasMessageContaining("'rb_ary_new'");
  }

  private static Image assemble(String source, MachineSpec machine, ExportTable exports) {
    return new Assembler(machine, exports, List.of(), List.of())
        .assemble(List.of(new SourceFile("test.s", source, null)), Map.of(), false)
        .image();
  }
}
