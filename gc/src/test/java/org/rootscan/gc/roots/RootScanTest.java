package org.rootscan.gc.roots;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.gc.Bare;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.vm.config.Settings;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Machine;

class RootScanTest {
  private static final String MACHINES = "org.rootscan.vm.config.Machines#names";

  // The heap is only addresses, 40 apart so that they are slots on every machine.
  private static final int APART = 40;
  private static final long FIRST = 40_000_000;
  private static final long SECOND = FIRST + APART;
  private static final long LAST = FIRST + 9 * APART;

  private Machine machine;
  private StackStart start;

  private static final class StubHeap implements PointerTest {
    @Override
    public long lomem() {
      return FIRST;
    }

    @Override
    public long himem() {
      return LAST;
    }

    @Override
    public boolean isPointerToHeap(long word) {
      return word >= FIRST && word <= LAST && word % APART == 0;
    }
  }

  private static final class Found implements EdgeVisitor, CollectorListener {
    final List<Long> slots = new ArrayList<>();
    final List<String> sources = new ArrayList<>();

    @Override
    public void ambiguous(long slot) {
      slots.add(slot);
    }

    @Override
    public void field(long location) {
      throw new AssertionError("a conservative root cannot be rewritten");
    }

    @Override
    public void pinned(long value) {
      throw new AssertionError("a conservative root is not known to be a reference");
    }

    @Override
    public void rootsScanned(RootSource source, long words, long pointers) {
      if (pointers > 0) {
        sources.add(source.id());
      }
    }
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void findsTheOldestAndNewestWordsAndNoneThatWasPopped(String name) {
    boot(name);
    machine.stack().push(FIRST);
    machine.stack().push(SECOND);
    machine.stack().push(LAST);
    machine.stack().pop();
    long sp = machine.cpu().sp();
    assertThat(scan("").slots).containsExactlyInAnyOrder(FIRST, SECOND);
    assertThat(machine.cpu().sp()).isEqualTo(sp);
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void aRegisterThatWasNeverStoredIsFoundOnceInTheDump(String name) {
    boot(name);
    machine.cpu().set(Register.L0, FIRST);
    assertThat(scan(",scan-registers=off").slots).isEmpty();
    Found found = scan("");
    assertThat(found.slots).containsExactly(FIRST);
    assertThat(found.sources).containsExactly("registers");
  }

  @ParameterizedTest
  @CsvSource({"full,3,1", "full,7,1", "mangled,6,1", "mangled,7,0", "partial,3,1", "partial,4,0"})
  void aPoorSetjmpHidesSomeRegisters(String setjmp, int local, int roots) {
    boot("x86,setjmp=" + setjmp);
    machine.cpu().set(Register.L0 + local, FIRST);
    assertThat(scan("").slots).hasSize(roots);
  }

  @ParameterizedTest
  @CsvSource({"sparc,stack", "'sparc,stack=up',stack", "ia64,backing-store"})
  void aCallersWindowIsFoundOnlyOnceItIsFlushed(String name, String source) {
    boot(name);
    machine.cpu().set(Register.L0, FIRST);
    call();
    assertThat(scan(",flush-windows=off").slots).isEmpty();
    Found found = scan("");
    assertThat(found.slots).containsExactly(FIRST);
    assertThat(found.sources).containsExactly(source);
  }

  @Test
  void aFlushedWindowIsLostIfTheBackingStoreIsNotRead() {
    boot("ia64");
    machine.cpu().set(Register.L0, FIRST);
    call();
    assertThat(scan(",scan-backing-store=off").slots).isEmpty();
  }

  @Test
  void aWordAfterATwoBytePushTakesTheShiftedPass() {
    boot("m68k");
    machine.stack().push(0, 2);
    machine.stack().push(FIRST);
    assertThat(scan(",shifted-pass=off").slots).isEmpty();
    Found found = scan("");
    assertThat(found.slots).containsExactly(FIRST);
    assertThat(found.sources).containsExactly("shifted");
  }

  @ParameterizedTest
  @CsvSource({"x86,down,1", "x86,up,0", "hppa,up,1", "hppa,down,0"})
  void aScanInTheWrongDirectionFindsNothing(String name, String direction, int roots) {
    boot(name);
    machine.stack().push(FIRST);
    assertThat(scan(",assume-stack=" + direction).slots).hasSize(roots);
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void theScanReachesTheDeclaredStartAndNoFurther(String name) {
    boot(name);
    machine.stack().push(FIRST);
    long outer = machine.stack().pushed(0);
    machine.stack().push(SECOND);
    start.include(machine.stack().pushed(0));
    assertThat(scan("").slots).containsExactly(SECOND);
    start.include(outer);
    start.include(machine.stack().pushed(0));
    assertThat(scan("").slots).containsExactlyInAnyOrder(FIRST, SECOND);
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void aSuspendedThreadIsScannedFromItsContext(String name) {
    boot(name);
    machine.stack().push(FIRST);
    machine.cpu().set(Register.L0, SECOND);
    call();
    machine.cpu().set(Register.L0 + 1, LAST);
    long context = start.area().low() + 2048;
    machine.registers().flush();
    machine.jumpBuffer().save(context, 0);
    machine.cpu().set(Register.L0 + 1, 0);

    Found found = new Found();
    rootScan("", found).scanSuspended(start, context, found);
    assertThat(found.slots).containsExactlyInAnyOrder(FIRST, SECOND, LAST);
    assertThat(found.sources).containsOnly("thread-stacks");
  }

  @ParameterizedTest
  @MethodSource(MACHINES)
  void onlyWholeWordsThatAreSlotsPass(String name) {
    boot(name);
    long[] words = {0, -1, FIRST - APART, FIRST, FIRST + 4, LAST, LAST + APART, SECOND};
    long from = start.area().low() + 2048;
    int size = machine.spec().wordSize();
    for (int i = 0; i < words.length; i++) {
      machine.memory().store(from + i * size, size, words[i]);
    }
    Found found = new Found();
    RootScan scan = rootScan("", found);
    assertThat(scan.markLocations(from, from + words.length * size - 1, found)).isEqualTo(2);
    assertThat(scan.markLocations(from + size, from, found)).isZero();
    assertThat(found.slots).containsExactly(FIRST, LAST);
  }

  @ParameterizedTest
  @CsvSource({"x86,20", "x86-64,40"})
  void anInteriorPointerCountsOnlyIfAskedFor(String name, int slotSize) {
    boot(name);
    assertThat(rootScan("", new Found()).slotFor(FIRST + 1)).isZero();
    RootScan scan = rootScan(",interior-pointers=on", new Found());
    assertThat(
            LongStream.of(FIRST - 1, FIRST, FIRST + slotSize - 1, LAST + slotSize)
                .map(scan::slotFor))
        .containsExactly(0L, FIRST, FIRST, 0L);
  }

  private void boot(String name) {
    machine = Bare.machine(name + ",stack-size=4k");
    start = new StackStart(machine.spec(), machine.map().stack());
    machine.registers().enter(0, 0);
  }

  /** Opens the frame of a function that saves no register. */
  private void call() {
    machine.registers().call(0);
    machine.registers().enter(0, 0);
  }

  private RootScan rootScan(String keys, Found found) {
    ScanOptions options =
        ScanOptions.of(Settings.parse("stub" + keys, ScanOptions.keys()), machine.spec());
    return new RootScan(machine, options, new StubHeap(), found);
  }

  private Found scan(String keys) {
    Found found = new Found();
    rootScan(keys, found).scanMachineContext(start, found);
    return found;
  }
}
