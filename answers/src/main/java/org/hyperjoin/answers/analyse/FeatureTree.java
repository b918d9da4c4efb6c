package org.hyperjoin.answers.analyse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Operator;

/** What the tree of a feature model says by design, and what therefore is no finding. */
public final class FeatureTree {
  /** Features under one parent, with the keyword or the cardinality that the file gives them. */
  public record Group(String kind, List<Integer> members) {}

  private static final String GROUP_OF = " group of ";

  private final List<Group> listed = new ArrayList<>();
  private final Map<Integer, Integer> parents;
  private final BitSet groups = new BitSet();
  private final BitSet mandatory = new BitSet();

  /** Of any other model, it knows nothing. */
  public FeatureTree(Model model) {
    parents = model.catalog().parents();
    for (int number = 0; number < model.constraints().size(); number++) {
      if (model.constraints().get(number) instanceof Constraint.Formula formula) {
        groups.set(number, isRoot(formula) || isGroup(formula) || isLink(formula));
      }
    }
  }

  private boolean isRoot(Constraint.Formula formula) {
    boolean isRoot =
        formula.expression() instanceof Expression.Reference feature
            && formula.name().startsWith("root ")
            && !parents.containsKey(feature.variable());
    if (isRoot) {
      mandatory.set(formula.scope()[0]);
    }
    return isRoot;
  }

  /** The rule that ties a typed feature to its number or string. */
  private boolean isLink(Constraint.Formula formula) {
    return !parents.isEmpty() && formula.name().endsWith(Catalog.Traits.LINK);
  }

  /** A group says that each member needs the parent, and for a mandatory one also the converse. */
  private boolean isGroup(Constraint.Formula formula) {
    if (parents.isEmpty()
        || !formula.name().contains(GROUP_OF)
        || !(formula.expression() instanceof Expression.Call all)) {
      return false;
    }
    Set<Integer> named = Arrays.stream(formula.scope()).boxed().collect(Collectors.toSet());
    List<Integer> members =
        Arrays.stream(formula.scope())
            .filter(feature -> named.contains(parents.get(feature)))
            .boxed()
            .toList();
    listed.add(new Group(formula.name().substring(0, formula.name().indexOf(GROUP_OF)), members));
    for (Expression part : all.operands()) {
      if (part instanceof Expression.Call call
          && call.operator() == Operator.IMP
          && call.operand(0) instanceof Expression.Reference above
          && call.operand(1) instanceof Expression.Reference below
          && parents.getOrDefault(below.variable(), -1) == above.variable()) {
        mandatory.set(below.variable());
      }
    }
    return true;
  }

  /** Whether a constraint is part of the tree, and so cannot be removed on its own. */
  boolean holds(int constraint) {
    return groups.get(constraint);
  }

  /** Whether a feature is the root, or is there whenever its parent is. */
  boolean isMandatory(int feature) {
    return mandatory.get(feature);
  }

  public List<Group> groups() {
    return listed;
  }
}
