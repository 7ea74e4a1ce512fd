/** Reads a linked WebAssembly module and its debug information. Nothing in it is trusted. */
@NullMarked
package malloclab.grader.compile.c.wasm;

import org.jspecify.annotations.NullMarked;
