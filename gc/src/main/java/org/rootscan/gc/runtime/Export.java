package org.rootscan.gc.runtime;

import org.rootscan.vm.isa.Register;

/** A name that a program can link to. */
public sealed interface Export {
  String name();

  /** Its declaration in C. */
  String signature();

  String help();

  /** A function's work. It returns its result, or for a double or void function anything. */
  interface Body {
    long run(Call call);
  }

  /** A function written in Java. */
  record Function(String signature, String help, Body body) implements Export {
    @Override
    public String name() {
      return lastWord(signature.substring(0, signature.indexOf('(')));
    }

    /**
     * The {@code i} registers that its arguments take. Floats and doubles travel in {@code f}
     * registers.
     */
    public int arity(int wordSize) {
      String parameters =
          signature.substring(signature.indexOf('(') + 1, signature.lastIndexOf(')'));
      int count = 0;
      for (String parameter : parameters.split(",", -1)) {
        count += words(parameter.strip(), wordSize);
      }
      return Math.min(count, Register.ARGUMENTS);
    }

    private static int words(String parameter, int wordSize) {
      if (parameter.equals("...")) {
        return Register.ARGUMENTS;
      }
      if (parameter.contains("*")) {
        return 1;
      }
      if (parameter.equals("void")
          || parameter.startsWith("double ")
          || parameter.startsWith("float ")) {
        return 0;
      }
      return parameter.contains("long long ") ? Long.BYTES / wordSize : 1;
    }
  }

  /** A word that the program can read and not write. */
  record Variable(String signature, String help, Body value) implements Export {
    @Override
    public String name() {
      return lastWord(signature);
    }
  }

  private static String lastWord(String declaration) {
    return declaration.substring(
        Math.max(declaration.lastIndexOf(' '), declaration.lastIndexOf('*')) + 1);
  }
}
