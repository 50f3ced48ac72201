package org.rootscan.gc.runtime;

import java.util.ArrayList;
import java.util.List;

/** A group of exports on one topic, and one section of the manual. */
public abstract class Chapter {
  private final String title;
  private final List<Export> exports = new ArrayList<>();

  Chapter(String title) {
    this.title = title;
  }

  /** The work of a function that returns nothing. */
  interface Action {
    void run(Call call);
  }

  public final String title() {
    return title;
  }

  public final List<Export> exports() {
    return exports;
  }

  final void function(String signature, String help, Export.Body body) {
    exports.add(new Export.Function(signature, help, body));
  }

  final void procedure(String signature, String help, Action action) {
    function(
        signature,
        help,
        call -> {
          action.run(call);
          return 0;
        });
  }

  final void variable(String signature, String help, Export.Body value) {
    exports.add(new Export.Variable(signature, help, value));
  }

  /** Another name for the function that was defined last. */
  final void alias(String name) {
    Export.Function last = (Export.Function) exports.get(exports.size() - 1);
    String help =
        last.help().startsWith("The same as") ? last.help() : "The same as " + last.name() + ".";
    function(last.signature().replace(last.name() + "(", name + "("), help, last.body());
  }
}
