package org.backporch.generator;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.backporch.runtime.io.PendingFile;
import org.backporch.runtime.job.JobException;

/** Runs the JDK's compiler from strings to byte arrays. */
final class MemoryCompiler {
  static final String VECTOR_MODULE = "jdk.incubator.vector";

  private MemoryCompiler() {}

  /** Class files by binary name. */
  static Map<String, byte[]> compile(SimulatorSource source) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    // For a short run the bundled compiler is the better, since it starts in half the time.
    if (compiler == null || !source.usesVectors()) {
      try {
        return BundledCompiler.compile(source);
      } catch (IOException failure) {
        if (compiler == null) {
          throw new JobException(
              "cannot compile in the temporary folder: " + PendingFile.reason(failure));
        }
      }
    }
    Map<String, byte[]> classes = new HashMap<>();
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    List<String> options =
        List.of(
            "--add-modules",
            VECTOR_MODULE,
            "-proc:none",
            "-classpath",
            RuntimeBundle.location().toString(),
            "-sourcepath",
            "");
    List<JavaFileObject> units =
        source.files().entrySet().stream()
            .map(file -> text(file.getKey(), file.getValue()))
            .toList();
    try (JavaFileManager files =
        capturing(
            compiler.getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8),
            classes)) {
      if (!compiler.getTask(Writer.nullWriter(), files, diagnostics, options, null, units).call()) {
        Diagnostic<?> error =
            diagnostics.getDiagnostics().stream()
                .filter(found -> found.getKind() == Diagnostic.Kind.ERROR)
                .findFirst()
                .orElseThrow();
        throw failure(String.valueOf(error.getCode()).startsWith("compiler.err.limit"), error);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return classes;
  }

  static RuntimeException failure(boolean tooLarge, Object error) {
    return tooLarge
        ? new JobException(
            "the circuit is too large for one Java class; ask for fewer outputs, or split the"
                + " system")
        : new IllegalStateException("the generated simulator does not compile: " + error);
  }

  private static JavaFileObject text(String path, String content) {
    return new SimpleJavaFileObject(
        java.net.URI.create("memory:///" + path), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return content;
      }
    };
  }

  private static JavaFileManager capturing(JavaFileManager standard, Map<String, byte[]> classes) {
    return new ForwardingJavaFileManager<>(standard) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String binaryName, JavaFileObject.Kind fileKind, FileObject sibling) {
        return new SimpleJavaFileObject(java.net.URI.create("memory:///" + binaryName), fileKind) {
          @Override
          public OutputStream openOutputStream() {
            return new ByteArrayOutputStream() {
              @Override
              public void close() {
                classes.put(binaryName, toByteArray());
              }
            };
          }
        };
      }
    };
  }
}
