package org.rootscan.gc.roots;

import java.util.List;
import org.rootscan.vm.config.Key;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Settings;

/**
 * The choices that make a root scan right or wrong for a machine.
 *
 * @param assumesUp the direction that the scan believes the stack grows in
 */
public record ScanOptions(
    boolean registers,
    boolean flushWindows,
    boolean backingStore,
    boolean shiftedPass,
    boolean assumesUp,
    boolean interiorPointers,
    boolean clearStack) {

  private static final Key.Choice REGISTERS =
      Key.toggle("scan-registers", true, "scan the setjmp dump");
  private static final Key.Choice FLUSH =
      Key.toggle("flush-windows", true, "spill callers' windows before scanning");
  private static final Key.Choice BACKING_STORE =
      Key.toggle("scan-backing-store", true, "scan the register backing store");
  private static final Key.Choice SHIFTED =
      new Key.Choice(
          "shifted-pass",
          "auto",
          List.of("auto", "on", "off"),
          "scan again off word boundaries; auto is on where the stack is 2-byte aligned");
  private static final Key.Choice ASSUME =
      new Key.Choice(
          "assume-stack",
          "detect",
          List.of("detect", "down", "up"),
          "the direction the scan believes the stack grows in");
  private static final Key.Choice INTERIOR =
      Key.toggle("interior-pointers", false, "a pointer to anywhere in a slot keeps it");
  private static final Key.Choice CLEAR =
      Key.toggle("clear-stack", false, "wipe the dead stack at each allocation and collection");
  private static final Key.Choice SCAN =
      new Key.Choice(
          "scan",
          "ruby",
          List.of("ruby", "naive"),
          "naive is a scan written on x86: no flush, backing store or shifted pass; assumes down");

  public static List<Key> keys() {
    return List.of(REGISTERS, FLUSH, BACKING_STORE, SHIFTED, ASSUME, INTERIOR, CLEAR, SCAN);
  }

  /** A key that is given overrides what {@code scan=naive} stands for, wherever it is written. */
  public static ScanOptions of(Settings settings, MachineSpec machine) {
    boolean careful = !settings.is(SCAN, "naive");
    boolean detects = settings.has(ASSUME) ? settings.is(ASSUME, "detect") : careful;
    boolean shiftsIfNeeded = settings.has(SHIFTED) ? settings.is(SHIFTED, "auto") : careful;
    return new ScanOptions(
        settings.isOn(REGISTERS),
        settings.has(FLUSH) ? settings.isOn(FLUSH) : careful,
        settings.has(BACKING_STORE) ? settings.isOn(BACKING_STORE) : careful,
        shiftsIfNeeded ? machine.stackAlignment() < machine.wordSize() : settings.isOn(SHIFTED),
        detects ? machine.stackGrowsUp() : settings.is(ASSUME, "up"),
        settings.isOn(INTERIOR),
        settings.isOn(CLEAR));
  }
}
