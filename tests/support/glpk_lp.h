// The relaxations written out in full and solved by GLPK. Each returns nothing if infeasible.
#pragma once

#include <optional>

#include "core/instance.h"
#include "solver/bound/relaxation.h"
#include "tests/support/random_instances.h"

namespace subtour {

// A directed instance gets the directed LP, with no city split. Requires three or more cities, and
// few enough to list every subset.
[[nodiscard]] std::optional<double> glpk_bound(const Instance& instance, Relaxation relaxation);

// Of an undirected instance with small whole costs, by integer programs that gain subtour cuts.
[[nodiscard]] std::optional<double> glpk_shortest_tour(const Instance& instance);

// Requires an undirected instance.
[[nodiscard]] std::optional<double> glpk_degree_bound(const Instance& instance,
                                                      const Demands& demands);

}  // namespace subtour
