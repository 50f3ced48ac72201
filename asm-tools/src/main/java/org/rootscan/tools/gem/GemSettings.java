package org.rootscan.tools.gem;

import java.util.List;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.vm.config.MachineSpec;

/**
 * How a gem is built and checked.
 *
 * @param gem its folder, or {@code example:NAME}
 * @param extconfs those that were chosen; empty for all
 * @param command empty for the gem's tests
 * @param records whether each conversation is kept
 */
public record GemSettings(
    String gem,
    List<String> extconfs,
    List<String> command,
    String ruby,
    BuildSettings build,
    MachineSpec machine,
    boolean compacts,
    boolean records) {}
