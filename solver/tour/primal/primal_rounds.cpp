#include "solver/tour/primal/primal_rounds.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "core/hash.h"
#include "core/tolerances.h"
#include "separation/combs/combs.h"
#include "separation/parity/domino_parity.h"
#include "separation/primal/primal_cuts.h"
#include "solver/cuts/cut_prices.h"
#include "solver/cuts/families.h"
#include "solver/cuts/gomory.h"
#include "solver/tour/primal/tour_basis.h"

namespace subtour {
namespace {

constexpr std::int32_t oldest_row = 8;  // In rounds.
constexpr std::size_t cuts_per_round = 20;
constexpr std::int32_t gomory_rows = 20;
// A search for a non-degenerate pivot that takes this many pivots for each row is stalling.
constexpr std::int64_t pivots_per_row = 50;

std::vector<Cut> find_pool_cuts(CutPool& pool, const Support& point) {
  std::vector<Cut> cuts;
  for (const CutPool::Found& found : pool.search(point, tolerance::factored_violation))
    cuts.push_back(pool[found.id]);
  return cuts;
}

}  // namespace

PrimalRounds::PrimalRounds(CutLp& lp, Cycle tour, Incumbent& incumbent, std::uint64_t seed)
    : lp_(lp),
      tour_(std::move(tour)),
      incumbent_(incumbent),
      seed_(seed),
      simplex_(lp.lp(), lp.context().simplex, lp.statistics().pivots),
      point_(support_of_tour(tour_)) {
  raise_tour_edges(lp_, tour_);
}

double PrimalRounds::run(const PrimalPlan& plan) {
  std::int32_t gomory_rounds = 0;
  for (std::int32_t round = 0; round < plan.most_rounds && !incumbent_.is_good_enough(); ++round) {
    lp_.context().simplex.deadline.check();
    const auto [end, pivot] = find_way_out();
    if (end == VertexEnd::stalled) break;
    if (end == VertexEnd::optimal) {
      if (add_priced_edges()) continue;
      break;
    }
    ++lp_.statistics().rounds;
    const IdVector<VarId, double> values = simplex_.values_after(pivot);
    point_ = support_of(lp_.lp().basis(), [&](VarId var) { return values[var]; });
    if (augment(pivot)) continue;
    if (!add_primal_cuts() && !add_component_cuts() &&
        (++gomory_rounds > plan.most_gomory_rounds || !add_gomory_cuts(pivot))) {
      break;
    }
    lp_.age_rows(oldest_row);
  }
  return bound_;
}

std::vector<CutId> PrimalRounds::binding_cuts() const {
  const Basis& basis = lp_.lp().basis();
  std::vector<CutId> cuts;
  for (const CutLp::Row& row : lp_.rows()) {
    if (!row.is_branching && !basis.is_basic(basis.slack(row.row))) cuts.push_back(row.id);
  }
  return cuts;
}

VertexSimplex::Outcome PrimalRounds::find_way_out() {
  const Stopwatch watch(lp_.statistics().seconds.primal);
  return simplex_.find_way_out(pivots_per_row * lp_.lp().basis().row_limit());
}

bool PrimalRounds::add_priced_edges() {
  const CutPrices prices(lp_);
  bound_ = std::max(bound_, prices.bound());
  if (bound_ > incumbent_.standing().cutoff || prices.wanted().empty()) return false;
  lp_.add_edges(prices.wanted());
  return true;
}

bool PrimalRounds::augment(const VertexSimplex::Pivot& pivot) {
  std::optional<Cycle> next = tour_of_support(point_);
  const Problem& problem = lp_.context().problem;
  if (!next || length_of(problem, *next) >= length_of(problem, tour_)) return false;
  simplex_.take(pivot);
  tour_ = std::move(*next);
  incumbent_.offer(tour_);
  return true;
}

// The cheaper separators come first, and the first that succeeds ends the round.
bool PrimalRounds::add_primal_cuts() {
  const Stopwatch watch(lp_.statistics().seconds.separation);
  const Deadline& deadline = lp_.context().simplex.deadline;
  if (add_tight(find_segment_cuts(point_, tour_))) return true;
  const Support middle = halfway(point_, tour_);
  if (add_tight(find_pool_cuts(lp_.context().pool, middle))) return true;
  if (add_tight(find_primal_blossoms(point_, tour_, deadline))) return true;
  constexpr std::array families = {Family::tightened, Family::combs};
  if (add_tight(separate(families, middle, lp_, seed_ = scramble(seed_)))) return true;
  const bool obeys_subtours = find_subtours(point_).empty();
  if (obeys_subtours && add_tight(separate(families, point_, lp_, seed_))) return true;
  if (!lp_.context().reserve) return false;
  const Support& within = obeys_subtours ? point_ : middle;
  constexpr std::array parity_families = {Family::domino_parity, Family::mod_2};
  return add_tight(find_primal_domino_parity(within, tour_, deadline)) ||
         add_tight(separate(parity_families, within, lp_, seed_));
}

// A whole point that is no tour may violate no tight cut. The cuts of its cycles shorten the pivot,
// which then ends at a fractional point.
bool PrimalRounds::add_component_cuts() {
  if (std::ranges::any_of(point_.values, [](double value) { return value < 1.0; })) return false;
  std::vector<CutId> cuts;
  for (Cut& cut : find_subtours(point_)) {
    cut.source = CutSource::components;
    cuts.push_back(lp_.context().pool.add(std::move(cut)));
  }
  return lp_.add_cuts(cuts) > 0;
}

// These come from the basis of the point, so it makes the pivot and then returns to the tour.
bool PrimalRounds::add_gomory_cuts(const VertexSimplex::Pivot& pivot) {
  if (!lp_.context().reserve) return false;
  const Stopwatch watch(lp_.statistics().seconds.separation);
  const Lp<double> at_tour = lp_.lp();
  simplex_.take(pivot);
  std::vector<Cut> cuts = find_gomory_cuts(lp_, gomory_rows);
  lp_.lp().rewind(at_tour);
  return add_tight(std::move(cuts));
}

// Adds the deepest of those that the point violates and that are tight at the tour.
bool PrimalRounds::add_tight(std::vector<Cut> cuts) {
  if (cuts.empty()) return false;
  const Support tour = support_of_tour(tour_);
  CutExpander at_tour(tour.graph);
  CutExpander at_point(point_.graph);
  std::vector<std::pair<double, std::size_t>> depths;
  for (std::size_t at = 0; at < cuts.size(); ++at) {
    if (at_tour.violation(cuts[at], tour.values) != 0.0) continue;
    double violation = cuts[at].demand;
    double squared_length = 1.0;
    for (const auto& [edge, weight] : at_point.row(cuts[at])) {
      violation -= weight * point_.values[edge];
      squared_length += static_cast<double>(weight) * weight;
    }
    if (violation > tolerance::factored_violation)
      depths.emplace_back(-violation / std::sqrt(squared_length), at);
  }
  std::ranges::sort(depths);
  depths.resize(std::min(depths.size(), cuts_per_round));
  std::vector<CutId> batch;
  batch.reserve(depths.size());
  for (const auto& [depth, at] : depths)
    batch.push_back(lp_.context().pool.add(std::move(cuts[at])));
  return lp_.add_cuts(batch) > 0;
}

}  // namespace subtour
