package org.rootscan.tools.report;

import org.rootscan.tools.format.Json;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.ImageFormat;

/** An image's outline as JSON. Addresses are hex strings, since they do not all fit a double. */
public final class ImageJson {
  private ImageJson() {}

  public static Json of(Image image) {
    Json sections = new Json();
    image
        .sections()
        .forEach(
            (kind, section) ->
                sections.put(
                    kind.directive(),
                    new Json()
                        .put("address", Quantity.hex(section.address()))
                        .put("size", section.size())));
    Json symbols = new Json();
    image.symbols().forEach(symbol -> symbols.put(symbol.name(), Quantity.hex(symbol.address())));
    return new Json()
        .put("machine", image.machine().name())
        .put("formatVersion", ImageFormat.versionOf(image))
        .put("entry", Quantity.hex(image.entry()))
        .put("imports", image.imports())
        .put("sections", sections)
        .put("symbols", symbols);
  }
}
