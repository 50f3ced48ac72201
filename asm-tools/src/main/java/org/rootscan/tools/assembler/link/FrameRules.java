package org.rootscan.tools.assembler.link;

import static java.util.Objects.requireNonNull;

import org.rootscan.tools.assembler.syntax.AssemblyError;
import org.rootscan.tools.assembler.syntax.Line;
import org.rootscan.tools.assembler.unit.Output;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.Section;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.isa.FrameFlow;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;

/**
 * Finds uses of {@code enter} and {@code leave} that happen to work on one register model and go
 * wrong on another.
 */
public final class FrameRules {
  private final Image image;
  private final Output output;
  private final Section text;

  public FrameRules(Image image, Output output) {
    this.image = image;
    this.output = output;
    text = image.section(SectionKind.TEXT);
  }

  public void check() {
    for (Routine routine : image.routines()) {
      check(routine.start(), routine.end(), true);
    }
    if (image.entry() != 0 && image.routineAt(image.entry()) == null) {
      check(image.entry(), text.end(), false);
    }
  }

  private void check(long start, long end, boolean wholeFunction) {
    FrameFlow flow = new FrameFlow(image::instructionAt, start, end);
    for (long at = start; at < end; at += Instruction.SIZE) {
      Instruction instruction = image.instructionAt(at);
      if (instruction == null || flow.canRunInside(at) == flow.canRunOutside(at)) {
        continue;
      }
      Opcode opcode = instruction.opcode();
      if (flow.canRunInside(at)) {
        if (wholeFunction && opcode == Opcode.RET) {
          report(at, true, "this ret comes while the frame is open; put leave before it");
        }
      } else if (opcode == Opcode.CALL || opcode == Opcode.LEAVE) {
        report(
            at,
            true,
            "this " + opcode.mnemonic() + " comes while no frame is open; put enter before it");
        return;
      } else if (((instruction.reads() | instruction.writes()) >>> Register.L0) != 0) {
        report(
            at,
            false,
            "with no frame open, the l and i registers and frame slots are the caller's; put enter"
                + " before this");
        return;
      }
    }
  }

  /**
   * Code whose position was declared with {@code .loc} came from a compiler, and is not
   * second-guessed.
   */
  private void report(long address, boolean error, String message) {
    SourcePosition position = requireNonNull(image.lineEntryAt(address));
    SourceFile file = output.sources().get(position.file());
    // Finding a line's text takes a pass over the file, which only the few that are shown may cost.
    if (file == null || !(error || output.diagnostics().wantsWarnings())) {
      return;
    }
    String source = file.line(position.line());
    AssemblyError problem = new Line(file, position.line(), source, source, null).error(message);
    if (error) {
      output.diagnostics().error(problem);
    } else {
      output.diagnostics().warning(problem);
    }
  }
}
