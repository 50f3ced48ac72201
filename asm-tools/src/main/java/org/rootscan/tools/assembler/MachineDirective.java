package org.rootscan.tools.assembler;

import java.util.List;
import org.rootscan.tools.assembler.syntax.Cursor;
import org.rootscan.tools.assembler.syntax.Line;
import org.rootscan.tools.assembler.syntax.Literals;
import org.rootscan.tools.assembler.unit.Output;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.UsageException;

/** {@code .machine}, which ties a file with one machine's numbers in it to that machine. */
final class MachineDirective {
  static final List<String> NAMES = List.of(".machine");

  private static final String COMMENT = "; assemble with -m ";

  private MachineDirective() {}

  /** On the wrong machine it stops the build, since every later error would follow from that. */
  static void run(Cursor in, Output output) {
    int column = in.column();
    String name = Literals.text(in);
    boolean relocatable = in.accept(",");
    if (relocatable && !in.accept("relocatable")) {
      throw in.expected("relocatable");
    }
    try {
      if (!fits(name, output.machine(), relocatable)) {
        throw output.diagnostics().fatal(in.line().error(column, mismatch(name, output)));
      }
    } catch (UsageException unknown) {
      throw in.line().error(column, String.valueOf(unknown.getMessage()));
    }
  }

  /** What release 0.1.0 wrote names its machine only in a comment, which earns a warning. */
  static void checkComment(SourceFile file, Output output) {
    if (!file.text().startsWith(COMMENT) || file.text().contains(".machine")) {
      return;
    }
    String first = file.line(1);
    String name = first.substring(COMMENT.length()).strip();
    try {
      if (!fits(name, output.machine(), false)) {
        output
            .diagnostics()
            .warning(new Line(file, 1, first, first, null).error(mismatch(name, output)));
      }
    } catch (UsageException prose) {
      // The comment names no machine.
    }
  }

  private static boolean fits(String name, MachineSpec actual, boolean relocatable) {
    if (name.equals(actual.name())) {
      return true;
    }
    MachineSpec wanted = Machines.parse(name);
    if (relocatable && wanted.wordSize() == actual.wordSize()) {
      wanted = Machines.parse(name + ",memory=1m,base=" + actual.base());
    }
    return actual.runsCodeFor(wanted);
  }

  private static String mismatch(String name, Output output) {
    return "this file was made for "
        + name
        + ", and its sizes and addresses are not those of "
        + output.machine().name()
        + "; use -m "
        + name;
  }
}
