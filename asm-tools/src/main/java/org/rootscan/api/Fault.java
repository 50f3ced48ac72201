package org.rootscan.api;

import java.util.List;

/**
 * Why a program could not go on.
 *
 * @param cause as in JSON, such as {@code bad-address}
 * @param stack innermost first; a frame that repeats is there once
 */
public record Fault(String cause, String message, List<Frame> stack) {}
