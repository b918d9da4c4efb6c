package org.hyperjoin.relational.network;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.ContentKey;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.SequenceTable;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.DiagramBuilder;
import org.hyperjoin.relational.diagram.DiagramPaths;
import org.hyperjoin.relational.diagram.NodeStore;
import org.jspecify.annotations.Nullable;

/** Gives a table in the forms that engines and compressors ask for, and makes each only once. */
public final class TableViews {
  private final Domain[] domains;
  private final int[] sizes;
  private final Meter meter;
  private final Map<ContentKey, Diagram> diagrams = new HashMap<>();
  private final Function<Factor.Tabular, Table> expansions = shared(this::expand);

  /** Takes the domain of every variable. */
  public TableViews(Domain[] domains, Meter meter) {
    this.domains = domains;
    sizes = new Network(domains, List.of()).sizes();
    this.meter = meter;
  }

  public int[] sizes() {
    return sizes;
  }

  public int[] sizes(Factor factor) {
    return Scopes.pick(sizes, factor.scope());
  }

  /**
   * Remembers what a function makes of a table, for all factors with that table and those domain
   * sizes.
   */
  public <T> Function<Factor.Tabular, T> shared(Function<Factor.Tabular, T> maker) {
    Map<ContentKey, T> made = new HashMap<>();
    return factor -> {
      ContentKey key = new ContentKey(factor.table(), sizes(factor));
      T value = made.get(key);
      if (value == null) {
        value = maker.apply(factor);
        made.put(key, value);
      }
      return value;
    };
  }

  /** The factor as a table, for an engine that takes nothing else. */
  public static Factor.Tabular tabular(Factor factor) {
    if (factor instanceof Factor.Tabular tabular) {
      return tabular;
    }
    if (factor instanceof Factor.AtMostOne group
        && (long) group.scope().length * group.scope().length < Limits.EXPANDED_CELLS) {
      int size = group.scope().length;
      int[] cells = new int[(size + 1) * size];
      Arrays.setAll(cells, at -> group.marked()[at % size] ^ (at / size == at % size ? 0 : 1));
      return new Factor.Tabular(group.scope(), Table.plain(size, size + 1, cells), group.origin());
    }
    throw new LimitException(
        LimitException.Kind.ENGINE,
        "constraint number "
            + (factor.origin() + 1)
            + " is too large to become a table; the default engine can propagate it instead");
  }

  /** The diagram with the columns in the order of the scope. */
  public Diagram diagram(Factor.Tabular factor) {
    return inOrder(factor, Scopes.identity(factor.scope().length));
  }

  /** The diagram with the variables by ascending rank. */
  public Diagram diagram(Factor factor, int[] rank) {
    int[] order =
        Scopes.sorted(Scopes.identity(factor.scope().length), Scopes.pick(rank, factor.scope()));
    if (factor instanceof Factor.AtMostOne group) {
      return atMostOne(group, order);
    }
    return factor instanceof Factor.Linear sum
        ? LinearDiagram.of(sum, order, domains, meter)
        : inOrder(tabular(factor), order);
  }

  /** Two chains from the bottom up: one for while none is marked, and one for afterwards. */
  private Diagram atMostOne(Factor.AtMostOne group, int[] order) {
    NodeStore nodes = new NodeStore(meter);
    int before = Diagram.TRUE;
    int after = Diagram.TRUE;
    for (int level = order.length - 1; level >= 0; level--) {
      int marked = group.marked()[order[level]];
      before = nodes.pair(level, marked, after, before);
      after = nodes.pair(level, marked, Diagram.FALSE, after);
    }
    return nodes.finish(before, Scopes.pick(group.scope(), order));
  }

  private Diagram inOrder(Factor.Tabular factor, int[] order) {
    int[] columnSizes = sizes(factor);
    ContentKey key = new ContentKey(factor.table(), Scopes.concat(order, columnSizes));
    Diagram diagram = diagrams.get(key);
    if (diagram == null) {
      diagram = DiagramBuilder.of(factor.table(), order, columnSizes, meter);
      diagrams.put(key, diagram);
    }
    return diagram.renamed(factor.scope());
  }

