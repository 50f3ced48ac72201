package org.rootscan.tools.gem;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Map;
import org.rootscan.tools.c.ToolMissing;
import org.rootscan.tools.cc.Driver;
import org.rootscan.tools.source.SourceException;
import org.rootscan.vm.config.UsageException;

/**
 * Compiles the probes of an {@code extconf.rb}, to save each the start of a JVM. A request is the
 * words for {@code cc}, each with a zero byte after it. The answer is the digit of its status, and
 * then its messages.
 */
record Probes(Map<String, String> environment) {
  void answer(SocketChannel channel) {
    try (channel) {
      String request = new String(Channels.newInputStream(channel).readAllBytes(), UTF_8);
      List<String> words = List.of(request.split("\0", -1));
      Channels.newOutputStream(channel)
          .write(compile(words.subList(0, words.size() - 1)).getBytes(UTF_8));
    } catch (IOException gone) {
      // The script has ended, and its status will say how.
    }
  }

  private String compile(List<String> words) {
    StringBuilder said = new StringBuilder();
    try {
      new Driver(
              words,
              environment,
              new Driver.Streams(
                  InputStream.nullInputStream(),
                  OutputStream.nullOutputStream(),
                  said::append,
                  unused -> {}))
          .run("");
      return "0" + said;
    } catch (SourceException | UsageException | ToolMissing refused) {
      return "1" + said + refused.getMessage();
    }
  }
}
