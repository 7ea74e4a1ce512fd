package malloclab.grader.model.submission;

import java.util.Arrays;

/**
 * What code does, blind to names, comments, layout and the order of methods.
 *
 * @param methods a digest of each method
 * @param sizes the number of instructions in each
 */
public record CodeShape(long[] methods, int[] sizes) {

  /** Shorter methods, such as one that reads a header, are the same in unrelated allocators. */
  private static final int DISTINCTIVE_SIZE = 16;

  /** Equal for code that differs only in names, comments and layout. */
  public long digest() {
    long sum = 0;
    for (long method : methods) {
      sum += method;
    }
    return sum;
  }

  /** The share of this code, from 0 to 1, whose methods are also in the other. */
  public double shareFoundIn(CodeShape other) {
    long[] theirs = other.methods.clone();
    Arrays.sort(theirs);
    double total = 0;
    double found = 0;
    for (int i = 0; i < methods.length; i++) {
      if (sizes[i] >= DISTINCTIVE_SIZE) {
        total += sizes[i];
        found += Arrays.binarySearch(theirs, methods[i]) >= 0 ? sizes[i] : 0;
      }
    }
    return total == 0 ? 0 : found / total;
  }
}
