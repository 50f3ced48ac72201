package org.rootscan.gc.check.own;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.explain.ProgramWords;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.check.finding.Places;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.event.RootSource;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Machine;

/**
 * The ways in which one word can fail to keep its object, worded for a collector's author. Ask as
 * the collection ends.
 */
final class Losses {
  private static final int UNREAD_IN_MACHINE = 0;

  /** That of a word which the faulty use loaded its pointer from. */
  static final int LOADED_FROM = 1;

  private static final int IN_MACHINE = 2;
  private static final int IN_OBJECT = 3;
  private static final int IN_GLOBAL = 4;
  private static final int ELSEWHERE = 5;

  private static final String FLUSH =
      "flush the register windows before scanning: rs_flush_windows() here, \"ta 3\" or \"flushw\""
          + " on SPARC, \"flushrs\" on IA-64";
  private static final String DUMP =
      "store the registers where the scan reads them: call __builtin_unwind_init(), or setjmp on a"
          + " jmp_buf in the scanned stack, and then scan from a function that is not inlined";

  private final Scan scan;
  private final TrackingEngine tracker;
  private final Machine machine;
  private final ProgramWords.Word word;
  private final Allocation pointee;
  private final long address;
  private final int wordSize;
  private final RootSource source;
  private final Allocation.@Nullable Own within;

  Losses(ScanContext context, Scan scan, ProgramWords.Word word, Allocation pointee) {

    this.scan = scan;
    this.word = word;
    this.pointee = pointee;
    tracker = context.tracker;
    machine = tracker.machine();
    wordSize = machine.spec().wordSize();
    address = word.isRegister() ? 0 : word.address();
    source = word.isRegister() ? RootSource.REGISTERS : scan.sourceOf(address);
    within = word.isRegister() ? null : context.objects.holding(address);
  }

  Loss notUpdated() {
    return loss(
        Cause.MISSING_DCOMPACT,
        "",
        "which the collector read and did not update",
        "store the new address in that word; or, if it may be no pointer, leave the object where it"
            + " is",
        rank());
  }

  Loss interior() {
    return loss(
        Cause.MISSING_GUARD,
        "",
        "which points "
            + (word.value() - pointee.address)
            + " bytes into it; the collector read that, and did not take it for a reference",
        "have the pointer test accept any address inside an object, and the one just past it: an"
            + " optimising compiler may keep no other",
        rank());
  }

  Loss ignored() {
    return loss(
        Cause.UNKNOWN,
        "",
        "which the collector read, and still did not keep the object",
        "the scan is right, so look at the pointer test, the marks and the sweep",
        rank());
  }

  Loss disguised() {
    return loss(
        Cause.DISGUISED_POINTER,
        tracker.lineAt(word.writer()),
        "which held its address disguised by arithmetic",
        "keep an undisguised pointer somewhere that is scanned, or have the collector undo the"
            + " disguise",
        ELSEWHERE + rank());
  }

  Loss unread() {
    if (word.isRegister()) {
      return inRegister();
    }
    if (within != null) {
      return inObject(within);
    }
    return switch (source) {
      case GLOBALS ->
          loss(
              Cause.UNREGISTERED_GLOBAL,
              Places.global(machine.image(), address).replaceFirst("\\+\\d+$", ""),
              "which the collector did not read",
              "register that variable with the collector as a root, or scan the data segment, from"
                  + " rs_data_start() to rs_data_end() here",
              rank());
      case REGISTERED ->
          loss(
              Cause.UNMARKED_FIELD,
              tracker.lineAt(word.writer()),
              "which the collector did not read: memory that is not its own is no root",
              "take that block from the collector, or register it as a root",
              rank());
      case THREAD_STACKS ->
          loss(
              Cause.UNSCANNED_STACK,
              "",
              "which the collector did not read",
              "scan the stack and the saved registers of every thread and coroutine",
              rank());
      case BACKING_STORE -> inBackingStore();
      default -> onStack(address, "which");
    };
  }

  private Loss inObject(Allocation.Own object) {
    String line = tracker.lineAt(word.writer());
    if (scan.minor && object.promoted) {
      return loss(
          Cause.MISSING_WRITE_BARRIER,
          line,
          "which is old, so that this minor collection did not read it",
          "pass that store through the write barrier, so that the old object is remembered",
          rank());
    }
    if (!scan.hasLookedInto(object)) {
      return loss(
          Cause.UNMARKED_FIELD,
          line,
          "which the collector did not read, nor any other word of that object",
          "check that it was not allocated as one without pointers, and that its mark was clear"
              + " when the collection began: a lazy sweep must finish first",
          rank());
    }
    return (address - object.address) % wordSize != 0 && scan.wasRead(address - 2)
        ? loss(
            Cause.UNMARKED_FIELD,
            "alignment",
            "which the collector stepped over: on this machine a member need only be at an even"
                + " offset",
            "scan objects in steps of the machine's alignment, _Alignof(void *), and not of"
                + " sizeof(void *)",
            rank())
        : loss(
            Cause.UNMARKED_FIELD,
            line,
            "which the collector did not read, though it kept that object",
            "scan all of that object: check its size, and that it was not allocated as one without"
                + " pointers",
            rank());
  }

