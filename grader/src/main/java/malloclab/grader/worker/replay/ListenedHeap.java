package malloclab.grader.worker.replay;

import java.util.List;
import malloclab.Heap;

/** Tells listeners of each access. It is left out when there are none, so they cost nothing. */
final class ListenedHeap implements Heap {
  private final CheckedHeap heap;
  private final HeapListener[] listeners;
  private final boolean hearsReads;
  private boolean muted;

  ListenedHeap(CheckedHeap heap, List<HeapListener> listeners) {
    this.heap = heap;
    this.listeners = listeners.toArray(new HeapListener[0]);
    this.hearsReads = listeners.stream().anyMatch(HeapListener::hearsReads);
  }

  /**
   * What the grader reads through the student's layout does not count as the allocator's access.
   */
  void mute(boolean value) {
    muted = value;
  }

  void returned() {
    for (HeapListener listener : listeners) {
      listener.returned();
    }
  }

  @Override
  public int sbrk(int bytes) {
    int oldBreak = heap.sbrk(bytes);
    for (HeapListener listener : listeners) {
      listener.grew(bytes, oldBreak != -1);
    }
    return oldBreak;
  }

  @Override
  public int lo() {
    return heap.lo();
  }

  @Override
  public int hi() {
    return heap.hi();
  }

  @Override
  public int size() {
    return heap.size();
  }

  @Override
  public int alignment() {
    return heap.alignment();
  }

  @Override
  public int getInt(int address) {
    int value = heap.getInt(address);
    return hearsReads ? (int) read(address, 4, value) : value;
  }

  @Override
  public long getLong(int address) {
    return read(address, 8, heap.getLong(address));
  }

  @Override
  public int getShort(int address) {
    return (int) read(address, 2, heap.getShort(address)) & 0xffff;
  }

  @Override
  public int getByte(int address) {
    return (int) read(address, 1, heap.getByte(address)) & 0xff;
  }

  @Override
  public void putInt(int address, int value) {
    writing(address, 4, value);
    heap.putInt(address, value);
  }

  @Override
  public void putLong(int address, long value) {
    writing(address, 8, value);
    heap.putLong(address, value);
  }

  @Override
  public void putShort(int address, int value) {
    writing(address, 2, value);
    heap.putShort(address, value);
  }

  @Override
  public void putByte(int address, int value) {
    writing(address, 1, value);
    heap.putByte(address, value);
  }

  @Override
  public void copy(int to, int from, int bytes) {
    for (int i = 0; i < listeners.length && !muted; i++) {
      listeners[i].copying(to, from, bytes);
    }
    heap.copy(to, from, bytes);
  }

  @Override
  public void fill(int address, int bytes, int value) {
    writing(address, bytes, value);
    heap.fill(address, bytes, value);
  }

  private long read(int address, int bytes, long value) {
    long seen = value;
    for (int i = 0; i < listeners.length && !muted; i++) {
      seen = listeners[i].read(address, bytes, seen);
    }
    return seen;
  }

  private void writing(int address, int bytes, long value) {
    for (int i = 0; i < listeners.length && !muted; i++) {
      listeners[i].writing(address, bytes, value);
    }
  }
}
