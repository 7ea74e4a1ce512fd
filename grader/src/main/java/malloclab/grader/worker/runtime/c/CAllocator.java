package malloclab.grader.worker.runtime.c;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import malloclab.ArrayHeap;
import malloclab.Heap;
import malloclab.MmAllocator;
import malloclab.grader.model.submission.CAddresses;
import malloclab.grader.worker.runtime.GlobalMemory;
import malloclab.grader.worker.runtime.LoadedProgram;

/**
 * What every translated C allocator extends. Its static fields are the C program's simple globals.
 */
public abstract class CAllocator implements MmAllocator, GlobalMemory {
  private final CMemory memory;

  protected CAllocator(CMemory memory) {
    this.memory = memory;
  }

  /** Calls {@code mm_init}. */
  protected abstract void start();

  @Override
  public final void init(Heap heap) {
    attach(heap);
    start();
  }

  /** The part of {@code init} that is not the student's. */
  public final void attach(Heap heap) {
    memory.begin(heap);
  }

  public final CMemory memory() {
    return memory;
  }

  @Override
  public final Snapshot saveGlobals() {
    List<Long> values = new ArrayList<>();
    for (Field field : variables()) {
      values.add(((Number) Objects.requireNonNull(LoadedProgram.read(field, this))).longValue());
    }
    return new Snapshot(values, memory.save());
  }

  @Override
  public final void restoreGlobals(Snapshot snapshot) {
    List<Field> fields = variables();
    try {
      for (int i = 0; i < fields.size(); i++) {
        long value = snapshot.fields().get(i);
        if (fields.get(i).getType() == long.class) {
          fields.get(i).setLong(this, value);
        } else {
          fields.get(i).setInt(this, (int) value);
        }
      }
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
    memory.load(snapshot.variables());
  }

  @Override
  public final int bytesBelowHeap() {
    return ArrayHeap.BASE - CAddresses.lowest(memory.globals());
  }

  @Override
  public final boolean wordsAligned() {
    return memory.wordsAligned();
  }

  /** In the order of their names, which is the same in both copies of the class. */
  private List<Field> variables() {
    SortedMap<String, Field> fields = new TreeMap<>();
    for (Field field : ((LoadedProgram) getClass().getClassLoader()).fieldsOf(getClass())) {
      if (field.getType().isPrimitive()) {
        fields.put(field.getName(), field);
      }
    }
    return new ArrayList<>(fields.values());
  }
}
