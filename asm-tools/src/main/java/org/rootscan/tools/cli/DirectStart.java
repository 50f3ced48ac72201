package org.rootscan.tools.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rootscan.tools.cc.ResponseFiles;

/** How an executable from {@code cc} is run when it is started like any other program. */
final class DirectStart {
  private DirectStart() {}

  /** The words for {@code run}. */
  static List<String> wordsFor(String executable, Map<String, String> environment) {
    List<String> words =
        new ArrayList<>(List.of(executable.startsWith("-") ? "./" + executable : executable));
    words.addAll(List.of("--dir", ".", "--inherit-env"));
    words.addAll(ResponseFiles.split(environment.getOrDefault("ROOTSCAN_OPTIONS", "")));
    return words;
  }
}
