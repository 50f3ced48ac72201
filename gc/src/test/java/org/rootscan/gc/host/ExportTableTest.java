package org.rootscan.gc.host;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rootscan.gc.run.Exports;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;

class ExportTableTest {
  private final ExportTable exports = Exports.libcAndRuby();

  @Test
  void noNameIsExportedTwice() {
    assertThat(exports.names()).contains("printf", "rb_gc").doesNotHaveDuplicates();
  }

  /** A row of the manual is read alone, so it cannot lean on the one above. */
  @Test
  void eachHelpTextStandsAlone() {
    assertThat(exports.all())
        .filteredOn(export -> export.help().isBlank() || export.help().startsWith("Likewise"))
        .extracting(Export::name)
        .isEmpty();
  }

  @Test
  void everyPrototypeIsReadBackAsItself() {
    assertThat(exports.all())
        .isNotEmpty()
        .allSatisfy(
            export -> {
              if (export instanceof Export.Function<?> function) {
                assertThat(Signature.parse(export.prototype()))
                    .usingRecursiveComparison()
                    .ignoringFields("attributes")
                    .isEqualTo(function.signature());
              } else {
                assertThat(Declaration.parse(export.prototype()))
                    .isEqualTo(((Export.Variable<?>) export).variable());
              }
            });
  }

  @Test
  void aNameIsFoundBeforeItsGroupHasBeenLoaded() {
    for (ExportGroup<?> group : exports.groups()) {
      Export<?> export = group.exports().get(0);
      assertThat(Exports.libcAndRuby().find(export.name()))
          .extracting(Export::prototype)
          .isEqualTo(export.prototype());
    }
  }

  @Test
  void lookingUpNamesDoesNotChangeTheList() {
    assertThat(exports.find("rb_ary_join")).isNotNull();
    assertThat(exports.find("no_such_name")).isNull();
    assertThat(exports.names()).isEqualTo(Exports.libcAndRuby().names());
  }

  @Test
  void libcAloneHasNothingOfRuby() {
    MachineSpec machine = Machines.parse("x86");
    assertThat(Exports.libc().names())
        .contains("malloc", "stdout")
        .noneMatch(name -> name.matches("(rb|ruby|st)_.*"));
    assertThat(Exports.libc().constants(machine)).containsEntry("W", 4L).doesNotContainKey("Qnil");
    assertThat(exports.constants(machine)).containsEntry("W", 4L).containsEntry("Qnil", 4L);
  }
}
