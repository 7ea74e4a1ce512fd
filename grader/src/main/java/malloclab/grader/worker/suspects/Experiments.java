package malloclab.grader.worker.suspects;

import java.util.List;

/**
 * The short traces on which a search tries its edits.
 *
 * @param failing the first fails as the real trace does. Empty if no short trace could be found
 * @param passing those that the allocator passes as it is
 * @param longer on these, an edit that only turns a feature off shows as wasted memory
 */
record Experiments(List<Experiment> failing, List<Experiment> passing, List<Experiment> longer) {}
