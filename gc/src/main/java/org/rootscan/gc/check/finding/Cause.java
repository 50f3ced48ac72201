package org.rootscan.gc.check.finding;

import java.util.Locale;

/**
 * Why a finding came about, and what usually mends it. A finding whose facts call for something
 * else has its own fix.
 */
public enum Cause {
  MISSING_GUARD(
      "keep the object itself alive until after this use: read its reference again afterwards, as"
          + " RB_GC_GUARD does"),
  UNREGISTERED_GLOBAL("pass the global's address to rb_gc_register_address before storing in it"),
  UNMARKED_FIELD("pass that word to rb_gc_mark in the dmark of the struct that it belongs to"),
  UNMARKED_OWNER(
      "keep the owner's VALUE beside that pointer and pass it to rb_gc_mark in a dmark, or copy"
          + " what is pointed at"),
  MISSING_WRITE_BARRIER(
      "store with RB_OBJ_WRITE, with no allocation between the store and the barrier; or leave the"
          + " object unprotected, as a type without RUBY_TYPED_WB_PROTECTED is"),
  UNFLUSHED_WINDOW("flush the register windows before scanning (flush-windows=on)"),
  UNSCANNED_BACKING_STORE("scan the backing store too (scan-backing-store=on)"),
  MISALIGNED_STACK_WORD(
      "scan at every even address (shifted-pass=on), or keep the stack aligned to words"),
  UNSAVED_REGISTER("keep the reference in a frame slot, or make the register dump complete"),
  OUTSIDE_STACK_RANGE(
      "call Init_stack with a local of the outermost frame that holds references, and scan in the"
          + " stack's own direction"),
  UNSCANNED_STACK(
      "wrap that stack in an object whose dmark passes it, and its saved context, to"
          + " rb_gc_mark_locations"),
  DISGUISED_POINTER("keep an undisguised reference somewhere that is scanned"),
  FORCE_RECYCLED("do not call rb_gc_force_recycle; let the collector find that the object is dead"),
  FREE_ORDER("a dfree may touch only its own struct; count references to anything that is shared"),
  EXPLICIT_FREE("do not use the pointer after the block is freed or resized; fetch it again"),
  STALE_BUFFER_POINTER(
      "fetch the pointer again after any call that can change the object; a guard cannot help"),
  DEAD_WRAPPER(
      "mark the wrapper for as long as the cache can hand it out, or keep it in an"
          + " ObjectSpace::WeakMap; a dfree comes too late to clear a cache"),
  MISSING_DCOMPACT(
      "give the type a dcompact that passes the field through rb_gc_location, or mark it with"
          + " rb_gc_mark"),
  EMBEDDED_BYTES(
      "fetch the pointer again after each allocation; or pin the object while the pointer is in"
          + " use, with RB_GC_GUARD or in an ALLOCV buffer"),
  STALE_KEY(
      "pin the keys with rb_gc_mark or rb_mark_set, or have dcompact insert each key again under"
          + " its new address"),
  UNINITIALISED(
      "set every field that dmark reads before wrapping the struct, or allocate it zeroed"),
  NOT_AN_OBJECT(
      "mark only VALUEs with rb_gc_mark; for a word that may not be one, use rb_gc_mark_maybe"),
  DEAD_ROOT(
      "call rb_gc_unregister_address before the word's memory is freed or its function returns"),
  DEAD_FRAME(
      "set DATA_PTR to NULL before the function returns or raises, or put the struct in malloc'd"
          + " memory"),
  READ("read only within the size that was allocated"),
  WRITE("write only within the size that was allocated, or allocate more"),
  DMARK("allocate nothing in a dmark or a dcompact"),
  DFREE(
      "allocate nothing in a dfree; or, for a typed struct, drop RUBY_TYPED_FREE_IMMEDIATELY so"
          + " that it runs after the collection"),
  WITHOUT_GVL(
      "do this before or after rb_thread_call_without_gvl, or inside rb_thread_call_with_gvl"),
  MARK_OUTSIDE_DMARK(
      "mark only in a dmark; to keep an object, use rb_gc_register_address or"
          + " rb_gc_register_mark_object"),
  DOUBLE_FREE("free the block once, and clear the pointer"),
  NOT_A_BLOCK("free only what malloc or xmalloc returned, by that very address"),
  DURING_COLLECTION(
      "a dmark, dcompact or dfree must cope with its struct as it is at any allocation, even half"
          + " built or NULL"),
  CRASH("a real Ruby would crash or corrupt memory here; the call raised Rootscan::Fault instead"),
  UNSUPPORTED("leave out the tests that reach it, or accept this finding with --baseline"),
  UNKNOWN(
      "none is known; look for what depends on when a collection happens, such as an object that is"
          + " dropped while its dfree or finalizer still matters"),

  STALE_SLOT("write the slot, or shrink the frame; clear-stack=on wipes the dead stack"),
  STALE_REGISTER("zero the register when the function has finished with it"),
  INTEGER("keep such numbers off the stack, in malloc'd memory"),
  STRADDLING_WORD("turn the shifted pass off if the stack is always aligned to words"),
  FINALIZER_HOLDS_OBJECT("make the finalizer where it cannot see the object"),
  UNREPORTED_MEMORY("allocate with xmalloc, or report the blocks with rb_gc_adjust_memory_usage"),
  LOST_BLOCK("free the block on every path, before the last pointer to it goes");

  private final String fix;

  Cause(String fix) {
    this.fix = fix;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String fix() {
    return fix;
  }
}
