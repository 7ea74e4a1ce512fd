package malloclab.grader.worker.suspects;

import malloclab.grader.model.trace.Trace;
import malloclab.grader.worker.replay.ReplayMemory;

/** A short trace, with the heap that it may use. */
record Experiment(Trace trace, ReplayMemory memory) {}
