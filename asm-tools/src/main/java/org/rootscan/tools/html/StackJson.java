package org.rootscan.tools.html;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.stack.ScanSnapshot;
import org.rootscan.tools.format.Json;
import org.rootscan.vm.config.Quantity;

/**
 * A snapshot as the report's script reads it. Addresses and values are strings, since a script's
 * numbers have 53 bits.
 */
final class StackJson {
  private StackJson() {}

  static Json of(ScanSnapshot snapshot) {
    Json totals = new Json();
    snapshot.totals().forEach((verdict, count) -> totals.put(verdict.id(), count));
    Json reasons = new Json();
    snapshot.rows().forEach(row -> reasons.put(row.tag(), row.reason()));
    return new Json()
        .put("collection", snapshot.collection())
        .put("wordSize", snapshot.wordSize())
        .put("growsUp", snapshot.growsUp())
        .put("leftOut", snapshot.leftOut())
        .put("keptByAccident", snapshot.keptByFalseRoots().size())
        .put("totals", totals)
        .put("reasons", reasons)
        .put(
            "frames",
            snapshot.frames().stream()
                .map(
                    call ->
                        new Json()
                            .put("depth", call.depth())
                            .put("function", call.title())
                            .put("at", Objects.toString(call.position(), "")))
                .toList())
        .put(
            "ranges",
            snapshot.ranges().stream()
                .map(
                    range ->
                        new Json()
                            .put("source", range.source().id())
                            .put("words", range.words())
                            .put("pointers", range.pointers()))
                .toList())
        .put("rows", snapshot.rows().stream().map(StackJson::row).toList());
  }

  private static Json row(ScanSnapshot.Row row) {
    ScanSnapshot.Target target = row.target();
    return new Json()
        .put("area", row.area().id())
        .put("address", row.address() == 0 ? null : Quantity.hex(row.address()))
        .put("register", unlessEmpty(row.register()))
        .put("value", Quantity.hex(row.value()))
        .put("frame", row.frame())
        .put("name", unlessEmpty(row.name()))
        .put("scanned", row.scanned())
        .put("verdict", row.verdict().id())
        .put("tag", row.tag())
        .put("written", unlessEmpty(row.written()))
        .put(
            "target",
            target == null
                ? null
                : new Json()
                    .put("object", Quantity.hex(target.object()))
                    .put("type", target.type())
                    .put("made", target.made())
                    .put("kept", target.kept()));
  }

  private static @Nullable String unlessEmpty(String text) {
    return text.isEmpty() ? null : text;
  }
}
