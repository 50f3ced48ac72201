package org.rootscan.gc.host;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The exports on one topic, which are one section of the manual. A subclass defines them in its
 * constructor.
 *
 * @param <C> what their Java code is given
 */
public abstract class ExportGroup<C extends HostCall> {
  private final String title;
  private final List<Export<C>> exports = new ArrayList<>();
  private @Nullable String header;

  /** The header is that of the exports until {@link #declaredIn} names another. */
  protected ExportGroup(String title, @Nullable String header) {
    this.title = title;
    this.header = header;
  }

  /** The work of a function that returns nothing, or always 0. */
  protected interface Action<C> {
    void run(C call);
  }

  public final String title() {
    return title;
  }

  public final List<Export<C>> exports() {
    return exports;
  }

  /** Has another header declare the exports that follow. */
  protected final void declaredIn(String other) {
    header = other;
  }

  /**
   * Keeps the exports that follow out of every header. In C their names are macros, or the
   * compiler's own.
   */
  protected final void undeclared() {
    header = null;
  }

  protected final void function(String prototype, String help, Export.Body<C> body) {
    exports.add(new Export.Function<>(Signature.parse(prototype), header, help, body));
  }

  protected final void procedure(String prototype, String help, Action<C> action) {
    function(
        prototype,
        help,
        call -> {
          action.run(call);
          return 0;
        });
  }

  protected final void variable(String declaration, String help, Export.Body<C> value) {
    exports.add(new Export.Variable<>(Declaration.parse(declaration), header, help, value));
  }

  /** Another name for a function of this group. */
  protected final void alias(String name, String original) {
    for (Export<C> export : exports) {
      if (export instanceof Export.Function<C> function && function.name().equals(original)) {
        exports.add(
            new Export.Function<>(
                function.signature().named(name),
                header,
                "The same as " + original + ".",
                function.body()));
        return;
      }
    }
    throw new IllegalArgumentException(
        name + " is an alias of " + original + ", which is not defined before it");
  }
}
