package malloclab.grader.compile.c.translate;

import static malloclab.grader.compile.c.wasm.WasmType.F64;
import static malloclab.grader.compile.c.wasm.WasmType.I32;
import static malloclab.grader.compile.c.wasm.WasmType.I64;
import static malloclab.grader.compile.c.wasm.WasmType.VOID;
import static org.objectweb.asm.Opcodes.GETSTATIC;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import malloclab.grader.compile.c.wasm.WasmModule.WasmFunction;
import malloclab.grader.compile.c.wasm.WasmType;
import malloclab.grader.support.Text;
import malloclab.grader.worker.runtime.Meter;
import malloclab.grader.worker.runtime.c.CMemory;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes a call to one of the program's functions, or to one that it does not define. */
final class CallWriter {
  private final Translation translation;
  private final MethodVisitor out;
  private final Bytecode code;

  /** The arguments of a call. */
  interface CallArguments {
    void push(int index);

    /** Runs when all the arguments are on the stack. */
    void beforeCall();
  }

  CallWriter(Translation translation, MethodVisitor out) {
    this.translation = translation;
    this.out = out;
    this.code = new Bytecode(out);
  }

  void pushMemory() {
    out.visitFieldInsn(
        GETSTATIC, Translation.MAIN, Translation.MEMORY_FIELD, Type.getDescriptor(CMemory.class));
  }

  /** Calls a function of the program, whose arguments are on the stack. */
  void invoke(int function) {
    String descriptor = Bytecode.descriptorOf(translation.routine(function).signature());
    code.call(translation.classOf(function), translation.methodOf(function), descriptor);
  }

  /** {@code site} is the number of the fault if the call breaks a rule, and else null. */
  void write(int function, @Nullable Integer site, CallArguments arguments) {
    WasmFunction callee = translation.module().functions().get(function);
    Method method = callee.body() == null ? translation.library().find(callee.name()) : null;
    if (method != null) {
      callLibrary(method, callee, arguments);
      return;
    }
    for (int i = 0; i < callee.signature().parameters().size(); i++) {
      arguments.push(i);
    }
    arguments.beforeCall();
    if (callee.body() != null) {
      invoke(function);
      return;
    }
    if (site != null) {
      code.push(I32, site);
      code.call(Meter.class, "forbidden", "(I)V");
    }
    code.trap("undefined", Text.shorten(callee.name(), 200));
  }

  /** A program may declare a library function with other types, so each value is converted. */
  private void callLibrary(Method method, WasmFunction callee, CallArguments arguments) {
    List<Class<?>> wanted = new ArrayList<>(List.of(method.getParameterTypes()));
    if (wanted.remove(CMemory.class)) {
      pushMemory();
    }
    List<WasmType> given = callee.signature().parameters();
    for (int i = 0; i < given.size(); i++) {
      arguments.push(i);
      code.convert(given.get(i), i < wanted.size() ? typeOf(wanted.get(i)) : VOID);
    }
    arguments.beforeCall();
    if (given.size() < wanted.size()) {
      code.trap("wrongArguments", callee.name());
      return;
    }
    code.call(method.getDeclaringClass(), method.getName(), Type.getMethodDescriptor(method));
    code.convert(typeOf(method.getReturnType()), callee.signature().result());
  }

  private static WasmType typeOf(Class<?> type) {
    return type == long.class ? I64 : type == double.class ? F64 : VOID;
  }
}
