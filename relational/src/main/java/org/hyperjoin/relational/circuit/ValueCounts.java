package org.hyperjoin.relational.circuit;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hyperjoin.model.Domain;

/** How many solutions have each value of each variable. */
public final class ValueCounts {
  private final Domain[] domains;
  private final BigInteger[][] counts;

  /** Credits a range of values by a step up at its start and a step down after its end. */
  public static final class Builder {
    private final Circuit circuit;
    private final BigInteger[][] steps;

    /** What single values are credited with, which takes one addition in place of three. */
    private final BigInteger[][] singles;

    public Builder(Circuit circuit) {
      this.circuit = circuit;
      steps = new BigInteger[circuit.domains().length][];
      singles = new BigInteger[steps.length][];
      for (int variable = 0; variable < steps.length; variable++) {
        steps[variable] = new BigInteger[circuit.domains()[variable].size() + 1];
        Arrays.fill(steps[variable], BigInteger.ZERO);
        singles[variable] = steps[variable].clone();
      }
    }

    /** Each value on an edge is in some more solutions. */
    public void credit(int variable, int edge, BigInteger each) {
      BigInteger[] own = steps[variable];
      for (int at = circuit.firstRange(edge); at < circuit.firstRange(edge + 1); at += 2) {
        int low = circuit.bound(at);
        int high = circuit.bound(at + 1);
        if (low == high) {
          singles[variable][low] = singles[variable][low].add(each);
        } else {
          own[low] = own[low].add(each);
          own[high + 1] = own[high + 1].subtract(each);
        }
      }
    }

    public ValueCounts build() {
      for (int variable = 0; variable < steps.length; variable++) {
        BigInteger level = BigInteger.ZERO;
        for (int index = 0; index < steps[variable].length; index++) {
          level = level.add(steps[variable][index]);
          singles[variable][index] = singles[variable][index].add(level);
        }
      }
      return new ValueCounts(circuit.domains(), singles);
    }
  }

  private ValueCounts(Domain[] domains, BigInteger[][] counts) {
    this.domains = domains;
    this.counts = counts;
  }

  public BigInteger of(int variable, int value) {
    int index = domains[variable].indexOf(value);
    return index < 0 ? BigInteger.ZERO : counts[variable][index];
  }

  /** These counts with others for some variables, given by variable and then by value. */
  public ValueCounts replacing(Map<Integer, Map<Integer, BigInteger>> others) {
    Domain[] allDomains = domains.clone();
    BigInteger[][] allCounts = counts.clone();
    others.forEach(
        (variable, own) -> {
          SortedMap<Integer, BigInteger> sorted = new TreeMap<>(own);
          allDomains[variable] =
              Domain.of(sorted.keySet().stream().mapToInt(Integer::intValue).toArray());
          allCounts[variable] = sorted.values().toArray(new BigInteger[0]);
        });
    return new ValueCounts(allDomains, allCounts);
  }
}
