package org.rootscan.tools.c.code;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rootscan.tools.c.ir.Location;
import org.rootscan.tools.disassembler.Disassembler;
import org.rootscan.vm.image.SourcePosition;

/** A generated assembly file, which remembers the source location of each of its lines. */
public final class AssemblyText {
  private static final int MNEMONIC_WIDTH = 8;

  private final StringBuilder text = new StringBuilder();
  private final List<Location> origins = new ArrayList<>();
  private final Map<String, Integer> files = new HashMap<>();
  private Location current;
  private int instructions;
  private List<String> declared = List.of();

  public AssemblyText(Location start) {
    current = start;
  }

  public String text() {
    return text.toString();
  }

  /** Where a line of the text came from, counting from 1. */
  public Location originOf(int line) {
    return line >= 1 && line <= origins.size() ? origins.get(line - 1) : current;
  }

  /** The source files that it mentions. */
  public Set<String> files() {
    return files.keySet();
  }

  /** Says where the following lines come from. */
  public void from(Location location) {
    current = location;
  }

  /** Likewise, and tells the assembler. */
  void locate(Location location) {
    from(location);
    List<String> directives =
        new ArrayList<>(
            List.of(
                ".loc",
                location.hidden()
                    ? number(SourcePosition.NO_FILE) + " 1"
                    : number(location.file()) + " " + location.line()));
    for (Location inner = location; inner.inlinedAt() != null; inner = inner.inlinedAt()) {
      directives.add(".inline");
      directives.add(
          quoted(inner.function())
              + ", "
              + number(inner.inlinedAt().file())
              + " "
              + inner.inlinedAt().line());
    }
    for (int i = 0; i < directives.size() && !directives.equals(declared); i += 2) {
      statement(directives.get(i), directives.get(i + 1));
    }
    declared = directives;
  }

  public void line(String line) {
    text.append(line).append('\n');
    origins.add(current);
  }

  /** How many instructions have been written. */
  int instructions() {
    return instructions;
  }

  public void statement(String mnemonic, String... operands) {
    instructions += mnemonic.startsWith(".") ? 0 : 1;
    line(
        (" ".repeat(MNEMONIC_WIDTH)
                + mnemonic
                + " ".repeat(Math.max(1, MNEMONIC_WIDTH - mnemonic.length()))
                + String.join(", ", operands))
            .stripTrailing());
  }

  private int number(String file) {
    if (files.putIfAbsent(file, files.size() + 1) == null) {
      statement(".file", files.size() + " " + quoted(file));
    }
    return requireNonNull(files.get(file));
  }

  static String quoted(String text) {
    return Disassembler.quoted(text.getBytes(UTF_8));
  }
}
