// Boyd's lexicographic rules (sections 4.3 and 6.2), which keep both methods from cycling.
//
// Each solves a problem perturbed by powers of an infinitesimal e, in which no pivot is
// degenerate, so that no basis comes twice. The perturbation is anchored at the basis where the
// rule takes over, with signs that make this basis strictly feasible. A variable that no pivot has
// touched since is still as it was at the anchor, so only touched ones are recorded, and a new
// anchor costs nothing.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "core/ids.h"
#include "simplex/nested/lp.h"
#include "simplex/nested/tableau.h"

namespace subtour {

// Each edge or slack j that is basic at the anchor is moved off its bound by e^j.
template <class Number>
class PrimalLexicographicRule {
 public:
  explicit PrimalLexicographicRule(Lp<Number>& lp) : lp_(lp), tableau_(lp) {}

  void anchor() {
    if (!signs_.empty()) signs_ = Signs();
  }
  // Must hear of a direction before the point moves along it.
  void note(const Direction<Number>& direction);
  // Of basic variables that reach a bound at once, changing at the given rates, the one that does
  // so first when perturbed. Returns `no_var` if the entering variable, being tied too, is first.
  // Requires that none is a loop: those leave for good, and a new anchor follows.
  VarId choose_leaving(std::span<const VarEntry<Number>> tied, bool entering_is_tied);

 private:
  using Signs = std::unordered_map<VarId, int>;

  [[nodiscard]] int sign(VarId var) const;

  const Lp<Number>& lp_;
  Tableau<Number> tableau_;
  Signs signs_;
};

// Each variable j that is nonbasic at the anchor becomes e^j dearer to move off its bound.
template <class Number>
class DualLexicographicRule {
 public:
  explicit DualLexicographicRule(Lp<Number>& lp) : lp_(lp), tableau_(lp) {}

  void anchor() {
    if (!costs_.empty()) costs_ = Costs();
  }
  // Must hear of a variable before it enters or leaves the basis.
  void note(VarId var) { costs_.try_emplace(var, cost(var)); }
  // Must hear of a cut before it is removed. The cost of its slack passes to its edges.
  void note_removal(RowId cut);
  // Of variables with the same ratio, the one with the least when perturbed. Each comes with its
  // entry in the pivot row, signed so that reduced cost / entry is the ratio.
  VarId choose_entering(std::span<const VarEntry<Number>> tied);

 private:
  struct Term {
    VarId power;
    int sign;
  };
  using Cost = std::vector<Term>;
  using Costs = std::unordered_map<VarId, Cost>;

  [[nodiscard]] Cost cost(VarId var) const;

  const Lp<Number>& lp_;
  Tableau<Number> tableau_;
  Costs costs_;
};

}  // namespace subtour
