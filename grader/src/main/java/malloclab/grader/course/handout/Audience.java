package malloclab.grader.course.handout;

/** Who or what a handout is for. */
public enum Audience {
  STUDENTS,
  GRADESCOPE,
  AUTOLAB
}
