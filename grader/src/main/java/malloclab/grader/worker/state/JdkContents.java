package malloclab.grader.worker.state;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import malloclab.grader.model.lab.Clock;
import malloclab.grader.worker.runtime.LoadedProgram;
import org.jspecify.annotations.Nullable;

/**
 * Looks inside arrays and JDK objects, for one replay. It accepts a JDK object only by its exact
 * class, and only if it can see everything in it. A view shows a part of another collection, and
 * the rest could be any amount of state.
 */
final class JdkContents {
  /** No lab's budget holds a longer collection, and copying one could use all memory. */
  private static final int MOST_ITEMS = 1 << 24;

  private final Map<Object, Object> wrapped = new IdentityHashMap<>();

  /**
   * All that an object holds.
   *
   * @param items an array
   * @param capacity the room that it has reserved, if code can ask for that
   */
  record Contents(Object items, long bytes, int capacity) {
    static Contents of(Object array, int capacity) {
      return new Contents(array, JdkValues.arrayBytes(array), capacity);
    }

    Contents copy() {
      return new Contents(JdkValues.copyOf(items), bytes, capacity);
    }

    boolean isSameAs(Contents other) {
      return capacity == other.capacity && JdkValues.same(items, other.items);
    }
  }

  /** Loaded only for an allocator that keeps a collection. */
  private static final class Exact {
    static final Set<Class<?>> PLAIN =
        classesOf(
            new ArrayList<>(),
            new LinkedList<>(),
            new ArrayDeque<>(),
            new Vector<>(),
            new Stack<>(),
            new PriorityQueue<>(),
            new HashSet<>(),
            new LinkedHashSet<>(),
            new TreeSet<>(),
            new HashMap<>(),
            new LinkedHashMap<>(),
            new TreeMap<>(),
            new Hashtable<>(),
            new IdentityHashMap<>(),
            new EnumMap<>(Clock.class),
            EnumSet.noneOf(Clock.class),
            EnumSet.noneOf(Character.UnicodeScript.class),
            Arrays.asList(1),
            List.of(1),
            List.of(1, 2, 3),
            Set.of(1),
            Set.of(1, 2, 3),
            Map.of(1, 1),
            Map.of(1, 1, 2, 2),
            Collections.emptyList(),
            Collections.emptySet(),
            Collections.emptyMap(),
            Collections.singletonList(1),
            Collections.singleton(1),
            Collections.singletonMap(1, 1),
            Collections.nCopies(2, 1));

    static final Set<Class<?>> UNMODIFIABLE =
        classesOf(
            Collections.unmodifiableCollection(new ArrayList<>()),
            Collections.unmodifiableList(new ArrayList<>()),
            Collections.unmodifiableList(new LinkedList<>()),
            Collections.unmodifiableSet(new HashSet<>()),
            Collections.unmodifiableSortedSet(new TreeSet<>()),
            Collections.unmodifiableNavigableSet(new TreeSet<>()),
            Collections.unmodifiableMap(new HashMap<>()),
            Collections.unmodifiableSortedMap(new TreeMap<>()),
            Collections.unmodifiableNavigableMap(new TreeMap<>()));

    static final Set<Class<?>> PAIRS =
        classesOf(
            Map.entry(1, 1),
            new AbstractMap.SimpleEntry<>(1, 1),
            new AbstractMap.SimpleImmutableEntry<>(1, 1));

    /** A range of a TreeSet is a TreeSet too, and only its iterator tells them apart. */
    static final Class<?> WHOLE_TREE = new TreeSet<>().iterator().getClass();

    private static Set<Class<?>> classesOf(Object... examples) {
      Set<Class<?>> classes = new HashSet<>();
      for (Object example : examples) {
        classes.add(example.getClass());
      }
      return classes;
    }
  }

