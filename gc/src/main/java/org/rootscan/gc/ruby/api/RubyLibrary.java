package org.rootscan.gc.ruby.api;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.host.Library;
import org.rootscan.vm.config.MachineSpec;

/** The built-in Ruby's exports. */
public final class RubyLibrary extends Library<RubyCall> {
  public RubyLibrary() {
    super(RubyCall.class);
  }

  @Override
  protected @Nullable ExportGroup<RubyCall> group(int index) {
    return switch (index) {
      case 0 -> new GcFunctions();
      case 1 -> new ObjectFunctions();
      case 2 -> new StringFunctions();
      case 3 -> new ArrayFunctions();
      case 4 -> new MemoryFunctions();
      case 5 -> new DataFunctions();
      case 6 -> new ClassFunctions();
      case 7 -> new MethodFunctions();
      case 8 -> new SymbolFunctions();
      case 9 -> new NumberFunctions();
      case 10 -> new HashFunctions();
      case 11 -> new ExceptionFunctions();
      case 12 -> new VariableFunctions();
      case 13 -> new FinalizerFunctions();
      case 14 -> new ThreadFunctions();
      case 15 -> new StTableFunctions();
      case 16 -> new StructFunctions();
      case 17 -> new FileFunctions();
      case 18 -> new InterpreterFunctions();
      default -> null;
    };
  }

  @Override
  protected void addConstants(MachineSpec machine, Map<String, Long> constants) {
    RubyConstants.addTo(constants, machine.wordSize());
  }
}
