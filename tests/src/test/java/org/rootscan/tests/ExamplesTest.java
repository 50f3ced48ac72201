package org.rootscan.tests;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The build copies every folder of examples into one, where a repeated name would hide a file. */
class ExamplesTest {
  @Test
  void noNameIsInTwoFolders() {
    assertThat(inTwoFolders(ExampleFile.all())).isEmpty();
  }

  @Test
  void aNameInTwoFoldersIsNoticedInEitherLanguage() {
    List<ExampleFile> files =
        Stream.of("bugs/a.s", "stacks/a.s", "bugs/b.s", "stacks/b.c", "bugs/c.s", "bugs/c.c")
            .map(file -> new ExampleFile(Suite.EXAMPLES.resolve(file)))
            .toList();
    assertThat(inTwoFolders(files)).containsExactly("a", "b");
  }

  @Test
  void everyExampleIsListed() {
    assertThat(Cli.line("list examples --json").json().findValuesAsText("name"))
        .as("each folder of examples needs a resource in isa-docs/pom.xml")
        .containsExactlyInAnyOrderElementsOf(
            ExampleFile.all().stream().map(ExampleFile::name).toList());
  }

  @Test
  void everyExampleIsShownByItsName() throws IOException {
    for (ExampleFile example : ExampleFile.all()) {
      assertThat(Cli.run("show", "example:" + example.name()).out())
          .as(example.name())
          .isEqualTo(Files.readString(example.path()));
    }
  }

  private static List<String> inTwoFolders(List<ExampleFile> files) {
    return files.stream()
        .collect(groupingBy(ExampleFile::stem, mapping(ExampleFile::folder, toSet())))
        .entrySet()
        .stream()
        .filter(folders -> folders.getValue().size() > 1)
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }
}
