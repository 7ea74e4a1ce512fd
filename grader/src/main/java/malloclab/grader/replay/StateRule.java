package malloclab.grader.replay;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import malloclab.Heap;
import malloclab.Layout;
import malloclab.MmAllocator;
import malloclab.grader.result.Fault;
import malloclab.grader.result.FaultException;
import malloclab.grader.result.FaultKind;
import org.jspecify.annotations.Nullable;

/**
 * Measures what is reachable from an allocator and its statics between calls, for one replay.
 *
 * <p>What exists when {@code init} returns, or when a class is initialised, is <i>settled</i>. Its
 * final fields, arrays, strings and collections are charged to the table budget and must never
 * change. Every other field, and all of any object made later, is charged to the state budget.
 */
public final class StateRule {
  private static final String ADVICE =
      "keep this data in the heap: sbrk room for it in init, use heap.putInt and heap.getInt,"
          + " and hold only its address in a field";

  /** Even an object with no numbers in it takes a reference. */
  private static final int OBJECT_BYTES = 4;

  private final LoadedProgram program;
  private final Conditions conditions;
  private final MmAllocator allocator;
  private final Heap heap;

  /** For each settled object or class, the references that it first held. */
  private final Map<Object, Map<Field, @Nullable Object>> settled = new IdentityHashMap<>();

  private final Map<Object, Object> tableCopies = new IdentityHashMap<>();
  private final Set<Object> writtenArrays = identitySet();
  private final Set<Field> tableHolders = new HashSet<>();
  private long tableBytes;
  private boolean initialised;

  private final Set<Object> seen = identitySet();
  private final Deque<Reached> pending = new ArrayDeque<>();
  private long stateBytes;

  /**
   * An object that has yet to be measured.
   *
   * @param via the field to name if it breaks the rule
   * @param holder the class of the unsettled object that refers to it, or else Object
   */
  private record Reached(Object value, @Nullable Field via, boolean settling, Class<?> holder) {}

  public StateRule(LoadedProgram program, Conditions conditions, MmAllocator allocator, Heap heap) {
    this.program = program;
    this.conditions = conditions;
    this.allocator = allocator;
    this.heap = heap;
  }

  /** Call it after {@code init}, and after any later call. A breach is a {@link FaultException}. */
  public void check() {
    seen.clear();
    pending.clear();
    stateBytes = 0;
    reach(allocator, null, !initialised, Object.class);
    for (Class<?> type : program.initialisedClasses()) {
      readFields(type, List.of(type), null, !settled.containsKey(type));
    }
    while (!pending.isEmpty()) {
      visit(pending.poll());
    }
    initialised = true;
  }

  private void reach(
      @Nullable Object value, @Nullable Field via, boolean settling, Class<?> holder) {
    if (value != null && value != heap && seen.add(value)) {
      pending.add(new Reached(value, via, settling, holder));
    }
  }

  private void visit(Reached reached) {
    Object value = reached.value();
    List<Class<?>> ownClasses = new ArrayList<>();
    for (Class<?> type = value.getClass(); isReadable(type); type = type.getSuperclass()) {
      ownClasses.add(type);
    }
    if (!ownClasses.isEmpty()) {
      visitOwn(reached, ownClasses);
    } else if (JdkValues.counterBytes(value) > 0) {
      chargeState(JdkValues.counterBytes(value), reached.via());
    } else if (JdkValues.boxedBytes(value) > 0) {
      if (reached.settling()) {
        settled.put(value, Map.of());
      }
      // The field that holds it is charged four bytes already.
      chargeState(
          settled.containsKey(value) ? 0 : Math.max(0, JdkValues.boxedBytes(value) - 4),
          reached.via());
    } else if (!JdkValues.isInert(value)) {
      visitTable(reached);
    }
  }

  private boolean isReadable(@Nullable Class<?> type) {
    return type != null
        && !type.isArray()
        && (type.getClassLoader() == program || type == Layout.class);
  }

  private void visitOwn(Reached reached, List<Class<?>> classes) {
    Object value = reached.value();
    boolean isNew = !settled.containsKey(value);
    if (isNew && !reached.settling() && reached.holder() == value.getClass()) {
      throw broken(
          reached.via(), "keeps a chain of " + kindOf(value) + " objects outside the heap");
    }
    if (isNew && reached.settling()) {
      chargeTable(OBJECT_BYTES, reached.via());
    }
    readFields(value, classes, reached.via(), isNew && reached.settling());
    if (value instanceof Throwable) {
      visitOwnException(reached, classes);
    }
  }

