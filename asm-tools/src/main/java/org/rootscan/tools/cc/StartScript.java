package org.rootscan.tools.cc;

import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import org.rootscan.tools.files.HostEnvironment;

/** The shell commands at the start of an executable, which hand it to rootscan. */
public final class StartScript {
  /** The command that runs an executable. Every executable ever linked names it. */
  public static final String COMMAND = "exec";

  private static final String MAIN = "org.rootscan.tools.cli.Main";

  /**
   * A build points this at its own shared libraries, and Java would take a {@code libz.so.1} there
   * for the host's.
   */
  private static final String HIDE_LIBRARIES =
      "export "
          + HostEnvironment.SAVED
          + "LD_LIBRARY_PATH=\"$LD_LIBRARY_PATH\"; unset LD_LIBRARY_PATH\n";

  private StartScript() {}

  /** The rootscan that linked it runs it, or if that has gone, the one on PATH. */
  static String text() {
    return HIDE_LIBRARIES + running(" " + COMMAND + " \"$0\" \"$@\"");
  }

  /** A script that is this rootscan's {@code cc}. */
  public static String compiler() {
    return "#!/bin/sh\n" + running(" cc \"$@\"");
  }

  private static String running(String arguments) {
    String launcher = System.getProperty("rootscan.launcher");
    List<String> classes =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> new File(entry).getAbsolutePath())
            .toList();
    String java = System.getProperty("java.home") + "/bin/java";
    String direct =
        launcher != null
            ? "[ -x " + quoted(launcher) + " ] && exec " + quoted(launcher)
            : "[ -x "
                + quoted(java)
                + " ] && [ -e "
                + quoted(classes.get(0))
                + " ] && exec "
                + quoted(java)
                + " -XX:+UseSerialGC -XX:-UsePerfData --add-exports"
                + " java.base/jdk.internal.misc=ALL-UNNAMED $ROOTSCAN_JAVA_OPTIONS -cp "
                + quoted(String.join(File.pathSeparator, classes))
                + " "
                + MAIN;
    return direct + arguments + "\nexec rootscan" + arguments + "\nexit 127\n";
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
