package malloclab.grader.worker.state;

import java.lang.reflect.Field;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import malloclab.grader.model.lab.Setting;
import malloclab.grader.model.result.Fault;
import malloclab.grader.model.result.FaultException;
import malloclab.grader.model.result.FaultKind;
import malloclab.grader.model.result.Frame;
import malloclab.grader.model.submission.Program.FieldSite;
import malloclab.grader.support.Text;
import malloclab.grader.worker.runtime.LoadedProgram;
import org.jspecify.annotations.Nullable;

/** The wording of the faults that {@link JavaStateCheck} finds. */
final class StateFaults {
  private static final String USE_THE_HEAP =
      "Keep this data in the heap. Get room for it with sbrk in init, and use heap.putInt and heap.getInt. Keep only its address in a field.";
  private static final String USE_A_LOCAL = "Make it a local variable of the method that uses it.";
  private static final int FIELDS_LISTED = 48;

  private final LoadedProgram program;

  StateFaults(LoadedProgram program) {
    this.program = program;
  }

  FaultException tooMuchState(Budget state) {
    List<Field> fields = state.largestFirst();
    List<Field> couldBeFinal = fields.stream().filter(this::couldBeFinal).toList();
    long saving = couldBeFinal.stream().mapToLong(state::bytesOf).sum();
    Fault fault = overBudget(state, "of state outside the heap", Setting.STATE_BYTES);
    if (state.total() - saving <= state.limit()) {
      return raise(
          fault
              .blaming(placeOf(couldBeFinal.get(0)))
              .noting("never changed, but not final: " + list(couldBeFinal, state))
              .helping(
                  "Declare the fields that never change as final. A final field does not count as state."));
    }
    return raise(fault.helping(USE_THE_HEAP));
  }

  FaultException tooManyTables(Budget tables) {
    return raise(
        overBudget(tables, "of constant tables outside the heap", Setting.TABLE_BYTES)
            .helping(
                "If this data will change, keep it in the heap. If it is constant, make the tables smaller, or compute their values."));
  }

  FaultException chain(@Nullable Field via, Object link) {
    return about(
        via, "keeps a chain of " + kindOf(link) + " objects outside the heap", USE_THE_HEAP);
  }

  FaultException changed(@Nullable Field via, Object table) {
    return about(
        via, "is " + article(table) + " that changes from one call to the next", adviceFor(table));
  }

  FaultException replaced(@Nullable Field via, Object table) {
    return about(
        via,
        "is " + article(table) + " that is replaced from one call to the next",
        adviceFor(table));
  }

  FaultException unreadable(@Nullable Field via, Object value) {
    if (value.getClass().isHidden() || value instanceof Comparator) {
      return about(
          via,
          "keeps a function or comparator that the JDK built, and the grader cannot see all that it holds",
          USE_A_LOCAL + " Or write it as one lambda of your own.");
    }
    boolean container = value instanceof Collection || value instanceof Map;
    return about(
        via,
        "keeps a "
            + kindOf(value)
            + " from one call to the next, and the grader cannot see all that it holds",
        container
            ? "For a constant table, use an array or List.of. Keep data that changes in the heap."
            : USE_A_LOCAL);
  }

  private static String adviceFor(Object table) {
    return table instanceof CharSequence || table instanceof Throwable
        ? "If it is only for messages, make it a local variable. If it describes blocks, keep that data in the heap."
        : USE_THE_HEAP;
  }

  /** One field is blamed only if it holds most of the bytes. */
  private Fault overBudget(Budget budget, String what, Setting setting) {
    List<Field> fields = budget.largestFirst();
    boolean oneField = !fields.isEmpty() && 2 * budget.bytesOf(fields.get(0)) > budget.total();
    String message =
        "the allocator keeps "
            + budget.total()
            + " bytes "
            + what
            + "; the limit is "
            + budget.limit()
            + " ("
            + setting.key()
            + ")";
    Fault fault =
        Fault.of(
                FaultKind.RULE,
                oneField
                    ? message + ", and field " + nameOf(fields.get(0)) + " holds most of them"
                    : message)
            .noting("counted, in bytes: " + list(fields, budget));
    return oneField ? fault.blaming(placeOf(fields.get(0))) : fault;
  }

  private static String list(List<Field> fields, Budget budget) {
    String listed =
        fields.stream()
            .limit(FIELDS_LISTED)
            .map(field -> nameOf(field) + " (" + budget.bytesOf(field) + ")")
            .collect(Collectors.joining(", "));
    return fields.size() > FIELDS_LISTED
        ? listed + " and " + Text.count(fields.size() - FIELDS_LISTED, "more field")
        : listed;
  }

  private boolean couldBeFinal(Field field) {
    FieldSite site = program.siteOf(field);
    return field.getType().isPrimitive() && site != null && site.couldBeFinal();
  }

  private FaultException about(@Nullable Field via, String what, String advice) {
    Fault fault =
        Fault.of(
                FaultKind.RULE,
                (via == null ? "the allocator" : "field " + nameOf(via)) + " " + what)
            .helping(advice);
    return raise(via == null ? fault : fault.blaming(placeOf(via)));
  }

  private List<Frame> placeOf(Field field) {
    FieldSite site = program.siteOf(field);
    return site == null ? List.of() : List.of(site.frame());
  }

  private static String nameOf(Field field) {
    return field.getDeclaringClass().getSimpleName() + "." + field.getName();
  }

  private static String article(Object value) {
    return value.getClass().isArray() ? "an array" : "a Java " + kindOf(value);
  }

  private static String kindOf(Object value) {
    Class<?> type = value.getClass();
    return type.isHidden()
        ? "lambda"
        : type.isAnonymousClass() ? "nameless object" : type.getSimpleName();
  }

  private static FaultException raise(Fault fault) {
    return new FaultException(fault);
  }
}
