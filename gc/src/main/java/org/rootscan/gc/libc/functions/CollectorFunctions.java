package org.rootscan.gc.libc.functions;

import org.rootscan.gc.host.ExportGroup;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.SectionKind;

/** What a collector in C needs to find its roots, and the requests by which it describes itself. */
final class CollectorFunctions extends ExportGroup<LibcCall> {
  CollectorFunctions() {
    super("Your own collector (rootscan.h)", "rootscan/collector.h");
    procedure(
        "void rs_flush_windows(void)",
        "Writes the registers of every frame to the stack or the backing store, where they are in"
            + " windows.",
        c -> c.machine().registers().flush());
    function(
        "void *rs_stack_base(void)",
        "The end that the running stack grows away from.",
        c -> c.machine().stack().area().base(c.machine().spec()));
    function(
        "void *rs_stack_top(void)",
        "The other end, which is the newest of the caller's frame.",
        CollectorFunctions::stackTop);
    function(
        "void *rs_backing_store_base(void)",
        "The lowest address of the running stack's backing store.",
        c -> c.machine().stack().area().backingLow());
    function(
        "void *rs_backing_store_top(void)",
        "Flushes the windows, and gives the end of the backing store's words. On a machine with"
            + " none, that is its base.",
        c -> {
          c.machine().registers().flush();
          return c.machine().registers().backingStoreTop();
        });
    function(
        "void *rs_data_start(void)",
        "The lowest address of the program's writable variables.",
        c -> c.machine().map().writable());
    function(
        "void *rs_data_end(void)",
        "The address after the last of them.",
        c -> c.machine().image().section(SectionKind.BSS).end());
    defineRequests();
  }

  private void defineRequests() {
    function(
        "void *rs_own_allocated(void *object, size_t size)",
        "Announces a new object. Hand out the result, which is the same address, since that is what"
            + " is followed.",
        c -> {
          c.libc().requests().allocated(c.word(0), c.word(1));
          return c.word(0);
        });
    procedure(
        "void rs_own_freed(void *object)",
        "Says that an object is no more.",
        c -> c.libc().requests().freed(c.word(0)));
    procedure(
        "void rs_own_moved(void *from, void *to)",
        "Says that this collection moves an object. Call it before updating any reference.",
        c -> c.libc().requests().moved(c.word(0), c.word(1)));
    procedure(
        "void rs_own_promoted(void *object)",
        "Says that an object is old, and so survives minor collections.",
        c -> c.libc().requests().promoted(c.word(0)));
    procedure(
        "void rs_own_kept(void *object)",
        "Says that an object survives every collection.",
        c -> c.libc().requests().kept(c.word(0)));
    procedure(
        "void rs_own_collection_begin(int minor)",
        "Starts a collection. Inside the function that collect= names, it says only whether that"
            + " one is minor.",
        c -> c.libc().requests().begin(c.integer(0) != 0));
    procedure("void rs_own_collection_end(void)", "Ends it.", c -> c.libc().requests().end());
    function(
        "int rs_own_wants_collection(void)",
        "1 if check or --stress would have a collection here, else 0.",
        c -> c.libc().requests().wantsCollection() ? 1 : 0);
    procedure(
        "void rs_own_pause(int paused)",
        "Has no collection forced until it is called with 0.",
        c -> c.libc().requests().pause(c.integer(0) != 0));
  }

  /** Without windows, a return address and the caller's {@code fp} lie between the two frames. */
  private static long stackTop(LibcCall c) {
    boolean flat = c.machine().spec().registers() == MachineSpec.Registers.FLAT;
    return c.machine().stack().offset(c.cpu().fp(), flat ? -2L * c.memory().wordSize() : 0);
  }
}
