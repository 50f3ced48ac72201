package org.rootscan.tools.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.rootscan.gc.check.own.OwnCollector;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.vm.config.Spelling;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.machine.Engine;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.translator.Translator;

/** The values of {@code --engine}. */
public enum EngineChoice {
  AUTO,
  INTERPRETER,
  TRANSLATOR;

  public static EngineChoice parse(String name) {
    List<String> names = new ArrayList<>();
    for (EngineChoice choice : values()) {
      if (choice.name().equalsIgnoreCase(name)) {
        return choice;
      }
      names.add(choice.name().toLowerCase(Locale.ROOT));
    }
    throw Spelling.unknown("engine", name, names);
  }

  /** A program's own collector can be followed only by tracking. */
  public Engine create(RubyProcess process) {
    OwnCollector own = process.own();
    return own != null ? own.tracker() : create(process.machine());
  }

  public Engine create(Machine machine) {
    return switch (this) {
      case AUTO -> Translator.adaptive(machine);
      case INTERPRETER -> new Interpreter(machine);
      case TRANSLATOR -> Translator.eager(machine);
    };
  }
}
