/**
 * What a debugger needs to know of C: types, scopes, and where each variable is. It travels beside
 * an image, and is not stored in one.
 */
@NullMarked
package org.rootscan.tools.symbols;

import org.jspecify.annotations.NullMarked;
