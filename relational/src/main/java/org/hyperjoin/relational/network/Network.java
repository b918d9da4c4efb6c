package org.hyperjoin.relational.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.TableBuilder;

/**
 * Factors over variables. The model's variables come first. Any others are auxiliary, and in each
 * solution their values follow from the model's, so they change no count.
 */
public record Network(Domain[] domains, List<Factor> factors) {
  public int[] sizes() {
    int[] sizes = new int[domains.length];
    for (int variable = 0; variable < sizes.length; variable++) {
      sizes[variable] = domains[variable].size();
    }
    return sizes;
  }

  public int[][] scopes() {
    int[][] scopes = new int[factors.size()][];
    for (int i = 0; i < scopes.length; i++) {
      scopes[i] = factors.get(i).scope();
    }
    return scopes;
  }

  /** Whether a domain is empty, or a factor over no variable is false. */
  public boolean isPlainlyUnsatisfiable() {
    for (Domain domain : domains) {
      if (domain.size() == 0) {
        return true;
      }
    }
    for (Factor factor : factors) {
      if (factor.scope().length == 0
          && factor instanceof Factor.Tabular constant
          && (constant.table().rows() > 0) != constant.table().allowed()) {
        return true;
      }
    }
    return false;
  }

  /** The values that the indices of the variables stand for. */
  public int[] values(int[] indices) {
    int[] values = new int[domains.length];
    for (int variable = 0; variable < values.length; variable++) {
      values[variable] = domains[variable].value(indices[variable]);
    }
    return values;
  }

  /** The network in which each chosen variable can take no value but the chosen one. */
  public Network assuming(List<Selection> choices) {
    List<Factor> more = new ArrayList<>(factors);
    for (Selection choice : choices) {
      int[] indices = domains[choice.variable()].indicesOf(choice.values());
      TableBuilder table = new TableBuilder(1);
      if (indices.length > 0) {
        table.add(table.cell(indices));
      }
      more.add(new Factor.Tabular(new int[] {choice.variable()}, table.build(true), -1));
    }
    return new Network(domains, more);
  }

  /** The network with one more factor. */
  public Network with(Factor factor) {
    List<Factor> more = new ArrayList<>(factors);
    more.add(factor);
    return new Network(domains, more);
  }

  /** The variables that are in some factor, ascending. */
  public int[] constrained() {
    BitSet used = new BitSet();
    for (Factor factor : factors) {
      for (int variable : factor.scope()) {
        used.set(variable);
      }
    }
    return used.stream().toArray();
  }

  /** The network on some ascending variables alone, which must include all that are constrained. */
  public Network on(int[] variables) {
    Domain[] kept = new Domain[variables.length];
    Arrays.setAll(kept, place -> domains[variables[place]]);
    List<Factor> renamed = new ArrayList<>(factors.size());
    for (Factor factor : factors) {
      renamed.add(factor.renamed(variable -> Arrays.binarySearch(variables, variable)));
    }
    return new Network(kept, renamed);
  }
}
