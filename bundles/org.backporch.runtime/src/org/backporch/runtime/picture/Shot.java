package org.backporch.runtime.picture;

/**
 * What a film shows at one moment: a whole frame, or one field of it.
 *
 * @param rows the frame, or the field's rows alone
 * @param height that of the whole frame, in the film's own rows
 * @param firstPart the film's earlier field
 */
public record Shot(Frame rows, Part part, int height, Part firstPart) {
  /** Which of a frame's rows. The top field has row 0. */
  public enum Part {
    WHOLE,
    TOP,
    BOTTOM
  }

  public static Shot whole(Frame frame) {
    return new Shot(frame, Part.WHOLE, frame.height(), Part.WHOLE);
  }

  /** Whether the two are scaled alike. */
  boolean isLike(Shot other) {
    return rows.width() == other.rows.width()
        && rows.height() == other.rows.height()
        && part == other.part
        && height == other.height
        && firstPart == other.firstPart;
  }
}
