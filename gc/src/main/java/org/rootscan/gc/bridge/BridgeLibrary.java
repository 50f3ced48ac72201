package org.rootscan.gc.bridge;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.host.Declaration;
import org.rootscan.gc.host.Export;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.host.ExportTable;
import org.rootscan.gc.host.Library;
import org.rootscan.gc.libc.functions.LibcLibrary;
import org.rootscan.vm.config.MachineSpec;

/** What an extension links to, besides the C library. */
public final class BridgeLibrary extends Library<Conversation> {
  static final String HEADER = "rootscan/ruby/forwarded.h";

  /** The runtime's own functions that guest C replaces, so that they act on the Ruby process. */
  private static final Set<String> REPLACED =
      Set.of(
          "printf",
          "fprintf",
          "vprintf",
          "vfprintf",
          "fread",
          "fwrite",
          "fgets",
          "stat",
          "lstat",
          "fstat",
          "getcwd");

  private static final List<Forwarded> FUNCTIONS;
  private static final List<String> VARIABLES;

  static {
    List<String> lines = Forwarded.lines();
    FUNCTIONS =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).contains("("))
            .mapToObj(i -> Forwarded.parse(i, lines.get(i)))
            .toList();
    VARIABLES = lines.stream().filter(line -> !line.contains("(")).toList();
  }

  private final Set<String> absent;

  private BridgeLibrary(Set<String> absent) {
    super(Conversation.class);
    this.absent = absent;
  }

  /** All that an extension links to, under a Ruby that lacks some names. */
  public static ExportTable exports(Set<String> absent) {
    return new ExportTable("gem", absent, REPLACED, new BridgeLibrary(absent), new LibcLibrary());
  }

  /**
   * For the programs that an {@code extconf.rb} builds and may run, which have the usual C library.
   */
  public static ExportTable exportsForProbes(Set<String> absent) {
    Set<String> all = new HashSet<>(absent);
    FUNCTIONS.stream()
        .map(each -> each.signature().name())
        .filter(name -> !isRubys(name))
        .forEach(all::add);
    return new ExportTable("gem", all, Set.of(), new BridgeLibrary(all), new LibcLibrary());
  }

  /** The names that some versions of Ruby may lack. */
  public static List<String> realNames() {
    return Stream.concat(
            FUNCTIONS.stream().map(Forwarded::real),
            VARIABLES.stream().map(line -> Declaration.parse(line).name()))
        .filter(name -> name.matches("(rb|ruby)_.*"))
        .toList();
  }

  private static boolean isRubys(String name) {
    return name.startsWith("rb_") || name.startsWith("ruby_") || name.startsWith("rs_");
  }

  /**
   * There is one group, so that it is loaded before any of the C library's, some of whose names it
   * takes.
   */
  @Override
  protected @Nullable ExportGroup<Conversation> group(int index) {
    return index == 0 ? new All(absent) : null;
  }

  @Override
  protected void addConstants(MachineSpec machine, Map<String, Long> constants) {
    // Extensions are written in C.
  }

  private static final class All extends ExportGroup<Conversation> {
    All(Set<String> absent) {
      super("Ruby's C API", HEADER);
      exports().addAll(new MirrorFunctions().exports());
      for (Forwarded function : FUNCTIONS) {
        String name = function.signature().name();
        if (!absent.contains(function.real())) {
          exports()
              .add(
                  new Export.Function<>(
                      function.declared(),
                      isRubys(name) ? HEADER : null,
                      "Is forwarded.",
                      c -> c.forward(function)));
        }
      }
      for (String line : VARIABLES) {
        String name = Declaration.parse(line).name();
        if (!absent.contains(name)) {
          variable(line, "Is Ruby's.", c -> pinned(c, name));
        }
      }
    }

    private static long pinned(Conversation c, String name) {
      long value = c.mirrors.toGuest(c.ask(Wire.VARIABLE, new Outgoing().putText(name)).take());
      Optional.ofNullable(c.mirrors.at(value)).ifPresent(mirror -> mirror.isPinned = true);
      return value;
    }
  }
}