  private void visitOwnException(Reached reached, List<Class<?>> classes) {
    for (Class<?> type : classes) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals("getCause")) {
          throw broken(reached.via(), "keeps an exception whose cause cannot be measured");
        }
      }
    }
    visitTable(reached);
  }

  /** Reads an object's instance fields, or the static ones if {@code owner} is a class. */
  private void readFields(
      Object owner, List<Class<?>> classes, @Nullable Field via, boolean settling) {
    boolean statics = owner instanceof Class;
    if (settling) {
      settled.put(owner, new HashMap<>());
    }
    Map<Field, @Nullable Object> original = settled.get(owner);
    for (Class<?> type : classes) {
      for (Field field : program.fieldsOf(type)) {
        if (Modifier.isStatic(field.getModifiers()) == statics) {
          readField(owner, field, via == null ? field : via, original, settling);
        }
      }
    }
  }

  private void readField(
      Object owner,
      Field field,
      Field via,
      @Nullable Map<Field, @Nullable Object> original,
      boolean settling) {
    int bytes = JdkValues.bytesOf(field.getType());
    boolean constant = original != null && Modifier.isFinal(field.getModifiers());
    if (field.getType().isPrimitive()) {
      if (!constant) {
        chargeState(bytes, via);
      } else if (settling) {
        chargeTable(bytes, via);
      }
      return;
    }
    Object value = LoadedProgram.read(field, owner);
    if (original != null && settling) {
      original.put(field, value);
    } else if (value != heap && (original == null || original.get(field) != value)) {
      chargeState(bytes, via);
    }
    // A table is named by the field that holds it, and objects by the field that leads to them.
    boolean table = value != null && !isReadable(value.getClass());
    boolean named = !field.isSynthetic() && !field.getDeclaringClass().isHidden();
    Class<?> holder = original == null ? owner.getClass() : Object.class;
    reach(value, table && named ? field : via, settling, holder);
  }

  private void visitTable(Reached reached) {
    Object table = reached.value();
    Field via = reached.via();
    Object contents = JdkValues.contentsIfReadable(table);
    if (contents == null) {
      throw broken(via, "keeps a " + kindOf(table) + " from one call to the next");
    }
    long bytes =
        table instanceof CharSequence text ? text.length() : JdkValues.arrayBytes(contents);
    boolean writable = conditions.arrays() && table.getClass().isArray();
    Object copy = tableCopies.get(table);
    boolean first = copy == null && !writtenArrays.contains(table);
    boolean constant =
        first
            ? reached.settling() && tableBytes + bytes <= conditions.tableBytes()
            : copy != null && JdkValues.same(contents, copy);
    if (writable && !constant) {
      if (tableCopies.remove(table) != null) {
        tableBytes -= bytes;
      }
      // An array made during a call may be dropped again, so only settled ones are remembered.
      if (!first || reached.settling()) {
        writtenArrays.add(table);
      }
      chargeState(bytes, via);
    } else if (copy == null) {
      admitTable(reached, contents, bytes);
    } else if (!constant) {
      throw broken(via, "is " + article(table) + " that changes from one call to the next");
    }
    if (contents instanceof Object[] items) {
      for (Object item : items) {
        reach(item, via, reached.settling() || first && !writable, Object.class);
      }
    }
  }

  /** A field may get its table late, on first use, but may not swap it for another. */
  private void admitTable(Reached reached, Object contents, long bytes) {
    Object table = reached.value();
    Field via = reached.via();
    boolean replaces = via != null && !isLiteral(table) && !tableHolders.add(via);
    if (replaces && !reached.settling()) {
      throw broken(via, "is " + article(table) + " that is replaced from one call to the next");
    }
    chargeTable(bytes, via);
    tableCopies.put(table, JdkValues.copyOf(contents));
  }

  /** Interning a copy finds the original only if that was interned already. */
  private static boolean isLiteral(Object value) {
    return value instanceof String text && new String(text).intern() == value;
  }

  private void chargeState(long bytes, @Nullable Field via) {
    stateBytes += bytes;
    if (stateBytes > conditions.stateBytes()) {
      throw broken(
          via,
          "takes the state outside the heap to "
              + stateBytes
              + " bytes or more; the limit is "
              + conditions.stateBytes()
              + " (rules.state_bytes)");
    }
  }

  private void chargeTable(long bytes, @Nullable Field via) {
    tableBytes += bytes;
    if (tableBytes > conditions.tableBytes()) {
      throw broken(
          via,
          "takes the tables outside the heap to "
              + tableBytes
              + " bytes; the limit is "
              + conditions.tableBytes()
              + " (rules.table_bytes), and they must be constant");
    }
  }

  private FaultException broken(@Nullable Field via, String what) {
    String subject =
        via == null
            ? "the allocator"
            : "field " + via.getDeclaringClass().getSimpleName() + "." + via.getName();
    Fault fault = Fault.of(FaultKind.RULE, subject + " " + what).helping(ADVICE);
    return new FaultException(via == null ? fault : fault.blaming(program.whereAssigned(via)));
  }

  private static String article(Object value) {
    return value.getClass().isArray() ? "an array" : "a Java " + kindOf(value);
  }

  private static String kindOf(Object value) {
    return value.getClass().isHidden() ? "library lambda" : value.getClass().getSimpleName();
  }

  private static Set<Object> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }
}
