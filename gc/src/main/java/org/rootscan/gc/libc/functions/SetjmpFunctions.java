package org.rootscan.gc.libc.functions;

import org.rootscan.gc.host.ExportGroup;
import org.rootscan.vm.isa.Register;

/** {@code setjmp.h}. */
final class SetjmpFunctions extends ExportGroup<LibcCall> {

  SetjmpFunctions() {
    super("Jumps (setjmp.h)", "setjmp.h");
    function(
        "[[returns_twice]] int setjmp(jmp_buf buffer)",
        "Does what the setjmp instruction does, for the caller.",
        SetjmpFunctions::save);
    procedure(
        "[[noreturn]] void longjmp(jmp_buf buffer, int value)",
        "Does what the longjmp instruction does.",
        SetjmpFunctions::jump);
    function(
        "[[returns_twice]] int _setjmp(jmp_buf buffer)",
        "The name that POSIX has for setjmp.",
        SetjmpFunctions::save);
  }

  private static long save(LibcCall c) {
    long buffer = c.word(0);
    c.machine().linkage().returnNow();
    c.machine().jumpBuffer().save(buffer, c.cpu().pc);
    c.cpu().set(Register.O0, 0);
    return 0;
  }

  private static void jump(LibcCall c) {
    int value = c.integer(1);
    c.machine().resumeOn(c.machine().stack().area(), c.word(0));
    c.cpu().set(Register.O0, value == 0 ? 1 : value);
  }
}
