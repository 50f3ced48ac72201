package org.rootscan.tests;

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
import org.junit.jupiter.api.Test;
import org.rootscan.gc.collector.registry.Collectors;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("jmh_generated"))
          .importPackages("org.rootscan");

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
  void theRootScanKnowsNoCollectorAndNoRuntime() {
    noClasses()
        .that()
        .resideInAPackage("org.rootscan.gc.roots")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..gc.collector..", "..gc.objects..", "..gc.runtime..", "..gc.check..")
        .check(PRODUCT);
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
