package org.rootscan.vm.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.rootscan.vm.config.MachineSpec.Alignment;
import org.rootscan.vm.config.MachineSpec.Registers;
import org.rootscan.vm.config.MachineSpec.Setjmp;

/** The machine presets, and the keys that vary them. */
public final class Machines {
  public static final String DEFAULT = "x86-64";

  /** The most memory a machine can have: 1.5 GiB. */
  public static final long MOST_MEMORY = 1536L << 20;

  /** The largest stack: 1 GiB. */
  public static final long MOST_STACK = 1L << 30;

  /** A named set of keys. */
  public record Preset(String name, String keys, String help) {}

  private static final List<Preset> PRESETS =
      List.of(
          new Preset("x86", "word=4,base=0x8048000", "32-bit, downward stack"),
          new Preset("x86-64", "word=8", "64-bit, downward stack"),
          new Preset(
              "sparc",
              "word=4,endian=big,registers=windows,align=natural,base=0x10000",
              "register windows, spilled lazily"),
          new Preset(
              "m68k", "word=4,endian=big,align=even,base=0x80000000", "a stack aligned to 2 bytes"),
          new Preset(
              "hppa",
              "word=4,endian=big,stack=up,align=natural,base=0x10000",
              "a stack that grows up"),
          new Preset(
              "ia64",
              "registers=backing-store,windows=6,align=natural,base=0x6000000000000000",
              "a register stack with a backing store"));

  private static final int PAGE = 4096;

  /** Where memory starts when {@code word=4} is applied to a preset with 64-bit addresses. */
  private static final long NARROW_BASE = 0x8048000;

  private static final Key.Choice WORD =
      new Key.Choice("word", "8", List.of("4", "8"), "bytes in a register and a pointer");
  private static final Key.Choice ENDIAN =
      new Key.Choice("endian", "little", List.of("little", "big"), "byte order");
  private static final Key.Choice STACK =
      new Key.Choice("stack", "down", List.of("down", "up"), "the way the stack grows");
  private static final Key.Choice REGISTERS =
      new Key.Choice(
          "registers",
          "flat",
          List.of("flat", "windows", "backing-store"),
          "where callers' registers live");
  private static final Key.Whole WINDOWS =
      new Key.Whole("windows", "8", 2, 32, "windows in the ring, unless registers=flat");
  private static final Key.Choice ALIGN =
      new Key.Choice(
          "align",
          "any",
          List.of("any", "even", "natural"),
          "addresses that an access may use; even also aligns the stack to 2 bytes");
  private static final Key.Choice SETJMP =
      new Key.Choice(
          "setjmp",
          "full",
          List.of("full", "mangled", "partial"),
          "mangled scrambles l7; partial leaves l4-l7 out of the collector's dump");
  private static final Key.Choice SETJMP_FLUSH =
      Key.toggle("setjmp-flush", false, "setjmp spills callers' windows, as glibc's does on SPARC");
  private static final Key.Whole BASE =
      new Key.Whole(
          "base", "0x555555554000", PAGE, Long.MAX_VALUE, "where memory starts, a multiple of 4k");
  private static final Key.Whole STACK_SIZE =
      new Key.Whole(
          "stack-size", "8m", PAGE, MOST_STACK, "size of the stack, and of the backing store");
  private static final Key.Whole MEMORY =
      new Key.Whole(
          "memory",
          "256m",
          1L << 20,
          MOST_MEMORY,
          "the most that memory may grow to, stack included");

  private Machines() {}

  public static List<Preset> presets() {
    return PRESETS;
  }

  public static List<String> names() {
    return PRESETS.stream().map(Preset::name).toList();
  }

  public static List<Key> keys() {
    return List.of(
        WORD,
        ENDIAN,
        STACK,
        REGISTERS,
        WINDOWS,
        ALIGN,
        SETJMP,
        SETJMP_FLUSH,
        BASE,
        STACK_SIZE,
        MEMORY);
  }

  /** The value of every key for {@code NAME,KEY=VALUE...}. */
  public static Settings settings(String option) {
    Preset preset = preset(Settings.nameOf(option));
    int comma = option.indexOf(',');
    String overrides = comma < 0 ? "" : option.substring(comma);
    return Settings.parse(preset.name() + "," + preset.keys() + overrides, keys());
  }

  /** A loop and not a stream, since linking a lambda would slow every start. */
  public static List<MachineSpec> parse(List<String> options) {
    List<MachineSpec> specs = new ArrayList<>();
    for (String option : options) {
      specs.add(parse(option));
    }
    return specs;
  }

  /** Reads {@code NAME,KEY=VALUE...}. Keys alone are those of the default machine. */
  public static MachineSpec parse(String given) {
    String option = Settings.named(given, DEFAULT);
    preset(Settings.nameOf(option));
    boolean baseGiven = Settings.parse(option, keys()).has(BASE);
    Settings settings = settings(option);
    int word = Integer.parseInt(settings.text(WORD));
    long base = settings.number(BASE);
    long memory = settings.number(MEMORY) & -PAGE;
    long top = topOfMemory(word);
    if (base > top && !baseGiven) {
      base = NARROW_BASE;
    }
    if (base % PAGE != 0) {
      throw new UsageException("base=" + Quantity.hex(base) + " is not a multiple of 4k");
    }
    if (base > top - memory) {
      throw new UsageException(
          "base="
              + Quantity.hex(base)
              + " with memory="
              + Quantity.format(memory)
              + " does not fit "
              + word
              + "-byte addresses; the highest base is "
              + Quantity.hex((top - memory) & -PAGE));
    }
    return new MachineSpec(
        option,
        word,
        settings.is(ENDIAN, "big"),
        settings.is(STACK, "up"),
        Registers.valueOf(constant(settings, REGISTERS)),
        (int) settings.number(WINDOWS),
        Alignment.valueOf(constant(settings, ALIGN)),
        Setjmp.valueOf(constant(settings, SETJMP)),
        settings.isOn(SETJMP_FLUSH),
        base,
        settings.number(STACK_SIZE) & -16,
        memory);
  }

  /** The most that {@code memory=} can be, with a machine's other keys as they are. */
  static long mostMemory(MachineSpec machine) {
    return Math.min(MOST_MEMORY, (topOfMemory(machine.wordSize()) - machine.base()) & -PAGE);
  }

  private static long topOfMemory(int word) {
    return word == 4 ? (1L << 32) - PAGE : Long.MAX_VALUE;
  }

  private static Preset preset(String name) {
    for (Preset preset : PRESETS) {
      if (preset.name().equals(name)) {
        return preset;
      }
    }
    throw Spelling.unknown("machine", name, names());
  }

  private static String constant(Settings settings, Key key) {
    return settings.text(key).toUpperCase(Locale.ROOT).replace('-', '_');
  }
}
