#include "solver/tour/search/tour_search.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>
#include <utility>

#include "core/hash.h"
#include "separation/primal/primal_cuts.h"
#include "solver/cuts/cut_point.h"
#include "solver/tour/primal/primal_node.h"

namespace subtour {
namespace {

// How much effort goes into what. All of it is tuned by measurement.
struct Budget {
  double least_gain;  // Of a round, as a share of the gap.
  std::int32_t patience;
  double kicks_per_city;
};
constexpr Budget at_root{.least_gain = 0.02, .patience = 4, .kicks_per_city = 0.05};
constexpr Budget below_root{.least_gain = 0.1, .patience = 2, .kicks_per_city = 0.1};
constexpr std::int32_t columns_per_city = 4;
constexpr std::int32_t rounds_per_pass = 2;
constexpr std::int32_t batches_per_round = 2;
constexpr std::int32_t subtour_turns = 2;
constexpr std::size_t points_remembered = 3;
constexpr std::uint64_t passes_per_heuristic = 3;
constexpr search::Roughness roughness{.usual = 0.15, .for_separators = 0.02};
// A branching lifts the bound in one place, and a round in all. So beyond so many cities, rounds go
// on for smaller gains, down to this share.
constexpr double cities_per_branching = 800;
constexpr double least_share = 0.4;
// A root that branches before edges have been eliminated leaves its nodes no rounded cuts.
constexpr double share_without_survivors = 0.1;
constexpr double farthest_from_three = 0.7;
// Up to here the cheapest families often close the root alone, so they go first.
constexpr std::int32_t most_cities_for_cheap_stage = 200;

std::vector<std::vector<Family>> stages_of(const std::vector<Family>& families, bool starts_cheap) {
  std::vector<Family> cheap = families;
  std::erase_if(cheap, [](Family family) {
    return family != Family::block_blossoms && family != Family::tightened;
  });
  if (!starts_cheap || cheap.empty() || cheap == families) return {families};
  return {cheap, families};
}

}  // namespace

TourSearch::TourSearch(const Problem& problem, const Tolls& tolls, const Lp<double>& subtour_lp,
                       Incumbent& incumbent, TourSearchOptions options)
    : tolls_(tolls),
      subtour_lp_(subtour_lp),
      incumbent_(incumbent),
      options_(std::move(options)),
      model_(problem, tolls, [&incumbent] { return incumbent.support(); }),
      context_{model_, model_.options_after(subtour_lp, incumbent.step(), options_.deadline)},
      log_(options_.saved ? std::move(options_.saved->proof) : Chapters()),
      tree_(options_.saved ? std::move(options_.saved->frontier) : search::Frontier(),
            context_.pool, incumbent.step()) {
  if (const std::optional<SavedSearch> saved = std::exchange(options_.saved, std::nullopt)) {
    context_.options.origin = saved->origin;
    if (saved->survivors) model_.pricer().set_survivors(*saved->survivors);
  }
  offset_ = tolls.total() + context_.options.origin;
}

search::Failure TourSearch::run(search::Statistics& statistics, const Turn& turn) {
  if (turn.deadline) context_.options.simplex.deadline = options_.deadline = *turn.deadline;
  const std::int32_t city_count = model_.problem().degrees.size();
  const auto holds_root = [&] {
    return turn.expects_shorter_tour && !model_.pricer().has_survivors();
  };
  return search::run(context_, *this, tree_,
                     {.seed = options_.seed,
                      .columns_kept = columns_per_city * city_count,
                      .most_cuts = options_.most_cuts.value_or(most_pooled_cuts(city_count)),
                      .passes_per_heuristic = passes_per_heuristic,
                      .journal = options_.keeps_proof ? &log_ : nullptr,
                      .keeps_progress = options_.keeps_progress,
                      .pivots = turn.pivots,
                      .holds_root = holds_root,
                      .after_node = options_.after_node},
                     statistics);
}

// Each part may rest on those that are copied after it, which only grow meanwhile.
SavedSearch TourSearch::saved() {
  SavedSearch saved{.nodes = nodes_of(model_.problem()),
                    .tolls = tolls_.all(),
                    .typical_cost = tolls_.typical_cost(),
                    .origin = context_.options.origin,
                    .offset = offset_,
                    .frontier = tree_.frontier()};
  saved.survivors = model_.pricer().survivors();
  saved.proof = log_.chapters();
  return saved;
}

void TourSearch::raise_bound(double bound) {
  incumbent_.raise_bound_of_shorter(offset_, std::min(bound, options_.other_bound));
}

bool TourSearch::is_satisfied() const {
  return incumbent_.is_good_enough() || (options_.stops_at_any_tour && incumbent_.has_tour());
}

void TourSearch::follow(const Support& point, double kicks_per_city, std::uint64_t seed) const {
  if (heuristic() == nullptr) return;
  const Effort effort{.kicks = static_cast<std::int64_t>(point.graph.city_count() * kicks_per_city),
                      .seed = scramble(seed),
                      .enough = incumbent_.target_length(),
                      .deadline = options_.deadline};
  incumbent_.offer(heuristic()->improve(heuristic()->follow(point, options_.deadline), effort));
}

void TourSearch::look_for_solutions(const search::NodeLp& lp, search::Effort effort,
                                    std::uint64_t seed) {
  const Support point = support_of(lp);
  if (const std::optional<Cycle> cycle = tour_of_support(point)) {
    incumbent_.offer(*cycle);
  } else if (effort != search::Effort::none) {
    follow(point, (effort == search::Effort::thorough ? at_root : below_root).kicks_per_city, seed);
  }
}

bool TourSearch::take_forced_solution(const search::NodeLp& lp) {
  const Support required = support_of(lp, [&](VarId var) { return lp.lp().bounds(var).lower; });
  const std::int32_t city_count = required.graph.city_count();
  if (count_of(required.values) < city_count) return false;
  for (const CityId city : IdRange<CityId>(city_count)) {
    if (required.graph.at(city).size() != 2) return true;
  }
  if (const std::optional<Cycle> cycle = tour_of_support(required)) incumbent_.offer(*cycle);
  return true;
}

search::CutPlan TourSearch::plan(bool is_root, double gap) const {
  const Budget& budget = is_root ? at_root : below_root;
  const double cities = model_.problem().degrees.size();
  search::CutPlan plan = plan_with(
      stages_of(options_.families, is_root && cities <= most_cities_for_cheap_stage), model_);
  plan.least_gain =
      budget.least_gain * gap * std::clamp(cities_per_branching / cities, least_share, 1.0);
  if (is_root && !model_.pricer().has_survivors()) plan.least_gain *= share_without_survivors;
  if (options_.branches_early) plan.least_gain = infinity;
  plan.patience = options_.branches_early ? 0 : budget.patience;
  plan.most_batches = batches_per_round;
  plan.most_rounds = rounds_per_pass;
  plan.constraint_turns = subtour_turns;
  plan.memory = points_remembered;
  plan.roughness = roughness;
  return plan;
}

search::NodeHook TourSearch::hook(bool is_root, std::uint64_t seed) {
  if (!options_.is_primal) return {};
  return PrimalNode(*this, is_root, seed);
}

// The sets of the LP's cuts that about 3 leaves. A tour leaves a set twice, or at least four times.
std::vector<search::Candidate> TourSearch::row_candidates(const search::NodeLp& lp) const {
  const Support point = support_of(lp);
  CutExpander expander(point.graph);
  std::vector<search::Candidate> candidates;
  std::unordered_set<std::uint64_t> seen;
  for (const search::NodeLp::Row& row : lp.rows()) {
    for (const CutTerm& term : cut_of(*row.row).terms) {
      if (term.set.size() < 3 || !seen.insert(term.set.hash()).second) continue;
      const double boundary = expander.boundary(term.set, point.values);
      if (std::abs(boundary - 3.0) > farthest_from_three) continue;
      candidates.push_back({.branching = {.row = row_for(subtour_cut(term.set, CutSource::mincut)),
                                          .sides = {Interval{2.0, 2.0}, {4.0, infinity}}},
                            .value = boundary,
                            .size = std::sqrt(term.set.size()) / 4});
    }
  }
  return candidates;
}

bool TourSearch::eliminate_columns(const search::NodeLp& lp, const search::Prices& prices,
                                   double value) {
  const Stopwatch watch(lp.statistics().seconds.pricing);
  EdgePricer& pricer = model_.pricer();
  const bool had_survivors = pricer.has_survivors();
  pricer.eliminate(lp, prices.duals(), prices.largest_reduced_cost(value));
  return pricer.has_survivors() && !had_survivors && !options_.branches_early;
}

}  // namespace subtour
