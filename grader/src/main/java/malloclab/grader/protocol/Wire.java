package malloclab.grader.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads records as plain values. The reader's own declarations decide every type, and
 * the bytes never name a class, so unlike Java serialisation it cannot be made to run anything. A
 * library would add more to each JVM's start than the rest of a run takes.
 */
public final class Wire {
  private static final int CHUNK_BYTES = 1 << 16;
  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          return describe(type);
        }
      };

  private record Shape(Method[] accessors, Type[] types, Constructor<?> constructor) {}

  private Wire() {}

  public static <T> void write(DataOutputStream out, Class<T> type, T value) throws IOException {
    try {
      put(out, type, value);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  public static <T> T read(DataInputStream in, Class<T> type) throws IOException {
    try {
      Object value = get(in, type);
      if (value == null) {
        throw new IOException("no " + type.getSimpleName());
      }
      return type.cast(value);
    } catch (ReflectiveOperationException
        | IndexOutOfBoundsException
        | IllegalArgumentException e) {
      throw new IOException("not a " + type.getSimpleName(), e);
    }
  }

  private static void put(DataOutputStream out, Type type, @Nullable Object value)
      throws IOException, ReflectiveOperationException {
    out.writeBoolean(value != null);
    if (value instanceof Integer number) {
      out.writeInt(number);
    } else if (value instanceof Long number) {
      out.writeLong(number);
    } else if (value instanceof Double number) {
      out.writeDouble(number);
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof Enum<?> constant) {
      out.writeInt(constant.ordinal());
    } else if (value instanceof List<?> items) {
      out.writeInt(items.size());
      for (Object item : items) {
        put(out, ((ParameterizedType) type).getActualTypeArguments()[0], item);
      }
    } else if (value instanceof Record) {
      putRecord(out, (Class<?>) type, value);
    } else if (value != null) {
      putArray(out, value instanceof String text ? text.getBytes(UTF_8) : value);
    }
  }

  private static void putRecord(DataOutputStream out, Class<?> declared, Object value)
      throws IOException, ReflectiveOperationException {
    if (declared.isInterface()) {
      out.writeInt(membersOf(declared).indexOf(value.getClass()));
    }
    Shape shape = SHAPES.get(value.getClass());
    for (int i = 0; i < shape.types().length; i++) {
      put(out, shape.types()[i], shape.accessors()[i].invoke(value));
    }
  }

  private static void putArray(DataOutputStream out, Object array) throws IOException {
    int length = Array.getLength(array);
    out.writeInt(length);
    if (array instanceof byte[] bytes) {
      out.write(bytes);
      return;
    }
    int width = array instanceof int[] ? Integer.BYTES : Long.BYTES;
    ByteBuffer chunk = chunk(length, width);
    for (int at = 0; at < length; at += CHUNK_BYTES / width) {
      int count = Math.min(length - at, CHUNK_BYTES / width);
      if (array instanceof int[] ints) {
        chunk.asIntBuffer().put(ints, at, count);
      } else {
        chunk.asLongBuffer().put((long[]) array, at, count);
      }
      out.write(chunk.array(), 0, count * width);
    }
  }

  private static @Nullable Object get(DataInputStream in, Type type)
      throws IOException, ReflectiveOperationException {
    if (!in.readBoolean()) {
      return null;
    }
    if (type instanceof ParameterizedType list) {
      List<@Nullable Object> items = new ArrayList<>();
      for (int left = length(in); left > 0; left--) {
        items.add(get(in, list.getActualTypeArguments()[0]));
      }
      return List.copyOf(items);
    }
    Class<?> declared = (Class<?>) type;
    if (declared == int.class || declared == Integer.class) {
      return in.readInt();
    } else if (declared == long.class || declared == Long.class) {
      return in.readLong();
    } else if (declared == double.class || declared == Double.class) {
      return in.readDouble();
    } else if (declared == boolean.class || declared == Boolean.class) {
      return in.readBoolean();
    } else if (declared.isEnum()) {
      return declared.getEnumConstants()[in.readInt()];
    } else if (declared == String.class) {
      return new String(getBytes(in), UTF_8);
    } else if (declared.isArray()) {
      return declared == byte[].class ? getBytes(in) : getNumbers(in, declared == int[].class);
    }
    Shape shape =
        SHAPES.get(declared.isInterface() ? membersOf(declared).get(in.readInt()) : declared);
    @Nullable Object[] values = new Object[shape.types().length];
    for (int i = 0; i < values.length; i++) {
      values[i] = get(in, shape.types()[i]);
    }
    return shape.constructor().newInstance(values);
  }

  /** By name, because javac does not always list them in the same order. */
  private static List<Class<?>> membersOf(Class<?> family) {
    SortedMap<String, Class<?>> members = new TreeMap<>();
    for (Class<?> member : family.getPermittedSubclasses()) {
      members.put(member.getName(), member);
    }
    return new ArrayList<>(members.values());
  }

  private static byte[] getBytes(DataInputStream in) throws IOException {
    byte[] bytes = new byte[length(in)];
    in.readFully(bytes);
    return bytes;
  }

  private static Object getNumbers(DataInputStream in, boolean ints) throws IOException {
    int length = length(in);
    int width = ints ? Integer.BYTES : Long.BYTES;
    Object array = ints ? new int[length] : new long[length];
    ByteBuffer chunk = chunk(length, width);
    for (int at = 0; at < length; at += CHUNK_BYTES / width) {
      int count = Math.min(length - at, CHUNK_BYTES / width);
      in.readFully(chunk.array(), 0, count * width);
      if (ints) {
        chunk.asIntBuffer().get((int[]) array, at, count);
      } else {
        chunk.asLongBuffer().get((long[]) array, at, count);
      }
    }
    return array;
  }

  private static ByteBuffer chunk(int length, int width) {
    return ByteBuffer.allocate((int) Math.min(CHUNK_BYTES, (long) length * width))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int length(DataInputStream in) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > 1 << 26) {
      throw new IOException("a length of " + length);
    }
    return length;
  }

  private static Shape describe(Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    Method[] accessors = new Method[components.length];
    Type[] types = new Type[components.length];
    Class<?>[] rawTypes = new Class<?>[components.length];
    for (int i = 0; i < components.length; i++) {
      accessors[i] = components[i].getAccessor();
      rawTypes[i] = components[i].getType();
      types[i] = rawTypes[i] == List.class ? components[i].getGenericType() : rawTypes[i];
    }
    try {
      return new Shape(accessors, types, type.getDeclaredConstructor(rawTypes));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }
}
