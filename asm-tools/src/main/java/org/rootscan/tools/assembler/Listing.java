package org.rootscan.tools.assembler;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.rootscan.tools.assembler.syntax.Line;
import org.rootscan.tools.assembler.unit.SectionBuffer;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Section;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.isa.Instruction;

/** Each source line beside its address and the bytes that it became. */
final class Listing {
  private static final int BYTES_IN_ROW = Instruction.SIZE;
  private static final int MOST_ROWS = 4;

  private record Entry(Line line, SectionKind section, int start, int end) {}

  private final List<Entry> entries = new ArrayList<>();

  void add(Line line, SectionBuffer section, int start) {
    if (!line.file().name().equals(Assembler.COMMAND_LINE)) {
      entries.add(new Entry(line, section.kind(), start, section.size()));
    }
  }

  /** Lines that a macro made are marked with a plus. */
  String render(Image image) {
    StringBuilder out = new StringBuilder();
    int digits = 2 * image.machine().wordSize();
    String file = "";
    for (Entry entry : entries) {
      Line shown = entry.line().outermost();
      if (!shown.file().name().equals(file)) {
        file = shown.file().name();
        out.append(file).append(":\n");
      }
      String source =
          String.format(
              "%6d%s %s",
              shown.number(),
              shown.equals(entry.line()) ? " " : "+",
              Diagnostic.printable(entry.line().text()));
      Section section = image.section(entry.section());
      int rows =
          Math.max(
              1,
              Math.min(MOST_ROWS, (entry.end() - entry.start() + BYTES_IN_ROW - 1) / BYTES_IN_ROW));
      for (int row = 0; row < rows && (row == 0 || entry.section() != SectionKind.BSS); row++) {
        int from = entry.start() + row * BYTES_IN_ROW;
        int to = Math.min(entry.end(), from + BYTES_IN_ROW);
        String address =
            from < to ? HexFormat.of().toHexDigits(section.address() + from, digits) : "";
        String bytes =
            entry.section() == SectionKind.BSS
                ? ""
                : HexFormat.of().formatHex(section.bytes(), from, to);
        String note =
            row == 0 ? source : row == MOST_ROWS - 1 && to < entry.end() ? "        ..." : "";
        out.append(String.format("%" + digits + "s  %-32s%s", address, bytes, note).stripTrailing())
            .append('\n');
      }
    }
    return out.toString();
  }
}
