package org.backporch.runtime.io;

/** Which of a frame's two fields is the earlier. The top field has row 0. */
enum FieldOrder {
  /** All rows are of one moment. */
  PROGRESSIVE,
  TOP,
  BOTTOM
}