  /**
   * The allowed ctuples, or null if conflicts would turn into more than {@code mostCells} cells.
   */
  public @Nullable Table supports(Factor.Tabular factor, long mostCells) {
    if (factor.table().allowed()) {
      return factor.table();
    }
    Diagram diagram = diagram(factor);
    return DiagramPaths.count(diagram) * factor.scope().length > (double) mostCells
        ? null
        : DiagramPaths.of(diagram, factor.scope());
  }

  /** The allowed tuples, each once and in the file's order if it lists them. */
  public Table tuples(Factor.Tabular factor) {
    return expansions.apply(factor);
  }

  private Table expand(Factor.Tabular factor) {
    Table supports = supports(factor, Limits.EXPANDED_CELLS);
    if (supports == null) {
      throw tooLarge(factor);
    }
    return listed(new Factor.Tabular(factor.scope(), supports, factor.origin()), false);
  }

  /**
   * The same supports or conflicts with sets spelled out, stars too unless they are kept, and no
   * row twice.
   */
  public Table listed(Factor.Tabular factor, boolean keepsStars) {
    Table table = factor.table();
    int[] columnSizes = keepsStars ? null : sizes(factor);
    requireListable(factor, keepsStars);
    SequenceTable distinct = new SequenceTable();
    int[] tuple = new int[table.arity()];
    for (int row = 0; row < table.rows(); row++) {
      if (table.isGround()) {
        distinct.intern(table.cells(), row * tuple.length, (row + 1) * tuple.length);
      } else {
        expand(table, row, columnSizes, tuple, 0, distinct);
      }
    }
    meter.add((long) table.rows() * tuple.length);
    return new Table(
        table.arity(), distinct.size(), distinct.toArray(), new int[0][], table.allowed());
  }

  /** Refuses a table that {@link #listed} would make too large. */
  public void requireListable(Factor.Tabular factor, boolean keepsStars) {
    Table table = factor.table();
    if (!table.isGround()
        && tupleCount(table, keepsStars ? null : sizes(factor)) * table.arity()
            > Limits.EXPANDED_CELLS) {
      throw tooLarge(factor);
    }
  }

  private static LimitException tooLarge(Factor factor) {
    return new LimitException(
        "the tuples of constraint number "
            + (factor.origin() + 1)
            + " would fill more than "
            + Limits.EXPANDED_CELLS
            + " cells; the default engine uses diagrams, which need no expansion");
  }

  private static int[] spelled(Table table, int row, int column, int @Nullable [] columnSizes) {
    int cell = table.cell(row, column);
    if (columnSizes != null) {
      return table.ranges(cell, columnSizes[column]);
    }
    return cell == Table.ANY ? new int[] {cell, cell} : table.ranges(cell);
  }

  private void expand(
      Table table,
      int row,
      int @Nullable [] columnSizes,
      int[] tuple,
      int column,
      SequenceTable distinct) {
    if (column == tuple.length) {
      meter.add(column);
      distinct.intern(tuple);
      return;
    }
    int[] ranges = spelled(table, row, column, columnSizes);
    for (int i = 0; i < ranges.length; i += 2) {
      for (tuple[column] = ranges[i]; tuple[column] <= ranges[i + 1]; tuple[column]++) {
        expand(table, row, columnSizes, tuple, column + 1, distinct);
      }
    }
  }

  /**
   * The number of tuples in the rows, where those in several rows count several times. Without
   * sizes, a star counts as one value.
   */
  public static double tupleCount(Table table, int @Nullable [] columnSizes) {
    if (table.isGround()) {
      return table.rows();
    }
    double total = 0;
    for (int row = 0; row < table.rows(); row++) {
      double product = 1;
      for (int column = 0; column < table.arity(); column++) {
        product *= (double) Ranges.size(spelled(table, row, column, columnSizes));
      }
      total += product;
    }
    return total;
  }
}
