/**
 * Finds the lines that most probably hold a bug. It runs short traces, and combines three kinds of
 * evidence: which lines the failing traces run, which lines the bad value came from, and which
 * small edits make the failures go away.
 */
@NullMarked
package malloclab.grader.worker.suspects;

import org.jspecify.annotations.NullMarked;
