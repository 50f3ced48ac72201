package org.rootscan.gc.libc.functions;

import java.util.stream.LongStream;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.vm.isa.Register;

/** {@code ucontext.h}. */
final class UcontextFunctions extends ExportGroup<LibcCall> {

  UcontextFunctions() {
    super("Contexts (ucontext.h)", "ucontext.h");
    function(
        "[[user_context]] [[returns_twice]] int getcontext(ucontext_t *context)",
        "Saves the caller in UCONTEXT_SIZE bytes.",
        c -> c.libc().contexts().save(c.word(0)));
    procedure(
        "void makecontext(ucontext_t *context, void (*function)(void), int argc, ...)",
        "Has a context start a function on the stack at UC_STACK_SP, of UC_STACK_SIZE, and then"
            + " resume UC_LINK. No collector knows that stack.",
        c -> {
          if (c.integer(2) < 0 || c.integer(2) > Register.ARGUMENTS) {
            throw RuntimeFault.BAD_ARGUMENT.because("makecontext passes at most six arguments");
          }
          c.libc()
              .contexts()
              .make(
                  c.word(0),
                  c.word(1),
                  LongStream.generate(c.rest(3)::nextWord).limit(c.integer(2)).toArray());
        });
    function(
        "[[user_context]] int setcontext(const ucontext_t *context)",
        "Resumes a context.",
        c -> c.libc().contexts().resume(c.word(0)));
    function(
        "[[user_context]] [[returns_twice]] int swapcontext(ucontext_t *from, const ucontext_t"
            + " *to)",
        "Saves the caller in one, and resumes the other.",
        c -> {
          long to = c.word(1);
          c.libc().contexts().save(c.word(0));
          return c.libc().contexts().resume(to);
        });
  }
}
