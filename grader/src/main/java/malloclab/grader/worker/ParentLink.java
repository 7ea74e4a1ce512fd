package malloclab.grader.worker;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * A child's end of the channel. A thread of its own always waits on the parent's pipe, so the child
 * halts the moment that the parent is gone, even if that was killed outright.
 */
final class ParentLink extends Thread {
  /** A child with no memory left cannot build a reply, so its exit code tells the parent. */
  static final int OUT_OF_MEMORY = 71;

  private final BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
  private final DataOutputStream out =
      new DataOutputStream(
          new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16));

  ParentLink() {
    super("parent link");
    setDaemon(true);
    // Loads the classes that report a lack of memory, while there is still memory to load them.
    GraderFailure.isOutOfMemory(new OutOfMemoryError());
  }

  @Override
  public void run() {
    DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(new FileInputStream(FileDescriptor.in), 1 << 16));
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(ParentLink::removeWorkingFolder));
      while (true) {
        requests.add(Wire.read(in, Request.class));
      }
    } catch (IOException e) {
      haltIfOutOfMemory(e);
      halt();
    } catch (RuntimeException | Error e) {
      crash(e);
    }
  }

  Request receive() {
    try {
      return requests.take();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  synchronized void send(Reply reply) {
    try {
      Wire.write(out, Reply.class, reply);
      out.flush();
    } catch (IOException e) {
      halt();
    }
  }

  void crash(Throwable cause) {
    try {
      haltIfOutOfMemory(cause);
      send(new Reply.Crashed(GraderFailure.stackOf(cause)));
    } finally {
      halt();
    }
  }

  private static void haltIfOutOfMemory(Throwable cause) {
    if (GraderFailure.isOutOfMemory(cause)) {
      Runtime.getRuntime().halt(OUT_OF_MEMORY);
    }
  }

  static void halt() {
    try {
      removeWorkingFolder();
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  /** The parent cannot remove it if it was killed or interrupted, so the child does. */
  private static void removeWorkingFolder() {
    File folder = new File(System.getProperty("user.dir"));
    if (folder.getName().startsWith(Child.FOLDER_PREFIX)) {
      folder.delete();
    }
  }
}