  private Loss inRegister() {
    List<Scan.Saved> copies =
        scan.saved.stream()
            .filter(each -> each.pointee().equals(pointee) && each.writer() == word.writer())
            .toList();
    if (machine.spec().registers() == MachineSpec.Registers.FLAT) {
      Scan.Saved copy = copies.stream().findFirst().orElse(null);
      if (!scan.dumped || copy == null) {
        return loss(
            Cause.UNSAVED_REGISTER,
            "",
            "and the collector stored no registers before it scanned",
            DUMP,
            rank());
      }
      return scan.wasRead(copy.address()) && !copy.readBefore()
          ? loss(
              Cause.UNSAVED_REGISTER,
              "mangled",
              "which setjmp scrambled as it saved it",
              "call __builtin_unwind_init() in place of setjmp, which may disguise a register",
              rank())
          : copy.readBefore()
              ? loss(
                  Cause.UNSAVED_REGISTER,
                  "late",
                  "which was stored only after the scan",
                  DUMP,
                  rank())
              : onStack(
                  copy.address(),
                  "whose copy "
                      + (copy.how() == Scan.Saving.DUMP
                          ? "in the register dump"
                          : "in the collector's own frame"));
    }
    Scan.Saved spilled =
        copies.stream()
            .filter(each -> each.how() == Scan.Saving.WINDOW && !each.readBefore())
            .findFirst()
            .orElse(null);
    if (!scan.flushed || spilled == null) {
      boolean sparc = machine.spec().registers() == MachineSpec.Registers.WINDOWS;
      return loss(
          Cause.UNFLUSHED_WINDOW,
          "",
          "which was still in the register file: the windows were not flushed"
              + (scan.flushed ? " until after the scan" : "")
              + (sparc && !machine.spec().setjmpFlushes() && scan.dumped
                  ? ". On SPARC Linux, glibc's setjmp flushes them and hides this"
                      + " (setjmp-flush=on); on Solaris and NetBSD it does not"
                  : ""),
          FLUSH,
          rank());
    }
    return spilled.address() >= machine.stack().area().high()
        ? inBackingStore()
        : onStack(spilled.address(), "whose flushed copy");
  }

  private Loss inBackingStore() {
    return loss(
        Cause.UNSCANNED_BACKING_STORE,
        "",
        (word.isRegister() ? "which was flushed to the backing store, and the" : "which the")
            + " collector did not read"
            + (word.isRegister() ? " that" : ""),
        "after flushing, scan the backing store too: from rs_backing_store_base() to"
            + " rs_backing_store_top() here, and from __libc_ia64_register_backing_store_base to"
            + " ar.bsp on IA-64",
        rank());
  }

  private Loss onStack(long at, String which) {
    boolean up = machine.spec().stackGrowsUp();
    long low = scan.stackLow;
    long high = scan.stackHigh;
    if (at + wordSize > low && at < high && (scan.wasRead(at - 2) || scan.wasRead(at + 2))) {
      return loss(
          Cause.MISALIGNED_STACK_WORD,
          "",
          which + " lies 2 bytes off the words that the collector read",
          "scan in steps of the stack's alignment, _Alignof(void *), and not of sizeof(void *)",
          rank());
    }
    if (high == 0 || (up ? low >= scan.call.sp() : high <= scan.call.sp())) {
      return loss(
          Cause.OUTSIDE_STACK_RANGE,
          "direction",
          which
              + " is in the part of the stack that the collector never came to: it scanned none of"
              + " the program's frames"
              + (up ? ", and this stack grows up" : ""),
          "scan from the lower of the stack's two ends to the higher, whichever that is",
          rank());
    }
    if (up ? at < low : at + wordSize > high) {
      return loss(
          Cause.OUTSIDE_STACK_RANGE,
          "base",
          which
              + " is "
              + (up ? low - at : at + wordSize - high)
              + " bytes beyond the stack's base as the collector has it",
          "a local's address is not the end of its frame: take the base from rs_stack_base() here,"
              + " from pthread_getattr_np, or from a frame that only calls the rest of the program"
              + " and does not inline it",
          rank());
    }
    return at >= low && at < high
        ? loss(
            Cause.OUTSIDE_STACK_RANGE,
            "step",
            which + " the scan stepped over",
            "read every word between the stack's two ends",
            rank())
        : loss(
            Cause.OUTSIDE_STACK_RANGE,
            "top",
            which + " is newer than where the scan began",
            "take the stack's top in a function that is not inlined, and that is called after the"
                + " registers are stored",
            rank());
  }

  private int rank() {
    if (within != null) {
      return IN_OBJECT;
    }
    return switch (source) {
      case GLOBALS -> IN_GLOBAL;
      case REGISTERED -> ELSEWHERE;
      default ->
          word.value() == pointee.address && !scan.wasRead(address)
              ? UNREAD_IN_MACHINE
              : IN_MACHINE;
    };
  }

  private Loss loss(Cause cause, String subject, String why, String fix, int rank) {
    boolean durable =
        within != null || source == RootSource.GLOBALS || source == RootSource.REGISTERED;
    return new Loss(
        cause,
        subject,
        tracker.named(place(), word.writer()) + ", " + why,
        fix,
        address,
        durable ? word.writer() : 0,
        rank);
  }

  private String place() {
    if (word.isRegister()) {
      return "the register " + Register.name((int) word.address());
    }
    if (within != null) {
      return "byte "
          + (address - within.address)
          + " of the object allocated at "
          + tracker.lineAt(within.site);
    }
    return placeOf(tracker, source, address);
  }

  /** A root in words. */
  static String placeOf(TrackingEngine tracker, RootSource source, long address) {
    Allocation block = tracker.allocations().blockHolding(address);
    return switch (source) {
      case GLOBALS -> Places.global(tracker.machine().image(), address);
      case REGISTERS -> address == 0 ? "an argument of the collection" : "a saved register";
      case BACKING_STORE -> "a caller's register in the backing store";
      case THREAD_STACKS -> "a word of a stack or a context that was not running";
      case REGISTERED ->
          block == null
              ? "the word at " + Quantity.hex(address)
              : "byte "
                  + (address - block.address)
                  + " of the block allocated at "
                  + tracker.lineAt(block.site);
      default -> Places.onStack(tracker.machine(), address);
    };
  }
}
