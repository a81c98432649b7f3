// A row that every independent set satisfies: the sum of a(v) x(v) is at most a limit.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/safe_bound.h"
#include "core/tolerances.h"
#include "core/weighted_graph.h"

namespace subtour::mis {

enum class CutKind : std::uint8_t { clique, odd_hole, mod_k };

struct Term {
  VertexId vertex;
  std::int32_t coefficient;  // Positive.
  auto operator<=>(const Term&) const = default;
};

struct Inequality {
  std::vector<Term> terms;  // Ascending.
  std::int32_t limit;
  CutKind kind;

  [[nodiscard]] static Inequality of_clique(std::span<const VertexId> clique) {
    Inequality row{.limit = 1, .kind = CutKind::clique};
    for (const VertexId v : clique) row.terms.push_back({v, 1});
    return row;
  }

  template <class Values>
  [[nodiscard]] double violation(const Values& point) const {
    double sum = -limit;
    for (const auto& [v, coefficient] : terms) sum += coefficient * point[v];
    return sum;
  }
};

[[nodiscard]] inline bool is_fractional(double value) {
  return value > tolerance::factored_violation && value < 1.0 - tolerance::factored_violation;
}

[[nodiscard]] inline double sum_of(const VertexValues& point, std::span<const VertexId> vertices) {
  double sum = 0.0;
  for (const VertexId v : vertices) sum += point[v];
  return sum;
}

}  // namespace subtour::mis
