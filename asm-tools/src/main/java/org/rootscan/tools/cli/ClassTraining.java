package org.rootscan.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import org.rootscan.tools.cc.StartScript;
import org.rootscan.tools.cli.io.Terminal;
import org.rootscan.tools.files.TempFolder;

/**
 * Does a little of the commonest work, so that the launcher can archive the classes that it loads.
 */
public final class ClassTraining {
  private static final String PROGRAM =
      """
      #include <stdio.h>
      #include <stdlib.h>
      #include "word.h"
      struct pair { double ratio; const char *name; } pairs[] = {{0.5, WORD}, {2, "b"}};
      int main(int count, char **words) {
        FILE *file = fopen(words[0], "r");
        for (int i = 0; i < count; i++) switch (getc(file)) { case 1: free(malloc(i)); case 3: return 1; case 7: exit(i); }
        return printf("%g %s\\n", pairs[count].ratio / count, pairs[count].name);
      }
      """;

  private ClassTraining() {}

  /** A command that fails, as for want of clang, only leaves its classes out. */
  public static void main(String[] arguments) throws IOException {
    run("run", "example:hidden-roots");
    run("run", "example:fib", "-D", "N=24");
    try (TempFolder temp = new TempFolder()) {
      temp.write("word.h", "#define WORD \"a\"\n".getBytes(UTF_8));
      String source = temp.write("p.c", PROGRAM.getBytes(UTF_8)).toString();
      String object = temp.resolve("p.o").toString();
      String executable = temp.resolve("p").toString();
      run("cc", "-O2", "-Wall", "-MD", "-c", source, "-o", object);
      run("cc", object, "-lm", "-o", executable);
      run(StartScript.COMMAND, executable);
    }
  }

  private static void run(String... words) {
    Main.run(List.of(words), Terminal.ofProcess());
  }
}
