package org.rootscan.tools.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.UUID;

/** Tells this build of rootscan from every other, which a version number would not. */
final class BuildId {
  private static final String ROOT = "org/rootscan";

  static final String VALUE = compute();

  private BuildId() {}

  private static String compute() {
    StringBuilder description = new StringBuilder();
    try {
      for (URL place : Collections.list(BuildId.class.getClassLoader().getResources(ROOT))) {
        if (place.getProtocol().equals("file")) {
          describe(new File(place.toURI()), description);
        } else if (place.openConnection() instanceof JarURLConnection jar) {
          describe(new File(jar.getJarFileURL().toURI()), description);
        }
      }
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      description.setLength(0);
    }
    // Code that cannot be looked at shares its results with no other process.
    return description.isEmpty()
        ? UUID.randomUUID().toString()
        : HexFormat.of()
            .formatHex(CacheKey.sha256().digest(description.toString().getBytes(UTF_8)));
  }

  private static void describe(File file, StringBuilder description) {
    File[] children = file.listFiles();
    if (children == null) {
      description
          .append(file)
          .append(' ')
          .append(file.length())
          .append(' ')
          .append(file.lastModified());
      return;
    }
    Arrays.sort(children);
    for (File child : children) {
      describe(child, description);
    }
  }
}
