package malloclab.grader.compile.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import malloclab.grader.testing.InProcess;
import malloclab.grader.testing.Source;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

class CallGraphTest {
  private static final String SOURCE =
      """
      interface Step { int take(int n); }
      static class Base { int go(int n) { return n; } }
      static class Sub extends Base { int go(int n) { return super.go(n); } }
      static class Stranger { int go(int n) { return new Base().go(n); } }
      interface Inherited { int dive(long n); }
      static class Parent { public int dive(long n) { return ((Inherited) this).dive(n); } }
      static class Child extends Parent implements Inherited { }
      public static void main(String[] args) { java.util.stream.IntStream.range(0, 3).sum(); }
      Step step;
      int self(int n) { return self(n); }
      int self(long n) { return self(1); }
      int first(int n) { return second(n); }
      int second(int n) { return third(n); }
      int third(int n) { return first(n); }
      int entry(int n) { return first(n); }
      int viaReference(int n) { return step.take(n); }
      void setUp() { step = this::viaReference; new Sub(); new Stranger(); new Child(); }
      """;

  private static ClassSet classes;

  @BeforeAll
  static void compile() {
    classes = new ClassSet();
    InProcess.program(Source.bump().in("members", SOURCE))
        .classes()
        .forEach(compiled -> classes.add(compiled.plain()));
  }

  @Test
  void aCallIsRecursiveOnlyIfItCanLeadBackToItsCaller() {
    CallGraph graph = new CallGraph(classes, ReachableCode.ofAllocator(classes, "Mm"));
    List<String> recursive = new ArrayList<>();
    for (ClassNode type : classes.all()) {
      for (MethodNode method : type.methods) {
        for (AbstractInsnNode instruction : method.instructions) {
          if (instruction instanceof MethodInsnNode call && graph.isRecursive(type, method, call)) {
            recursive.add(method.name + method.desc);
          }
        }
      }
    }
    assertThat(recursive)
        .containsExactlyInAnyOrder(
            "self(I)I", "first(I)I", "second(I)I", "third(I)I", "viaReference(I)I", "dive(J)I");
  }

  @Test
  void nothingIsALoopBodyIfOnlyUnusedCodeHandsCodeToTheJdk() {
    CallGraph graph = new CallGraph(classes, ReachableCode.ofAllocator(classes, "Mm"));
    ClassNode main = classes.get("Mm");
    assertThat(main.methods).isNotEmpty().noneMatch(method -> graph.isLoopBody(main, method));
  }
}
