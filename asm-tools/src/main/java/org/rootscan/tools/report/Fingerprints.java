package org.rootscan.tools.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.machine.Frame;

/**
 * Names findings by what an edit elsewhere in the file does not change: the kind, the cause, and
 * the function and text of each line in the story.
 */
public final class Fingerprints {
  /** Where a collection happens to fall is no part of a bug. */
  private static final Set<String> INCIDENTAL = Set.of("freed", "moved", "retained", Finding.RUBY);

  private static final int BYTES = 8;

  private final Map<String, SourceFile> sources = new HashMap<>();

  public Fingerprints(List<Assembler.Result> builds) {
    builds.forEach(build -> sources.putAll(build.sources()));
  }

  public String of(Finding finding) {
    StringBuilder text = new StringBuilder(finding.kind().id() + " " + finding.cause().id());
    for (Finding.Event event : finding.events()) {
      if (!INCIDENTAL.contains(event.label())) {
        // A helper's line is the same for all its callers, so its caller's counts too.
        event.stack().stream()
            .filter(frame -> !frame.runtime())
            .limit(2)
            .forEach(
                frame ->
                    text.append('\n').append(frame.function()).append(' ').append(lineOf(frame)));
      }
    }
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(text.toString().getBytes(UTF_8)),
              0,
              BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * With no white space, so that indenting a line does not change it. An image has no source, and
   * gives only its functions.
   */
  private String lineOf(Frame frame) {
    SourcePosition position = frame.position();
    SourceFile file = position == null ? null : sources.get(position.file());
    return position == null || file == null
        ? ""
        : file.line(position.line()).replaceAll("\\s+", "");
  }
}
