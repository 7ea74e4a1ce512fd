/** Applies the rules to class files, and adds the code that counts steps. */
@NullMarked
package malloclab.grader.compile.bytecode;

import org.jspecify.annotations.NullMarked;
