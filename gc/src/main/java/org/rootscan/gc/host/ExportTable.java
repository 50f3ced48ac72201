package org.rootscan.gc.host;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.ImageException;

/**
 * Everything that a program can link to: the exports of some libraries. It is for one thread at a
 * time.
 */
public final class ExportTable {
  private final List<Library<?>> libraries;

  private final String variant;
  private final String identity;
  private final Set<String> hidden;

  public ExportTable(Library<?>... libraries) {
    this("", Set.of(), Set.of(), libraries);
  }

  /**
   * Where two libraries have a name, that of the first group to be loaded wins.
   *
   * @param variant the folder of the headers and the library in C that go with it; empty for the
   *     usual ones
   * @param absent what this table lacks, and another of its variant may have
   * @param hidden names that are left to the library in C
   */
  public ExportTable(
      String variant, Set<String> absent, Set<String> hidden, Library<?>... libraries) {
    this.variant = variant;
    this.hidden = hidden;
    identity = variant + new TreeSet<>(absent) + new TreeSet<>(hidden);
    this.libraries = List.of(libraries);
  }

  public String variant() {
    return variant;
  }

  /** The same for two tables that have the same names. */
  public String identity() {
    return identity;
  }

  public @Nullable Export<?> find(String name) {
    Library<?> library = hidden.contains(name) ? null : libraryOf(name);
    return library == null ? null : library.loaded(name);
  }

  /**
   * The libraries take turns to load a group, so that a common name is soon found in any of them.
   */
  private @Nullable Library<?> libraryOf(String name) {
    for (boolean more = true; more; ) {
      more = false;
      for (Library<?> library : libraries) {
        if (library.loaded(name) != null) {
          return library;
        }
      }
      for (Library<?> library : libraries) {
        more |= library.loadNextGroup();
        if (library.loaded(name) != null) {
          return library;
        }
      }
    }
    return null;
  }

  public List<ExportGroup<?>> groups() {
    List<ExportGroup<?>> groups = new ArrayList<>();
    for (Library<?> library : libraries) {
      boolean more = true;
      while (more) {
        more = library.loadNextGroup();
      }
      groups.addAll(library.loadedGroups());
    }
    return groups;
  }

  public List<Export<?>> all() {
    List<Export<?>> all = new ArrayList<>();
    for (ExportGroup<?> group : groups()) {
      all.addAll(group.exports());
    }
    return all;
  }

  public List<String> names() {
    return all().stream().map(Export::name).toList();
  }

  /** The names that assembly can use without defining them. A program's own definition wins. */
  public Map<String, Long> constants(MachineSpec machine) {
    Map<String, Long> constants = MachineConstants.of(machine);
    for (Library<?> library : libraries) {
      library.addConstants(machine, constants);
    }
    return constants;
  }

  /** Throws {@link ImageException} unless it has every name that an image imports. */
  public void checkImports(Image image) {
    for (String name : image.imports()) {
      if (libraryOf(name) == null) {
        throw new ImageException(
            "the image needs '" + name + "', which this rootscan does not have; use a newer one");
      }
    }
  }

  /** Fills in the imports of a loaded image, given a call for each library that they come from. */
  public void bindImports(Image image, List<HostCall> calls) {
    for (int i = 0; i < image.imports().size(); i++) {
      String name = image.imports().get(i);
      requireNonNull(libraryOf(name)).bind(name, i + 1, calls);
    }
  }
}
