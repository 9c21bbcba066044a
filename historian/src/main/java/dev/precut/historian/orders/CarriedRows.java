package dev.precut.historian.orders;

import dev.precut.solver.text.sheet.SheetRow;
import dev.precut.solver.text.sheet.SparseCells;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;

/**
 * Completes the rows that carry on the one above. Odoo, and sheets with merged cells, give an
 * order's number, date and status only beside its first item.
 */
final class CarriedRows {
  private CarriedRows() {}

  /** Returns the rows with those cells filled in, and without any that only head their items. */
  static List<SheetRow> complete(OrderCells cells, OrderRoles roles, List<OrderColumn> filtered) {
    List<SheetRow> carrying = cells.rows().stream().filter(row -> carriesOn(row, roles)).toList();
    if (carrying.isEmpty()) {
      return cells.rows();
    }
    // What some of these rows have belongs to the item, and a blank there means something.
    var inherited = new BitSet();
    List<OrderColumn> shared = new ArrayList<>(filtered);
    roles.statuses().columns().stream()
        .filter(
            column -> EnumSet.of(Meaning.STATUS, Meaning.DOCUMENT_TYPE).contains(column.meaning()))
        .forEach(shared::add);
    shared.removeIf(column -> carrying.stream().anyMatch(row -> !column.in(row).isEmpty()));
    shared.addAll(List.of(roles.id(), roles.due(), roles.time()));
    shared.stream().filter(OrderColumn::exists).forEach(column -> inherited.set(column.index()));
    List<SheetRow> rows = new ArrayList<>();
    SheetRow above = null;
    for (SheetRow row : cells.rows()) {
      SheetRow whole = row;
      if (above != null && carriesOn(row, roles)) {
        if (roles.product().in(above).isEmpty() && roles.amounts().amount().in(above).isEmpty()) {
          rows.remove(rows.lastIndexOf(above));
        }
        whole = merged(row, above, inherited);
      }
      above = roles.id().in(whole).isEmpty() ? above : whole;
      rows.add(whole);
    }
    return rows;
  }

  private static boolean carriesOn(SheetRow row, OrderRoles roles) {
    return roles.id().exists()
        && roles.id().in(row).isEmpty()
        && !roles.product().in(row).isEmpty()
        && !OrderTable.isTotal(row);
  }

  private static SheetRow merged(SheetRow row, SheetRow above, BitSet inherited) {
    var cells = new SparseCells();
    for (int column = 0; column < Math.max(row.cells().size(), inherited.length()); column++) {
      boolean inherits = inherited.get(column) && row.cell(column).isEmpty();
      cells.append(column, (inherits ? above : row).cell(column));
    }
    return new SheetRow(row.number(), cells, row.typed(), row.hidden(), row.problem());
  }
}
