// The costs that local search sees: whole numbers, so that every gain is exact and no search loops.
//
//   weight(u, v) = trunc(scale * net cost(u, v)) - shift(u) - shift(v),
//
// where the scale is a power of two and the shifts are the LP's potentials, less tolls. They add
// the same to every tour, but make the partial gain of a chain of moves a better guide to its final
// gain.
//
// Invariant: a missing edge outweighs any other, and the sum of 256 weights cannot overflow.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>

#include "solver/pricing/potentials.h"
#include "solver/pricing/problem.h"
#include "solver/pricing/shortlist.h"
#include "solver/pricing/tolls.h"

namespace subtour {

using Weight = std::int64_t;

inline constexpr Weight missing_weight = Weight{1} << 54;
// Marks an edge of a tour that must stay. It never enters a sum.
inline constexpr Weight pinned_weight = std::numeric_limits<Weight>::min();

class Weights {
 public:
  // The scale suits the costs of the sample. The network must outlive it.
  Weights(const Network& network, const Tolls& tolls, const Potentials& potentials,
          std::span<const RankedEdge> sample);

  [[nodiscard]] Weight of(const Edge& edge) const {
    if (edge.cost == forbidden) return missing_weight;
    const City& u = cities_[edge.u];
    const City& v = cities_[edge.v];
    return scaled(edge.cost - (u.toll + v.toll)) - u.shift - v.shift;
  }
  [[nodiscard]] Weight between(CityId u, CityId v) const { return of({u, v, network_.cost(u, v)}); }
  // What the edges that are not fixed weigh in a tour of this length.
  [[nodiscard]] long double of_tour(double length, std::span<const Edge> fixed_edges) const;

 private:
  struct City {
    double toll;
    Weight shift;
  };

  [[nodiscard]] Weight scaled(double cost) const {
    return static_cast<Weight>(std::clamp(cost * scale_, -0x1p52, 0x1p52));
  }

  const Network& network_;
  double scale_;
  IdVector<CityId, City> cities_;
};

}  // namespace subtour
