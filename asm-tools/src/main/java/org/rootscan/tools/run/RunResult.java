package org.rootscan.tools.run;

import org.rootscan.gc.event.Statistics;

/**
 * What one run did.
 *
 * @param machine the option as it was given
 * @param gc likewise
 * @param errorOutput what the program wrote to stderr
 */
public record RunResult(
    String machine,
    String gc,
    Ending ending,
    String output,
    String errorOutput,
    long instructions,
    String digest,
    Statistics stats) {}
