// Seeded instances that are the same on every machine.
#pragma once

#include <array>
#include <cstdint>

#include "core/hash.h"
#include "core/ids.h"
#include "core/instance.h"
#include "solver/pricing/problem.h"

namespace subtour {

class RandomDraws {
 public:
  explicit RandomDraws(int seed) : key_(scramble(seed)) {}

  // In [0, 1).
  double fraction() { return random_fraction(key_++); }
  // Both ends included.
  std::int32_t between(std::int32_t low, std::int32_t high) {
    return low + static_cast<std::int32_t>(fraction() * (high - low + 1));
  }

 private:
  std::uint64_t key_;
};

enum class InstanceKind : std::uint8_t {
  points,
  clusters,  // With real costs.
  lattice,
  repeated_points,
  fixed_edges,  // Some of these are infeasible, as are some sparse ones.
  ties,
  zero_costs,
  negative_costs,
  real_costs,
  huge_costs,
  sparse,
  directed,
  directed_ties,  // With a fixed arc.
  directed_sparse,
};

inline constexpr std::array instance_kind_names = {
    "points", "clusters",   "lattice",        "repeated_points", "fixed_edges",
    "ties",   "zero_costs", "negative_costs", "real_costs",      "huge_costs",
    "sparse", "directed",   "directed_ties",  "directed_sparse"};
inline constexpr int instance_kind_count = count_of(instance_kind_names);
// The undirected kinds come first.
inline constexpr int undirected_kind_count = static_cast<int>(InstanceKind::directed);

// Requires three or more cities.
[[nodiscard]] Instance random_instance(InstanceKind kind, std::int32_t city_count, int seed);

// What the degree LP asks of an undirected instance in general.
struct Demands {
  IdVector<CityId, std::int32_t> degrees;
  std::int32_t capacity = 1;
};

[[nodiscard]] Demands random_demands(std::int32_t city_count, int seed);

// The instance must outlive the result.
[[nodiscard]] Problem problem_with_demands(const Instance& instance, const Demands& demands);

// How many seeds a test should try: fewer under the sanitizers.
[[nodiscard]] constexpr int seeds_to_try(int optimised) {
#ifdef SUBTOUR_SANITIZE
  return optimised / 2;
#else
  return optimised;
#endif
}

}  // namespace subtour
