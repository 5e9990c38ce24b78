package org.backporch.generator.monitor;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.backporch.generator.emit.JavaText;

/** Writes a monitor's settings as a Java expression. */
final class JavaValues {
  private JavaValues() {}

  static String of(Object value) {
    if (value instanceof String text) {
      return JavaText.string(text);
    } else if (value instanceof Double number) {
      return JavaText.literal(number);
    } else if (value instanceof Long number) {
      return number + "L";
    } else if (value instanceof Integer || value instanceof Boolean) {
      return value.toString();
    } else if (value instanceof Enum<?> constant) {
      return constant.getDeclaringClass().getCanonicalName() + "." + constant.name();
    } else if (value instanceof List<?> list) {
      return call("java.util.List.of", list.stream());
    } else if (value instanceof Record) {
      return call(
          "new " + value.getClass().getCanonicalName(),
          Arrays.stream(value.getClass().getRecordComponents()).map(part -> valueOf(part, value)));
    }
    throw new IllegalArgumentException("no Java source for a " + value.getClass());
  }

  private static String call(String callee, Stream<?> arguments) {
    return arguments.map(JavaValues::of).collect(Collectors.joining(", ", callee + "(", ")"));
  }

  private static Object valueOf(RecordComponent part, Object whole) {
    try {
      return part.getAccessor().invoke(whole);
    } catch (ReflectiveOperationException hidden) {
      throw new IllegalArgumentException(whole.getClass() + " must be public", hidden);
    }
  }
}
