package org.rootscan.tests;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rootscan.gc.check.finding.Cause;

/**
 * Writes a correct program in the style of a C extension, and can then break one thing in it.
 *
 * <p>A program is a shuffle of scenes. Each hides a new object somewhere, allocates, and reads it
 * back, at a random depth of calls and in random registers.
 */
final class RandomExtension {
  /** What can be broken, and what {@code check} should then say. */
  enum Break {
    DROP_GUARD(Cause.MISSING_GUARD),
    DROP_BARRIER(Cause.MISSING_WRITE_BARRIER),
    EARLY_BARRIER(Cause.MISSING_WRITE_BARRIER),
    DROP_REGISTRATION(Cause.UNREGISTERED_GLOBAL),
    LATE_REGISTRATION(Cause.UNREGISTERED_GLOBAL),
    DROP_MARK(Cause.UNMARKED_FIELD),
    DROP_COMPACT(Cause.MISSING_DCOMPACT),
    LATE_FIRST_WRITE(Cause.UNINITIALISED);

    final Cause cause;

    Break(Cause cause) {
      this.cause = cause;
    }
  }

  private static final int SCENES = 6;

  private final Random random;
  private final StringBuilder out = new StringBuilder();
  private Break broken;

  // The registers of the scene being written.
  private String object;
  private String pointer;
  private String child;

  private RandomExtension(long seed) {
    random = new Random(seed);
  }

  /** With null, the program is correct. A break changes only the lines that it is about. */
  static String of(long seed, Break wanted) {
    RandomExtension program = new RandomExtension(seed);
    List<Integer> kinds =
        new ArrayList<>(IntStream.range(0, SCENES).map(i -> i % 3).boxed().toList());
    Collections.shuffle(kinds, program.random);
    int wantedKind =
        wanted == null
            ? -1
            : wanted == Break.DROP_GUARD ? 0 : wanted.cause == Cause.UNREGISTERED_GLOBAL ? 1 : 2;
    int victim =
        program.random.nextBoolean() ? kinds.indexOf(wantedKind) : kinds.lastIndexOf(wantedKind);
    program.lines(".rodata", "text: .asciz \"text\"", ".text", ".func main", "enter");
    IntStream.range(0, SCENES)
        .forEach(
            scene ->
                program.lines(
                    "mov o0, " + program.random.nextInt(12),
                    "mov o1, scene_" + scene,
                    "call descend"));
    program.lines("mov o0, 0", "leave", "ret", ".endfunc");
    program.lines(
        ".func descend",
        "enter",
        "mov g1, descend",
        "bne i0, 0, 1f",
        "mov g1, i1",
        "1: sub o0, i0, 1",
        "mov o1, i1",
        "call g1",
        "leave",
        "ret",
        ".endfunc");
    for (int scene = 0; scene < SCENES; scene++) {
      program.broken = scene == victim ? wanted : null;
      program.scene(scene, kinds.get(scene));
    }
    return program.out.toString();
  }

  private void scene(int number, int kind) {
    List<String> registers =
        new ArrayList<>(List.of("l0", "l1", "l2", "l3", "l4", "l5", "l6", "l7", "i2", "i3"));
    Collections.shuffle(registers, random);
    object = registers.get(0);
    pointer = registers.get(1);
    child = registers.get(2);
    lines(".func scene_" + number, ".local padding, " + random.nextInt(20) + "*W", "enter");
    switch (kind) {
      case 0 -> guarded();
      case 1 -> global("global_" + number);
      default -> wrapped(number);
    }
    lines("leave", "ret", ".endfunc");
    if (kind == 2) {
      type(number);
    }
  }

  private void guarded() {
    newString(object);
    lines("call RSTRING_PTR", "add " + pointer + ", o0, " + random.nextInt(4));
    allocate();
    lines(
        random.nextBoolean()
            ? "ld1 g1, [" + pointer + "]"
            : "mov o0, " + pointer + "\ncall strlen");
    unless(Break.DROP_GUARD, "mov g0, " + object);
  }

  private void global(String name) {
    String register = "mov o0, " + name + "\ncall rb_gc_register_address";
    lines(
        ".bss",
        name + ": .word 0",
        ".text",
        broken == Break.DROP_REGISTRATION || broken == Break.LATE_REGISTRATION ? "" : register);
    newString("g1");
    lines("st g1, [" + name + "]");
    allocate();
    lines(
        broken == Break.LATE_REGISTRATION ? register : "",
        "ld o0, [" + name + "]",
        "call RSTRING_LEN");
  }

  private void wrapped(int number) {
    String clear = "st g0, [" + pointer + "]\nst g0, [" + pointer + " + W]";
    lines(
        "mov o0, " + (2 + random.nextInt(5)) + "*W",
        "call ruby_xmalloc",
        "mov " + pointer + ", o0");
    unless(Break.LATE_FIRST_WRITE, clear);
    lines(
        "mov o0, 0",
        "mov o1, " + pointer,
        "mov o2, type_" + number,
        "call rb_data_typed_object_wrap",
        "mov " + object + ", o0");
    allocate();
    lines(broken == Break.LATE_FIRST_WRITE ? clear : "");
    newString(child);
    String field = "[" + pointer + " + " + number % 2 + "*W]";
    String barrier =
        "mov o0, " + object + "\nmov o1, Qundef\nmov o2, " + child + "\ncall RB_OBJ_WRITTEN";
    lines(broken == Break.EARLY_BARRIER ? barrier : "");
    allocate();
    lines(
        "st " + child + ", " + field,
        broken == Break.EARLY_BARRIER || broken == Break.DROP_BARRIER ? "" : barrier);
    allocate();
    lines("ld o0, " + field, "call RSTRING_LEN", "mov g0, " + object);
  }

  private void type(int number) {
    lines(
        ".data",
        "type_"
            + number
            + ": .word text, mark_"
            + number
            + ", RUBY_DEFAULT_FREE, 0, compact_"
            + number
            + ", 0, 0, 0, RUBY_TYPED_WB_PROTECTED");
    lines(".func mark_" + number, "enter");
    for (int field = 0; field < 2; field++) {
      unless(
          field == number % 2 ? Break.DROP_MARK : null,
          "ld o0, [i0 + " + field + "*W]\ncall rb_gc_mark_movable");
    }
    lines("leave", "ret", ".endfunc", ".func compact_" + number, "enter");
    for (int field = 0; field < 2; field++) {
      unless(
          field == number % 2 ? Break.DROP_COMPACT : null,
          "ld o0, [i0 + " + field + "*W]\ncall rb_gc_location\nst o0, [i0 + " + field + "*W]");
    }
    lines("leave", "ret", ".endfunc");
  }

  private void newString(String register) {
    lines("mov o0, text", "call rb_str_new2", "mov " + register + ", o0");
  }

  private void allocate() {
    List<String> ways =
        List.of(
            "call rb_float_new",
            "call rb_ary_new",
            "call rb_hash_new",
            "mov o0, 9\ncall ruby_xmalloc\ncall ruby_xfree");
    random.ints(1 + random.nextInt(3), 0, ways.size()).forEach(way -> lines(ways.get(way)));
  }

  private void unless(Break which, String lines) {
    lines(which != null && broken == which ? "" : lines);
  }

  private void lines(String... lines) {
    Stream.of(lines).forEach(line -> out.append(line).append('\n'));
  }
}
