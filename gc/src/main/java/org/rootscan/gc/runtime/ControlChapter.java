package org.rootscan.gc.runtime;

import java.util.List;
import java.util.stream.LongStream;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.RuntimeFault;
import org.rootscan.gc.objects.Builtin;
import org.rootscan.vm.isa.Register;

/** Exceptions, threads and other jumps. */
final class ControlChapter extends Chapter {
  ControlChapter() {
    super("Exceptions, threads and contexts");
    function(
        "void rb_raise(VALUE klass, const char *format, ...)",
        "Raises an exception. If nothing catches it, the program faults.",
        c ->
            c.control()
                .flow()
                .raise(
                    c.control()
                        .errors()
                        .create(c.word(0), new RubyFormat(c).format(1, c.rest(2)))));
    function(
        "VALUE rb_exc_new_cstr(VALUE klass, const char *message)",
        "An exception that has not been raised.",
        c -> c.control().errors().create(c.word(0), c.text(1)));
    alias("rb_exc_new2");
    function(
        "void rb_exc_raise(VALUE exception)",
        "Raises it.",
        c -> c.control().flow().raise(c.space().expect(c.word(0), ObjectType.OBJECT)));
    function(
        "void rb_memerror(void)",
        "Raises the NoMemoryError that was made in advance.",
        c -> {
          throw c.space().outOfMemory();
        });
    function(
        "void rb_bug(const char *format, ...)",
        "Faults, with this message.",
        c -> {
          throw RuntimeFault.ABORT.because(new RubyFormat(c).format(0, c.rest(1)));
        });
    function(
        "VALUE rb_errinfo(void)",
        "The exception that was last raised in this thread, or nil.",
        c -> c.state().error);
    procedure(
        "void rb_set_errinfo(VALUE exception)",
        "Sets that; nil lets the exception die.",
        c -> c.state().error = c.value(0));
    function(
        "VALUE rb_protect(void *function, VALUE data, int *state)",
        "Calls function(data). Stores 0 and returns its result, or after a jump stores the state"
            + " and returns nil.",
        c -> c.control().rescues().protect());
    function(
        "void rb_jump_tag(int state)",
        "Carries on a jump that rb_protect stopped.",
        c -> {
          if (c.integer(0) == 0) {
            throw RuntimeFault.BAD_ARGUMENT.because(
                "state 0 means that there was no jump to carry on");
          }
          return c.control().flow().jump(c.integer(0));
        });
    function(
        "VALUE rb_ensure(void *body, VALUE data, void *cleanup, VALUE more)",
        "Calls body(data), and then cleanup(more) whatever happens.",
        c -> c.control().rescues().ensure());
    function(
        "VALUE rb_rescue(void *body, VALUE data, void *handler, VALUE more)",
        "Calls body(data), and on a StandardError handler(more, exception).",
        c -> c.control().rescues().rescue(List.of(c.classes().get(Builtin.STANDARD_ERROR))));
    function(
        "VALUE rb_rescue2(void *body, VALUE data, void *handler, VALUE more, ...)",
        "Likewise, for the classes that follow; 0 ends them.",
        c -> c.control().rescues().rescue(c.wordsToZero(4)));
    threads();
    contexts();
  }

  private void threads() {
    function(
        "VALUE rb_thread_create(void *function, void *data)",
        "A thread that runs function(data), at once, on a stack of its own.",
        c -> c.control().threads().create(c.word(0), c.word(1)));
    procedure(
        "void rs_thread_stack_size(size_t bytes)",
        "Sets the stack size of later threads. It starts as 256k.",
        c -> c.control().threads().setStackSize(c.word(0)));
    function(
        "VALUE rb_thread_current(void)",
        "The running thread.",
        c -> c.control().threads().current());
    function(
        "VALUE rb_thread_main(void)",
        "The first thread. When it ends, so does the program.",
        c -> c.control().threads().main());
    function(
        "void rb_thread_schedule(void)",
        "Gives the next thread that can run its turn.",
        c -> c.control().threads().pass());
    function(
        "VALUE rb_thread_stop(void)",
        "Stops until woken. If nothing refers to the thread, a collection has it killed.",
        c -> c.control().threads().stop());
    function(
        "VALUE rb_thread_wakeup(VALUE thread)",
        "Lets a stopped thread have turns again.",
        c -> c.control().threads().wake(c.word(0)));
    function(
        "VALUE rb_thread_kill(VALUE thread)",
        "Has a thread unwind and end, and gives up the turn.",
        c -> c.control().threads().kill(c.word(0)));
    function(
        "VALUE rs_thread_join(VALUE thread)",
        "Waits for a thread to end, and raises what it died of.",
        c -> c.control().threads().join(c.word(0), false));
    function(
        "VALUE rs_thread_value(VALUE thread)",
        "Joins it, and returns its function's result.",
        c -> c.control().threads().join(c.word(0), true));
    function(
        "int rs_thread_alive(VALUE thread)",
        "1 if it has yet to end, else 0.",
        c -> c.control().threads().isAlive(c.word(0)) ? 1 : 0);
  }

  private void contexts() {
    function(
        "int setjmp(void *buffer)",
        "As the instruction, for the caller.",
        c -> {
          long buffer = c.word(0);
          c.machine().linkage().returnNow();
          c.machine().jumpBuffer().save(buffer, c.cpu().pc);
          c.cpu().set(Register.O0, 0);
          return 0;
        });
    procedure(
        "void longjmp(void *buffer, int value)",
        "As the instruction.",
        c -> {
          int value = c.integer(1);
          c.machine().resumeOn(c.machine().stack().area(), c.word(0));
          c.cpu().set(Register.O0, value == 0 ? 1 : value);
        });
    function(
        "int getcontext(ucontext_t *context)",
        "Saves the caller in UCONTEXT_SIZE bytes.",
        c -> c.control().contexts().save(c.word(0)));
    procedure(
        "void makecontext(ucontext_t *context, void *function, int argc, ...)",
        "Has a context start a function on the stack at UC_STACK_SP, of UC_STACK_SIZE, and then"
            + " resume UC_LINK. No collector knows that stack.",
        c -> {
          if (c.integer(2) < 0 || c.integer(2) > Register.ARGUMENTS) {
            throw RuntimeFault.BAD_ARGUMENT.because("makecontext passes at most six arguments");
          }
          c.control()
              .contexts()
              .make(
                  c.word(0),
                  c.word(1),
                  LongStream.generate(c.rest(3)::nextWord).limit(c.integer(2)).toArray());
        });
    function(
        "int setcontext(const ucontext_t *context)",
        "Resumes a context.",
        c -> c.control().contexts().resume(c.word(0)));
    function(
        "int swapcontext(ucontext_t *from, const ucontext_t *to)",
        "Saves the caller in one, and resumes the other.",
        c -> {
          long to = c.word(1);
          c.control().contexts().save(c.word(0));
          return c.control().contexts().resume(to);
        });
  }
}
