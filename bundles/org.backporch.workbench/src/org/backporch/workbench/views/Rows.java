package org.backporch.workbench.views;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backporch.language.finding.Place;
import org.backporch.workbench.session.Places;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;

/** A table of text whose rows lead to their source. */
final class Rows {
  private static final int WIDEST = 380;

  private final Table table;

  /** One row. */
  record Row(List<String> cells, Optional<Place> place, boolean fine) {}

  Rows(Composite parent, List<String> headings) {
    table = new Table(parent, SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    headings.forEach(heading -> new TableColumn(table, SWT.LEFT).setText(heading));
    table.addListener(
        SWT.DefaultSelection,
        event -> ((Row) event.item.getData()).place().ifPresent(Places::show));
  }

  void show(List<Row> rows) {
    if (table.isDisposed()
        || !rows.isEmpty()
            && Arrays.stream(table.getItems()).map(TableItem::getData).toList().equals(rows)) {
      return;
    }
    table.removeAll();
    for (Row row : rows) {
      TableItem item = new TableItem(table, SWT.NONE);
      item.setText(row.cells().toArray(String[]::new));
      item.setData(row);
      item.setForeground(row.fine() ? null : table.getDisplay().getSystemColor(SWT.COLOR_RED));
    }
    for (TableColumn column : table.getColumns()) {
      column.pack();
      column.setWidth(Math.min(WIDEST, column.getWidth() + 8));
    }
  }
}
