package org.rootscan.tests;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.own.OwnCollector;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.roots.RootScan;

class ArchitectureTest {
  private static final String GC = "org.rootscan.gc.";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("jmh_generated"))
          .importPackages("org.rootscan");

  /** The parts of the module gc, each with all the others that it may use. */
  private static final String LAYERS =
      """
      host:
      own:
      libc: host own
      event:
      heap: host
      roots: event heap
      collector: host own libc event heap roots
      ruby: host libc event heap roots collector
      check: host own libc event roots
      run: host own libc event heap roots collector ruby check
      bridge: host libc event heap roots check run
      """;

  static Stream<String> layers() {
    return LAYERS.lines();
  }

  @ParameterizedTest
  @MethodSource("layers")
  void eachPartOfTheRuntimeUsesOnlyWhatItMay(String layer) {
    String[] allowed =
        Stream.of(layer.split("[: ]+")).map(name -> GC + name + "..").toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(allowed[0])
        .should()
        .dependOnClassesThat(resideInAPackage(GC + ".").and(not(resideInAnyPackage(allowed))))
        .check(PRODUCT);
  }

  @Test
  void everyPartOfTheRuntimeIsInALayer() {
    classes()
        .that()
        .resideInAPackage(GC + ".")
        .should()
        .resideInAnyPackage(
            layers().map(layer -> GC + layer.split(":")[0] + "..").toArray(String[]::new))
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "gc.ruby, space types control api",
    "gc.check, heap finding track retention stack explain force own",
    "tools.assembler, syntax unit preprocessor link",
    "tools.c, ir code lower"
  })
  void packagesUseOnlyThoseBeforeThem(String parent, String order) {
    List<String> packages =
        Stream.of(order.split(" ")).map(name -> "org.rootscan." + parent + "." + name).toList();
    for (int i = 0; i < packages.size() - 1; i++) {
      noClasses()
          .that()
          .resideInAPackage(packages.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages.subList(i + 1, packages.size()).toArray(String[]::new))
          .check(PRODUCT);
    }
  }

  @Test
  void theCheckerSeesOnlyASmallHeapInterface() {
    assertThat(CheckedHeap.class.getMethods()).hasSizeLessThanOrEqualTo(20);
    // It reads the pointer test and the stack's start, and leaves the scan itself to the heap.
    noClasses()
        .that()
        .resideInAPackage(GC + "check..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(RootScan.class)
        .check(PRODUCT);
    // A process holds its collector, and the program's own is there only as the checker follows it.
    noClasses()
        .that()
        .resideInAPackage(GC + "run")
        .should()
        .dependOnClassesThat(
            resideInAPackage(GC + "check..")
                .and(not(resideInAPackage(GC + "check.heap")))
                .and(not(belongToAnyOf(OwnCollector.class, TrackingEngine.class))))
        .check(PRODUCT);
  }

  @Test
  void theAssemblerAndTheCompilerAreGivenTheirExports() {
    noClasses()
        .that()
        .resideInAnyPackage("org.rootscan.tools.assembler..", "org.rootscan.tools.c..")
        .should()
        .dependOnClassesThat(resideInAPackage(GC + ".").and(not(resideInAPackage(GC + "host"))))
        .check(PRODUCT);
  }

  @Test
  void dependenciesPointOneWay() {
    noClasses()
        .that()
        .resideInAPackage("org.rootscan.vm..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.rootscan.gc..", "org.rootscan.tools..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("org.rootscan.gc..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.rootscan.tools..")
        .check(PRODUCT);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.rootscan.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyTheRegistryKnowsACollector() {
    for (String name : Collectors.names()) {
      String own = "org.rootscan.gc.collector." + name;
      noClasses()
          .that()
          // newlist is a patch to ruby18.
          .resideOutsideOfPackages(
              own, own.replace("ruby18", "newlist"), "org.rootscan.gc.collector.registry")
          .should()
          .dependOnClassesThat()
          .resideInAPackage(own)
          .check(PRODUCT);
    }
  }

  @Test
  void theApiIsSmallAndShowsNothingInternal() {
    List<JavaClass> offered =
        PRODUCT.stream()
            .filter(
                type ->
                    type.getPackageName().equals("org.rootscan.api")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();
    assertThat(offered).hasSizeBetween(1, 14);
    assertThat(
            offered.stream()
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getName))
        .noneMatch(
            name -> name.startsWith("org.rootscan.") && !name.startsWith("org.rootscan.api."));
  }

  @Test
  void noStaticFieldCanBeReassigned() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
  }
}
