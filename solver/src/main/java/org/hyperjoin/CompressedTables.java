package org.hyperjoin;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import org.hyperjoin.answers.compress.Compressed;
import org.hyperjoin.formats.out.TableFiles;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.options.Options;
import org.hyperjoin.relational.network.Network;

/** What a compression method makes of a problem's tables. */
public final class CompressedTables {
  /**
   * The size of one constraint, or of all.
   *
   * @param name the constraint's name
   * @param tuplesBefore its allowed tuples
   * @param valuesBefore the values in them
   * @param entriesAfter the ctuples, sliced entries or tuples that replace them
   * @param valuesAfter the values stored in those
   */
  public record Sizes(
      String name,
      BigInteger tuplesBefore,
      BigInteger valuesBefore,
      BigInteger entriesAfter,
      BigInteger valuesAfter) {
    /** Entries after over tuples before. */
    public double ratio() {
      return share(entriesAfter, tuplesBefore);
    }

    /** The share of stored values saved. */
    public double gain() {
      return 1 - share(valuesAfter, valuesBefore);
    }

    private static double share(BigInteger part, BigInteger whole) {
      return whole.signum() == 0
          ? 1
          : new BigDecimal(part).divide(new BigDecimal(whole), MathContext.DECIMAL64).doubleValue();
    }
  }

  private final Model model;
  private final Compressed compressed;
  private final Options options;

  CompressedTables(Model model, Compressed compressed, Options options) {
    this.options = options;
    this.model = model;
    this.compressed = compressed;
  }

  /** The sizes of each constraint, and last those of any new tables that serve several. */
  public List<Sizes> tables() {
    return compressed.after().entrySet().stream()
        .map(
            after ->
                sizes(
                    after.getKey() < 0
                        ? "(new tables)"
                        : model.constraints().get(after.getKey()).name(),
                    compressed.before().getOrDefault(after.getKey(), Compressed.Size.ZERO),
                    after.getValue()))
        .toList();
  }

  /** The sizes of all together. */
  public Sizes total() {
    return sizes("total", sum(compressed.before()), sum(compressed.after()));
  }

  /**
   * Writes the compressed form as plain tables in XCSP3, and leaves the stream open. They have the
   * same solutions on the problem's variables, which come first, each once.
   */
  public void writeXcsp3(OutputStream out) throws IOException {
    Meter meter = Calls.meter(options);
    Network network = Calls.deeply(compressed.encoded());
    Threads.write(
        network.domains().length,
        meter,
        () -> TableFiles.writeXcsp3(model, network, false, out, meter));
  }

  private static Compressed.Size sum(Map<Integer, Compressed.Size> sizes) {
    return sizes.values().stream().reduce(Compressed.Size.ZERO, Compressed.Size::plus);
  }

  private static Sizes sizes(String name, Compressed.Size before, Compressed.Size after) {
    return new Sizes(name, before.entries(), before.values(), after.entries(), after.values());
  }
}
