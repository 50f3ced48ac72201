package org.rootscan.gc.host;

import org.jspecify.annotations.Nullable;

/**
 * A name that a program can link to.
 *
 * @param <C> what its Java code is given
 */
public sealed interface Export<C extends HostCall> {
  String name();

  /** How the manual shows it. */
  String prototype();

  /** How a header declares it. */
  String declaration();

  /** The header that declares it; null if only assembly and the compiler use it. */
  @Nullable String header();

  String help();

  /** Puts it in a cell of the linkage area. */
  void bind(int cell, C call);

  /** A function's work. It returns its result, or for a double or void function anything. */
  interface Body<C> {
    long run(C call);
  }

  /** A function written in Java. */
  record Function<C extends HostCall>(
      Signature signature, @Nullable String header, String help, Body<C> body)
      implements Export<C> {
    @Override
    public String name() {
      return signature.name();
    }

    @Override
    public String prototype() {
      return signature.toString();
    }

    @Override
    public String declaration() {
      return signature.declaration() + ";";
    }

    @Override
    public void bind(int cell, C call) {
      call.machine().linkage().bind(cell, new BoundFunction<>(signature, body, call));
    }
  }

  /** A word that the program can read and not write. */
  record Variable<C extends HostCall>(
      Declaration variable, @Nullable String header, String help, Body<C> value)
      implements Export<C> {
    @Override
    public String name() {
      return variable.name();
    }

    @Override
    public String prototype() {
      return variable.toString();
    }

    @Override
    public String declaration() {
      return "extern " + variable + ";";
    }

    @Override
    public void bind(int cell, C call) {
      call.machine().linkage().bindWord(cell, value.run(call));
    }
  }
}
