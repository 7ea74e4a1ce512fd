package malloclab.grader.worker.state;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bytes that are counted against one limit, by the field that holds them. */
final class Budget {
  private final long limit;
  private final Map<Field, Long> byField = new LinkedHashMap<>();
  private long total;

  Budget(long limit) {
    this.limit = limit;
  }

  /** {@code via} is null for the allocator itself. */
  void charge(long bytes, @Nullable Field via) {
    total += bytes;
    if (via != null && bytes != 0) {
      byField.put(via, byField.getOrDefault(via, 0L) + bytes);
    }
  }

  void clear() {
    byField.clear();
    total = 0;
  }

  boolean hasRoomFor(long bytes) {
    return total + bytes <= limit;
  }

  boolean isExceeded() {
    return total > limit;
  }

  long total() {
    return total;
  }

  long limit() {
    return limit;
  }

  long bytesOf(Field field) {
    return byField.getOrDefault(field, 0L);
  }

  List<Field> largestFirst() {
    List<Field> fields = new ArrayList<>(byField.keySet());
    fields.removeIf(field -> bytesOf(field) <= 0);
    fields.sort(Comparator.comparingLong(field -> -bytesOf(field)));
    return fields;
  }
}
