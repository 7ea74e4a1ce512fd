package malloclab.grader.worker.runtime.c;

import java.util.Arrays;
import java.util.List;
import malloclab.grader.model.submission.Global;
import malloclab.grader.model.submission.Global.Storage;
import malloclab.grader.worker.runtime.TimedHeap;

/**
 * The memory of the timing run. The stack and the globals share the heap's array, so an access
 * needs no test of which memory it is in. The checking run has shown that every access is allowed.
 */
final class FlatMemory extends CMemory {
  FlatMemory(List<Global> globals, boolean hasWidePointers) {
    super(globals, hasWidePointers);
  }

  @Override
  public int getByte(int address) {
    return (TimedHeap.word(address) >>> shiftOf(address)) & 0xff;
  }

  @Override
  public int getShort(int address) {
    return getByte(address) | (getByte(address + 1) << 8);
  }

  @Override
  public int getInt(int address) {
    return TimedHeap.word(address);
  }

  @Override
  public long getLong(int address) {
    return (TimedHeap.word(address) & 0xffffffffL) | ((long) TimedHeap.word(address + 4) << 32);
  }

  @Override
  public void putByte(int address, int value) {
    int kept = TimedHeap.word(address) & ~(0xff << shiftOf(address));
    TimedHeap.setWord(address, kept | ((value & 0xff) << shiftOf(address)));
  }

  @Override
  public void putShort(int address, int value) {
    putByte(address, value);
    putByte(address + 1, value >> 8);
  }

  @Override
  public void putInt(int address, int value) {
    TimedHeap.setWord(address, value);
  }

  @Override
  public void putLong(int address, long value) {
    TimedHeap.setWord(address, (int) value);
    TimedHeap.setWord(address + 4, (int) (value >> 32));
  }

  /** Writes are not watched here, so it looks for a change. */
  @Override
  public boolean isWritten(int index) {
    Global global = globals().get(index);
    return global.storage() == Storage.VARIABLE
        && !Arrays.equals(peek(global), Arrays.copyOf(global.contents(), global.bytes()));
  }

  @Override
  boolean wordsAligned() {
    return true;
  }

  @Override
  void clear() {
    TimedHeap.clearMemoryBelow();
  }

  @Override
  void clearStack(int address, int bytes) {
    for (int at = address; at < address + bytes; at += Integer.BYTES) {
      TimedHeap.setWord(at, 0);
    }
  }

  @Override
  void chargeFor(int bytes) {
    // The timing run has no budget.
  }

  @Override
  byte[] peek(Global global) {
    byte[] contents = new byte[global.bytes()];
    for (int i = 0; i < contents.length; i++) {
      contents[i] = (byte) getByte(global.address() + i);
    }
    return contents;
  }

  @Override
  void poke(int index, byte[] contents, boolean asWritten) {
    for (int i = 0; i < contents.length; i++) {
      putByte(globals().get(index).address() + i, contents[i]);
    }
  }

  private static int shiftOf(int address) {
    return 8 * (address & 3);
  }
}
