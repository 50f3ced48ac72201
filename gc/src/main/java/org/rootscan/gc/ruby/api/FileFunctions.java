package org.rootscan.gc.ruby.api;

import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.ruby.BuiltinClass;

/** Regexps, matches and files: objects that matter here for what they own. */
final class FileFunctions extends ExportGroup<RubyCall> {

  FileFunctions() {
    super("Regexps and files", "rootscan/functions.h");
    function(
        "VALUE rb_reg_new(const char *source, long length, int options)",
        "A Regexp that owns a pattern and its source, and matches nothing.",
        c -> c.types().regexps().newRegexp(c.word(0), c.signed(1)));
    function(
        "VALUE rb_file_open(const char *path, const char *mode)",
        "Opens a file that exists only in memory. Out of descriptors, it collects and tries again.",
        c ->
            c.space()
                .files()
                .open(
                    c.classes().get(BuiltinClass.FILE),
                    c.text(0),
                    c.text(1),
                    () -> {
                      c.space().collect(Trigger.CAPI);
                      c.control().finalizers().runPending();
                    }));
    function(
        "VALUE rb_io_write(VALUE file, VALUE string)",
        "Appends. The bytes reach the file when it is closed or collected.",
        c -> {
          byte[] bytes = c.types().strings().content(new RubyFormat(c).asString(c.word(1)));
          c.space().files().write(c.word(0), bytes);
          return Values.fixnum(bytes.length);
        });
    function(
        "int rb_io_descriptor(VALUE file)",
        "A file's descriptor: the lowest that was free, from 3.",
        c -> c.space().files().descriptor(c.word(0)));
    function(
        "VALUE rb_io_close(VALUE file)",
        "Flushes and closes.",
        c -> {
          c.space().files().close(c.word(0));
          return Values.NIL;
        });

    declaredIn("rootscan.h");
    function(
        "VALUE rs_match_new(VALUE string, long groups)",
        "A MatchData that keeps the string, and owns registers for so many groups.",
        c -> c.types().regexps().newMatch(c.word(0), c.signed(1)));
    function(
        "VALUE rs_io_read(VALUE file)",
        "All that has reached the file, as a String.",
        c -> c.types().strings().create(c.space().files().read(c.word(0))));
    procedure(
        "void rs_set_descriptor_limit(int limit)",
        "Keeps descriptors below a limit, which starts as 1024.",
        c -> c.space().files().setLimit(c.integer(0)));
  }
}
