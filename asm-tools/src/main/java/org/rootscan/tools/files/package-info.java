/**
 * Files on the host: those that the user names, those in the jar, and temporary ones that must not
 * be left behind.
 */
@NullMarked
package org.rootscan.tools.files;

import org.jspecify.annotations.NullMarked;
