package org.hyperjoin.sheets;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.ModelReader;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.sheets.csv.CsvRows;
import org.hyperjoin.sheets.product.PriceSheets;
import org.hyperjoin.sheets.product.values.Page;
import org.hyperjoin.sheets.workbook.Workbook;

/**
 * Reads the costs of a problem from a price list, as CSV or as a workbook, or from an XCSP 2.1 file
 * of type WCSP.
 */
public final class CostsReader {
  /**
   * The characters in which the start of XML is looked for, with room for blank lines before it.
   */
  private static final int XML_WITHIN = 4096;

  private CostsReader() {}

  public static PriceSheets read(Source source, Model problem) throws IOException {
    if (source.isArchive()) {
      List<Page> pages = Spreadsheets.pages(Workbook.read(source));
      Copies.refuse(pages);
      return PriceSheets.read(pages, problem, source.settings());
    }
    if (!source.text().peek(0, XML_WITHIN).strip().startsWith("<")) {
      return PriceSheets.read(
          List.of(new Page("", source.fileName(), isName -> CsvRows.grid(source, isName))),
          problem,
          source.settings());
    }
    Model priced = ModelReader.read(source).orElse(null);
    if (priced == null || !(priced.objective() instanceof Objective.Sum sum)) {
      throw source.error(1, "this file holds no costs; a price list in XML has type=\"WCSP\"");
    }
    if (priced.constraints().stream()
        .anyMatch(constraint -> !(constraint instanceof Constraint.CostBound))) {
      throw new UnsupportedException(
          source.at(1)
              + "hard constraints in a price list are not supported; move them to the problem");
    }
    try {
      Names names = new Names(problem);
      List<Costs.Term> terms =
          sum.costs().terms().stream().map(term -> matched(term, priced, problem, names)).toList();
      return new PriceSheets(new Costs(sum.costs().constant(), terms, sum.costs().ceiling()), "");
    } catch (InputException mismatch) {
      throw new InputException(source.name() + ": " + mismatch.getMessage());
    }
  }

  /** The term on the problem's variables of the same names, and its values of the same text. */
  private static Costs.Term matched(Costs.Term term, Model priced, Model problem, Names names) {
    int[] scope =
        Arrays.stream(term.scope())
            .map(variable -> names.variable(priced.variables().get(variable).name()))
            .toArray();
    TableBuilder rows = new TableBuilder(scope.length);
    for (int row = 0; row < term.rows().rows(); row++) {
      int[] cells = term.rows().row(row);
      for (int column = 0; column < cells.length; column++) {
        if (problem.variables().get(scope[column]).isSymbolic()) {
          cells[column] = names.find(scope[column], Integer.toString(cells[column])).orElse(-1);
        }
      }
      rows.add(cells);
    }
    return new Costs.Term(scope, rows.build(true), term.amounts(), term.base());
  }
}
