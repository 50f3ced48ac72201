package org.rootscan.gc.ruby.api;

import org.rootscan.gc.host.ExportGroup;

/** What Ruby's parser and evaluator would make and hold. Here the program plays their part. */
final class InterpreterFunctions extends ExportGroup<RubyCall> {

  InterpreterFunctions() {
    super("The interpreter's objects and roots", "rootscan/functions.h");
    function(
        "VALUE rb_node_newnode(int type, VALUE u1, VALUE u2, VALUE u3)",
        "A node of a NODE_ type, which says which words are references.",
        c -> c.types().nodes().newNode(c.integer(0), c.word(1), c.word(2), c.word(3)));
    function(
        "VALUE rb_dvar_push(ID name, VALUE value)",
        "Adds a varmap to the chain of block variables, a root, and returns it.",
        c -> {
          c.state().blockVariables =
              c.types().nodes().newVarmap(c.word(0), c.value(1), c.state().blockVariables);
          return c.state().blockVariables;
        });
    function(
        "VALUE rb_dvar_ref(ID name)",
        "The newest block variable of that name, or nil.",
        c -> c.types().nodes().lookUp(c.state().blockVariables, c.word(0)));

    declaredIn("rootscan.h");
    procedure(
        "void rs_set_source(const char *file, int line)",
        "Sets where later nodes come from.",
        c -> c.space().sourceFiles().setPosition(c.text(0), c.integer(1)));
    procedure(
        "void rs_set_current_node(VALUE node)",
        "Sets the node being evaluated, a root; 0 for none.",
        c -> c.state().node = c.value(0));
    procedure(
        "void rs_set_cref(VALUE node)",
        "Sets the cref, a root; 0 for none.",
        c -> c.state().cref = c.value(0));
    procedure(
        "void rs_frame_push(void *frame, VALUE node)",
        "Makes FRAME_SIZE bytes of the program's the newest frame. Its node is a root.",
        c -> c.state().pushFrame(c.word(0), c.value(1)));
    procedure(
        "void rs_frame_push_temporary(void *frame, VALUE node)",
        "Hangs another frame on the newest.",
        c -> c.state().addTemporaryFrame(c.word(0), c.value(1)));
    procedure(
        "void rs_frame_pop(void)",
        "Drops the newest frame, with its temporaries.",
        c -> c.state().popFrame());
    function(
        "VALUE rs_scope_new(const ID *names, VALUE *variables)",
        "A scope; the first of the names is their count. Its variables are not marked until it is"
            + " captured.",
        c -> c.types().nodes().newScope(c.word(0), c.word(1)));
    function(
        "VALUE *rs_scope_capture(VALUE scope)",
        "Moves a scope's variables to malloc'd memory, where they are marked, and returns them.",
        c -> c.types().nodes().capture(c.word(0)));
    procedure(
        "void rs_set_scope(VALUE scope)",
        "Sets the current scope, a root; 0 for none.",
        c -> c.state().scope = c.value(0));
    procedure(
        "void rs_set_dyna_vars(VALUE varmap)",
        "Sets the head of the chain of block variables; 0 for none.",
        c -> c.state().blockVariables = c.value(0));
    procedure(
        "void rs_set_loading(int on)",
        "Says that this thread is loading a file, which makes it a root even when stopped.",
        c -> c.state().loading = c.integer(0) != 0);
    procedure(
        "void rs_compile_begin(int stack_on_heap)",
        "Starts compiling. If the parser's stack is on the heap, no node is freed until the end.",
        c -> c.control().parser().begin(c.integer(0) != 0));
    procedure(
        "void rs_parser_hold(VALUE value)",
        "Makes a value part of the parser's state, a root.",
        c -> c.control().parser().hold(c.value(0)));
    procedure(
        "void rs_compile_end(void)",
        "Ends compiling, and drops the parser's state.",
        c -> c.control().parser().end());
    function(
        "VALUE rs_trap(int signal, VALUE callable)",
        "Sets a signal's handler, a root; nil removes it. Returns the one before.",
        c -> c.control().globals().trap(c.integer(0), c.value(1)));
    function(
        "VALUE rs_signal(int signal)",
        "Calls a signal's handler, if it has one.",
        c -> c.control().globals().signal(c.integer(0)));
  }
}
