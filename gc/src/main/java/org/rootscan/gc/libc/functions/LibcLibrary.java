package org.rootscan.gc.libc.functions;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.host.Library;
import org.rootscan.gc.libc.Contexts;
import org.rootscan.vm.config.MachineSpec;

/** The C library's exports. */
public final class LibcLibrary extends Library<LibcCall> {
  public LibcLibrary() {
    super(LibcCall.class);
  }

  @Override
  protected @Nullable ExportGroup<LibcCall> group(int index) {
    return switch (index) {
      case 0 -> new StdioFunctions();
      case 1 -> new StdlibFunctions();
      case 2 -> new CStringFunctions();
      case 3 -> new TimeFunctions();
      case 4 -> new ErrorFunctions();
      case 5 -> new SetjmpFunctions();
      case 6 -> new UcontextFunctions();
      case 7 -> new CompilerSupportFunctions();
      case 8 -> new MathFunctions();
      case 9 -> new AtomicFunctions();
      case 10 -> new InputFunctions();
      case 11 -> new StreamFunctions();
      case 12 -> new DescriptorFunctions();
      case 13 -> new PathFunctions();
      case 14 -> new StatusFunctions();
      case 15 -> new MappingFunctions();
      case 16 -> new SchedulerFunctions();
      case 17 -> new UnicodeFunctions();
      case 18 -> new CollectorFunctions();
      default -> null;
    };
  }

  @Override
  protected void addConstants(MachineSpec machine, Map<String, Long> constants) {
    long word = machine.wordSize();
    constants.put("UCONTEXT_SIZE", Contexts.WORDS * word);
    constants.put("UC_LINK", Contexts.LINK * word);
    constants.put("UC_STACK_SP", Contexts.STACK_ADDRESS * word);
    constants.put("UC_STACK_SIZE", Contexts.STACK_SIZE * word);
  }
}
