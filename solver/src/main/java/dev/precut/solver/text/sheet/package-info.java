/**
 * CSV files and xlsx workbooks as sheets of rows of text. Start at {@link
 * dev.precut.solver.text.sheet.Spreadsheet}.
 */
@NullMarked
package dev.precut.solver.text.sheet;

import org.jspecify.annotations.NullMarked;
