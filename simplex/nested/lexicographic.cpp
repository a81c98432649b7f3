#include "simplex/nested/lexicographic.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "core/number.h"
#include "core/rational.h"
#include "core/tolerances.h"

namespace subtour {
namespace {

// The sum of value * e^var over its terms, which may repeat a power.
template <class Number>
using Polynomial = std::vector<VarEntry<Number>>;

template <class Number>
bool is_less(Polynomial<Number> difference, const Polynomial<Number>& other) {
  for (const auto& [power, value] : other) difference.push_back({power, -value});
  std::sort(difference.begin(), difference.end(),
            [](const auto& a, const auto& b) { return a.var < b.var; });
  for (auto term = difference.begin(); term != difference.end();) {
    Number sum(0);
    const VarId power = term->var;
    for (; term != difference.end() && term->var == power; ++term) sum += term->value;
    if (magnitude(sum) > leeway<Number>(tolerance::lexicographic_tie)) return sum < Number(0);
  }
  return false;
}

// Keeps the variable with the least ratio among those offered.
template <class Number>
struct LeastRatio {
  VarId var = no_var;
  std::optional<Polynomial<Number>> ratio{};

  void offer(VarId candidate, Polynomial<Number> its_ratio) {
    if (ratio && !is_less(its_ratio, *ratio)) return;
    var = candidate;
    ratio = std::move(its_ratio);
  }
};

}  // namespace

template <class Number>
int PrimalLexicographicRule<Number>::sign(VarId var) const {
  if (const auto known = signs_.find(var); known != signs_.end()) return known->second;
  if (!lp_.basis().is_basic(var)) return 0;
  const Bounds bounds = lp_.bounds(var);
  return Number(bounds.upper) - lp_.value(var) < lp_.value(var) - Number(bounds.lower) ? -1 : 1;
}

template <class Number>
void PrimalLexicographicRule<Number>::note(const Direction<Number>& direction) {
  for (const auto& entry : direction.moves) signs_.try_emplace(entry.var, sign(entry.var));
  for (const auto& entry : direction.basic_changes) signs_.try_emplace(entry.var, sign(entry.var));
}

template <class Number>
VarId PrimalLexicographicRule<Number>::choose_leaving(std::span<const VarEntry<Number>> tied,
                                                      bool entering_is_tied) {
  LeastRatio<Number> least;
  if (entering_is_tied) least.offer(no_var, {});
  for (const auto& [basic, rate] : tied) {
    Polynomial<Number> ratio;
    for (const auto& [var, entry] : tableau_.row(basic).entries) {
      if (const int side = sign(var); side != 0)
        ratio.push_back({var, Number(-side) * entry / rate});
    }
    least.offer(basic, std::move(ratio));
  }
  return least.var;
}

template <class Number>
auto DualLexicographicRule<Number>::cost(VarId var) const -> Cost {
  if (const auto known = costs_.find(var); known != costs_.end()) return known->second;
  const int direction = free_direction(lp_.basis().state(var));
  return direction == 0 ? Cost{} : Cost{Term{var, direction}};
}

template <class Number>
void DualLexicographicRule<Number>::note_removal(RowId cut) {
  if (costs_.empty()) return;
  const VarId slack = lp_.basis().slack(cut);
  for (const Term& term : cost(slack)) {
    for (const VarId edge : lp_.basis().members(cut)) {
      note(edge);
      costs_[edge].push_back({term.power, -term.sign});
    }
  }
  costs_.erase(slack);
}

template <class Number>
VarId DualLexicographicRule<Number>::choose_entering(std::span<const VarEntry<Number>> tied) {
  LeastRatio<Number> least;
  for (const auto& [candidate, entry] : tied) {
    // The reduced cost is what a move of one unit costs, the basic variables' share included.
    const VarEntry<Number> move{candidate, Number(1) / entry};
    const Direction<Number> direction = tableau_.direction({&move, 1});
    Polynomial<Number> ratio;
    for (const auto part : {direction.moves, direction.basic_changes}) {
      for (const auto& [var, change] : part) {
        for (const Term& term : cost(var))
          ratio.push_back({term.power, Number(term.sign) * change});
      }
    }
    least.offer(candidate, std::move(ratio));
  }
  return least.var;
}

template class PrimalLexicographicRule<double>;
template class PrimalLexicographicRule<Rational>;
template class DualLexicographicRule<double>;
template class DualLexicographicRule<Rational>;

}  // namespace subtour
