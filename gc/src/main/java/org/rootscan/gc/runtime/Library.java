package org.rootscan.gc.runtime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Every export, by name.
 *
 * <p>Linking a lambda costs the JVM far more than running a small program does, so chapters are
 * loaded one at a time, the most used first, until a name is found.
 */
public final class Library {
  private final List<Chapter> loaded = new ArrayList<>();
  private final Map<String, Export> exports = new HashMap<>();

  private static @Nullable Chapter chapter(int index) {
    return switch (index) {
      case 0 -> new StdioChapter();
      case 1 -> new StdlibChapter();
      case 2 -> new CollectorChapter();
      case 3 -> new ObjectChapter();
      case 4 -> new StringChapter();
      case 5 -> new ArrayChapter();
      case 6 -> new DataChapter();
      case 7 -> new ClassChapter();
      case 8 -> new CollectionChapter();
      case 9 -> new LifetimeChapter();
      case 10 -> new ControlChapter();
      case 11 -> new ResourceChapter();
      case 12 -> new InterpreterChapter();
      case 13 -> new StreamChapter();
      case 14 -> new TextChapter();
      case 15 -> new ExtensionChapter();
      case 16 -> new UtilityChapter();
      case 17 -> new CompiledChapter();
      case 18 -> new MathChapter();
      default -> null;
    };
  }

  public @Nullable Export find(String name) {
    Export export = exports.get(name);
    return export != null || !loadNext() ? export : find(name);
  }

  public List<Chapter> chapters() {
    return loadNext() ? chapters() : List.copyOf(loaded);
  }

  public List<String> names() {
    return chapters().stream()
        .flatMap(chapter -> chapter.exports().stream())
        .map(Export::name)
        .toList();
  }

  private boolean loadNext() {
    Chapter next = chapter(loaded.size());
    if (next != null) {
      loaded.add(next);
      for (Export export : next.exports()) {
        exports.put(export.name(), export);
      }
    }
    return next != null;
  }
}
