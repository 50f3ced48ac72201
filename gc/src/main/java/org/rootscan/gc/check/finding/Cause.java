package org.rootscan.gc.check.finding;

import java.util.Locale;

/** Why a finding came about, and what mends it. */
public enum Cause {
  MISSING_GUARD(
      "keep the object itself alive until after this use: read its reference again afterwards, as"
          + " RB_GC_GUARD does"),
  UNREGISTERED_GLOBAL("pass the global's address to rb_gc_register_address before storing in it"),
  UNMARKED_FIELD(
      "mark that word in a dmark function, or keep the values in an Array or on the stack"),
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
  MISSING_DCOMPACT(
      "give the type a dcompact that passes the field through rb_gc_location, or mark it with"
          + " rb_gc_mark"),
  UNINITIALISED(
      "set every field that dmark reads before wrapping the struct, or allocate it zeroed"),
  NOT_AN_OBJECT(
      "mark only VALUEs with rb_gc_mark; for a word that may not be one, use rb_gc_mark_maybe"),
  DMARK("make no object in a dmark"),
  DFREE("make no object in a dfree; leave that work to a finalizer"),
  DOUBLE_FREE("free the block once, and clear the pointer"),
  NOT_A_BLOCK("free only what malloc or xmalloc returned, by that very address"),
  DURING_COLLECTION(
      "a dmark, dcompact or dfree must cope with its struct as it is at any allocation, even half"
          + " built or NULL"),

  STALE_SLOT("write the slot, or shrink the frame; clear-stack=on wipes the dead stack"),
  STALE_REGISTER("zero the register when the function has finished with it"),
  INTEGER("keep such numbers off the stack, in malloc'd memory"),
  STRADDLING_WORD("turn the shifted pass off if the stack is always aligned to words"),
  FINALIZER_HOLDS_OBJECT("make the finalizer where it cannot see the object"),
  UNREPORTED_MEMORY("allocate with xmalloc, or report the blocks with rb_gc_adjust_memory_usage");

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
