#include "solver/cuts/families.h"

#include <algorithm>
#include <optional>

#include "core/parallel.h"
#include "separation/combs/combs.h"
#include "separation/parity/domino_parity.h"
#include "separation/parity/mod_k.h"
#include "separation/parity/zero_half.h"
#include "solver/cuts/cut_point.h"
#include "solver/cuts/gomory.h"

namespace subtour {
namespace {

constexpr std::int32_t quick_levels = 2;
constexpr std::int32_t most_gomory_cuts = 20;
// The size of a batch of cuts.
constexpr std::int32_t least_batch = 30;
constexpr std::int32_t cities_per_cut = 20;

std::vector<const Cut*> plain_cuts(const search::NodeLp& lp) {
  std::vector<const Cut*> cuts;
  for (const search::NodeLp::Row& row : lp.rows()) {
    if (!row.is_branching && !cut_of(*row.row).is_rounded()) cuts.push_back(&cut_of(*row.row));
  }
  return cuts;
}

std::vector<const CitySet*> sets_of(const search::NodeLp& lp) {
  std::vector<const CitySet*> sets;
  for (const search::NodeLp::Row& row : lp.rows()) {
    for (const CutTerm& term : cut_of(*row.row).terms) sets.push_back(&term.set);
  }
  std::sort(sets.begin(), sets.end(), [](const CitySet* a, const CitySet* b) { return *a < *b; });
  sets.erase(std::unique(sets.begin(), sets.end(),
                         [](const CitySet* a, const CitySet* b) { return *a == *b; }),
             sets.end());
  return sets;
}

std::vector<Cut> run(Family family, const Support& point, const ShrunkPoint& nodes,
                     const search::NodeLp& lp, std::uint64_t seed) {
  const Deadline& deadline = lp.deadline();
  switch (family) {
    case Family::block_blossoms:
      return find_block_blossoms(nodes);
    case Family::blossoms:
      return find_blossoms(nodes, deadline);
    case Family::tightened:
      return tighten_cuts(nodes, plain_cuts(lp), deadline);
    case Family::quick_combs:
      return find_combs(nodes, sets_of(lp), seed, deadline, quick_levels);
    case Family::combs:
      return find_combs(nodes, sets_of(lp), seed, deadline);
    case Family::domino_parity:
      return find_domino_parity(point, sets_of(lp), deadline);
    case Family::zero_half:
      return find_zero_half_cuts(point, nodes, {plain_cuts(lp), sets_of(lp)}, seed, deadline);
    case Family::mod_3:
      return find_mod_k_cuts(point, plain_cuts(lp), 3, seed, deadline);
    case Family::gomory:
      return find_gomory_cuts(lp, most_gomory_cuts);
  }
  return {};
}

}  // namespace

std::vector<Cut> separate(std::span<const Family> families, const Support& point,
                          const TourModel& model, const search::NodeLp& lp, std::uint64_t seed) {
  const ShrunkPoint cities(point);
  const std::optional<ShrunkPoint> both_ways =
      model.problem().is_split ? std::optional(undirected(cities)) : std::nullopt;
  // Combs of the split cities see direction, but zero-half cuts do that sooner.
  const bool has_full_combs = std::ranges::find(families, Family::combs) != families.end();
  std::vector<std::pair<Family, const ShrunkPoint*>> jobs;
  for (const Family family : families) {
    if (both_ways && has_full_combs && (family == Family::combs || family == Family::tightened))
      jobs.emplace_back(family, &cities);
    jobs.emplace_back(family, both_ways ? &*both_ways : &cities);
  }
  return gather_chunks<Cut>(count_of(jobs), 1, [&](const Chunk& chunk, std::vector<Cut>& cuts) {
    const auto [family, nodes] = jobs[chunk.task];
    cuts = run(family, point, *nodes, lp, seed);
    if (!model.pricer().has_survivors())
      std::erase_if(cuts, [](const Cut& cut) { return cut.is_rounded(); });
  });
}

search::CutPlan plan_with(const std::vector<std::vector<Family>>& stages, const TourModel& model) {
  search::CutPlan plan{.batch_size = least_batch + model.problem().degrees.size() / cities_per_cut};
  for (const std::vector<Family>& families : stages) {
    plan.stages.emplace_back([families, &model](const search::NodeLp& lp,
                                                const search::SparsePoint& point,
                                                std::uint64_t seed) {
      return rows_for(separate(families, support_of(point, city_count_of(lp)), model, lp, seed));
    });
  }
  return plan;
}

}  // namespace subtour
