package malloclab.grader.compile.c;

import java.util.List;
import java.util.regex.Pattern;
import malloclab.grader.model.submission.CConventions;

/** The forms that the lab's mm.h has had. They declare the same names with different types. */
enum CInterface {
  CLASSIC(0),
  CMU2012(2012),
  CMU2016(2016);

  /** What our headers know it by. */
  private final int number;

  CInterface(int number) {
    this.number = number;
  }

  int number() {
    return number;
  }

  /** All of them, the likeliest first. The compiler decides, by accepting one. */
  static List<CInterface> likeliestFor(String code) {
    if (CConventions.declaresBoolInit(code)) {
      return List.of(CMU2016, CMU2012, CLASSIC);
    }
    boolean isRenamed =
        Pattern.compile("#\\s*define\\s+malloc\\s+mm_malloc\\b").matcher(code).find();
    return isRenamed ? List.of(CMU2012, CLASSIC, CMU2016) : List.of(CLASSIC, CMU2012, CMU2016);
  }
}
