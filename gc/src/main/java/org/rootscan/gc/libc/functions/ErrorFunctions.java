package org.rootscan.gc.libc.functions;

import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.host.RuntimeFault;

/** What the macros of {@code errno.h} and {@code assert.h} stand on. */
final class ErrorFunctions extends ExportGroup<LibcCall> {

  ErrorFunctions() {
    super("Errors (errno.h, assert.h)", "errno.h");
    function(
        "int *rs_errno_location(void)",
        "The address of errno, where the running thread's value is.",
        c -> c.libc().errno().address(c.libc().heap()::allocate));

    declaredIn("assert.h");
    function(
        "[[noreturn]] void rs_assert_failed(const char *condition, const char *file, int line)",
        "Faults, as a failed assert does.",
        c -> {
          throw RuntimeFault.ABORT.because(
              "the assertion '" + c.text(0) + "' failed at " + c.text(1) + ":" + c.integer(2));
        });
  }
}