  /** Null if some of it cannot be seen. */
  @Nullable Contents of(Object value) {
    if (value.getClass().isArray()) {
      return Contents.of(value, 0);
    }
    if (value instanceof String
        || value instanceof Locale
        || value instanceof HexFormat
        || value instanceof BigDecimal) {
      return text(value, 0);
    }
    if (value instanceof StringBuilder builder) {
      return text(value, builder.capacity());
    }
    if (value instanceof StringBuffer buffer) {
      return text(value, buffer.capacity());
    }
    if (value instanceof BigInteger number) {
      return Contents.of(number.toByteArray(), 0);
    }
    if (value instanceof BitSet bits) {
      return Contents.of(bits.toLongArray(), bits.size());
    }
    if (value instanceof Optional<?> optional) {
      return Contents.of(new Object[] {optional.orElse(null)}, 0);
    }
    if (value instanceof Map.Entry<?, ?> entry && Exact.PAIRS.contains(value.getClass())) {
      return Contents.of(new Object[] {entry.getKey(), entry.getValue()}, 0);
    }
    if (value instanceof Throwable thrown) {
      return exception(thrown);
    }
    return value instanceof Collection || value instanceof Map ? container(value) : null;
  }

  private static Contents text(Object value, int capacity) {
    char[] characters = value.toString().toCharArray();
    return new Contents(characters, characters.length, capacity);
  }

  /** The fields of a student's own subclass are measured like those of any other class. */
  private static @Nullable Contents exception(Throwable thrown) {
    Class<?> type = thrown.getClass();
    for (; type.getClassLoader() instanceof LoadedProgram; type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.getName().equals("getCause") || method.getName().equals("getMessage")) {
          return null;
        }
      }
    }
    if (!JdkValues.hasNoFieldsBelow(type, Throwable.class)) {
      return null;
    }
    List<@Nullable Object> items = new ArrayList<>(List.of(thrown.getSuppressed()));
    items.add(thrown.getCause());
    items.add(thrown.getMessage());
    return Contents.of(items.toArray(), 0);
  }

  private @Nullable Contents container(Object value) {
    Object inner = value;
    while (Exact.UNMODIFIABLE.contains(inner.getClass())) {
      Object next = wrapped.computeIfAbsent(inner, JdkContents::behind);
      // List.of and EnumSet write a stand-in for themselves, and they hold only their elements.
      if (!(next instanceof Collection || next instanceof Map)) {
        return elements(inner);
      }
      inner = next;
    }
    boolean isRange = inner instanceof TreeSet<?> tree && !isWhole(tree);
    return Exact.PLAIN.contains(inner.getClass()) && !isRange ? elements(inner) : null;
  }

  /** A range finds its first element by comparing, and comparing may be the student's code. */
  private static boolean isWhole(TreeSet<?> tree) {
    try {
      return tree.iterator().getClass() == Exact.WHOLE_TREE;
    } catch (RuntimeException | Error e) {
      return false;
    }
  }

  private static @Nullable Contents elements(Object container) {
    List<@Nullable Object> items = new ArrayList<>();
    if (container instanceof Map<?, ?> map) {
      items.addAll(map.keySet());
      items.addAll(map.values());
    } else if (((Collection<?>) container).size() <= MOST_ITEMS) {
      items.addAll((Collection<?>) container);
    } else {
      return null;
    }
    Object order = comparator(container);
    if (order != null) {
      items.add(order);
    }
    return Contents.of(
        items.toArray(), container instanceof Vector<?> vector ? vector.capacity() : 0);
  }

  private static @Nullable Object comparator(Object value) {
    if (value instanceof SortedMap<?, ?> map) {
      return map.comparator();
    }
    if (value instanceof SortedSet<?> set) {
      return set.comparator();
    }
    return value instanceof PriorityQueue<?> queue ? queue.comparator() : null;
  }

  /** The collection behind an unmodifiable wrapper, which only serialising the wrapper shows. */
  private static Object behind(Object wrapper) {
    List<Object> offered = new ArrayList<>();
    try (ObjectOutputStream out = new FirstObjectOnly(offered)) {
      out.writeObject(wrapper);
      return offered.get(1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Lists the object that is written, and the objects in its fields. It goes no deeper. */
  private static final class FirstObjectOnly extends ObjectOutputStream {
    private final List<Object> offered;

    FirstObjectOnly(List<Object> offered) throws IOException {
      super(OutputStream.nullOutputStream());
      this.offered = offered;
      enableReplaceObject(true);
    }

    @Override
    protected @Nullable Object replaceObject(Object object) {
      offered.add(object);
      return offered.size() == 1 ? object : null;
    }
  }
}
