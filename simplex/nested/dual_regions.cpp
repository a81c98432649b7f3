// The dual simplex method in several regions at once.
#include <algorithm>
#include <bit>
#include <cmath>
#include <deque>

#include "core/buckets.h"
#include "core/parallel.h"
#include "core/rational.h"
#include "simplex/nested/dual_simplex.h"

namespace subtour {
namespace {

// Drawing the regions costs about as much as one repair for so many cities.
constexpr std::int32_t cities_per_repair = 2000;

}  // namespace

// More regions have more border, where pivots wait for one thread; so their size grows too.
std::int32_t region_count(std::int32_t city_count) {
  const auto root = static_cast<std::uint32_t>(std::sqrt(city_count / 2048));
  return std::min(static_cast<std::int32_t>(std::bit_floor(root)), Regions::most);
}

template <class Number>
DualSimplex<Number>::DualSimplex(DualSimplex& whole, Fence fence, PivotCounts& counts)
    : lp_(whole.lp_),
      options_(whole.options_),
      counts_(counts),
      fence_(fence),
      tableau_(whole.tableau_.behind(fence)),
      worklist_(whole.worklist_.branch(lp_.basis().var_limit())),
      stall_(whole.stall_),
      lexicographic_(lp_),
      direction_length_(whole.direction_length_),
      budget_(whole.budget_) {}

// Returns the variables that are left for the whole basis. Which pivots are made depends on the
// size of the LP alone, and not on the threads.
template <class Number>
std::vector<VarId> DualSimplex<Number>::repair_regions(const std::vector<VarId>& infeasible,
                                                       std::int32_t count) {
  const Basis& basis = lp_.basis();
  if (count < 2 || !takes_shortcuts() ||
      count_of(infeasible) < basis.city_count() / cities_per_repair) {
    return infeasible;
  }
  const Regions regions(basis, count);
  const Buckets<VarId> work(count + 1, [&](const auto& put) {
    for (const VarId var : infeasible) put(regions.of(basis.owner(var)) + 1, var);
  });
  struct alignas(128) Part {  // No two share a cache line.
    Part(DualSimplex& whole, Fence fence) : simplex(whole, fence, counts) {}
    PivotCounts counts;
    DualSimplex simplex;
  };
  std::deque<Part> parts;
  for (std::int32_t region = 0; region < count; ++region)
    parts.emplace_back(*this, Fence{&regions, region});
  for_each_task(count, [&](std::int32_t region) {
    std::optional<Ray<Number>> no_ray;
    parts[region].simplex.repair(work[region + 1], no_ray);
  });

  lexicographic_.anchor();
  std::vector<VarId> left(work[0].begin(), work[0].end());
  direction_length_ = 0.0;
  for (auto& [counts, part] : parts) {
    counts_ += counts;
    overwork_ += part.overwork_;
    tableau_.rejoin(part.tableau_);
    left.insert(left.end(), part.set_aside_.begin(), part.set_aside_.end());
    direction_length_ += part.direction_length_ / count;
  }
  for (const auto& changed : tableau_.catch_up()) left.push_back(changed.var);
  return left;
}

template std::vector<VarId> DualSimplex<double>::repair_regions(const std::vector<VarId>&,
                                                                std::int32_t);
template std::vector<VarId> DualSimplex<Rational>::repair_regions(const std::vector<VarId>&,
                                                                  std::int32_t);

}  // namespace subtour
