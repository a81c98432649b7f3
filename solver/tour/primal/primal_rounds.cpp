#include "solver/tour/primal/primal_rounds.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/hash.h"
#include "core/tolerances.h"
#include "separation/combs/combs.h"
#include "separation/parity/domino_parity.h"
#include "separation/primal/primal_cuts.h"
#include "solver/cuts/cut_point.h"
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

}  // namespace

PrimalRounds::PrimalRounds(TourSearch& search, search::NodeLp& lp, Cycle tour, std::uint64_t seed)
    : search_(search),
      lp_(lp),
      tour_(std::move(tour)),
      seed_(seed),
      simplex_(lp.lp(), lp.context().options.simplex, lp.statistics().pivots),
      point_(support_of_tour(tour_)) {
  raise_tour_edges(lp_, tour_);
}

void PrimalRounds::run(const PrimalPlan& plan, search::NodeBound& bound) {
  std::int32_t gomory_rounds = 0;
  for (std::int32_t round = 0; round < plan.most_rounds && !search_.is_satisfied(); ++round) {
    lp_.deadline().check();
    const std::variant<Pivot, general::End> next = find_step();
    if (const general::End* const end = std::get_if<general::End>(&next)) {
      if (*end == general::End::optimal && add_priced_edges(bound)) continue;
      break;
    }
    const auto& pivot = std::get<Pivot>(next);
    ++lp_.statistics().rounds;
    const IdVector<VarId, double> values = simplex_.values_after(pivot);
    point_ = support_of(lp_, [&](VarId var) { return values[var]; });
    if (augment(pivot)) continue;
    if (!add_primal_cuts() && !add_component_cuts() &&
        (++gomory_rounds > plan.most_gomory_rounds || !add_gomory_cuts(pivot))) {
      break;
    }
    lp_.age_rows(oldest_row);
  }
}

std::vector<search::RowRef> PrimalRounds::binding_cuts() const {
  std::vector<search::RowRef> cuts;
  for (const search::NodeLp::Row& row : lp_.rows()) {
    if (!row.is_branching && !lp_.lp().is_basic(lp_.lp().logical(row.id))) cuts.push_back(row.row);
  }
  return cuts;
}

auto PrimalRounds::find_step() -> std::variant<Pivot, general::End> {
  const Stopwatch watch(lp_.statistics().seconds.primal);
  return simplex_.find_step({.pivots = pivots_per_row * lp_.lp().row_count()});
}

bool PrimalRounds::add_priced_edges(search::NodeBound& bound) {
  const search::Prices prices(lp_);
  bound.offer(lp_, prices);
  if (bound.value() > search_.levels().cutoff || prices.wanted().empty()) return false;
  lp_.add_columns(prices.wanted());
  return true;
}

bool PrimalRounds::augment(const Pivot& pivot) {
  std::optional<Cycle> next = tour_of_support(point_);
  const Problem& problem = search_.model().problem();
  if (!next || exact_length_of(problem, *next) >= exact_length_of(problem, tour_)) return false;
  simplex_.take(pivot);
  tour_ = std::move(*next);
  search_.incumbent().offer(tour_);
  return true;
}

// The cheaper separators come first, and the first that succeeds ends the round.
bool PrimalRounds::add_primal_cuts() {
  const Stopwatch watch(lp_.statistics().seconds.separation);
  const Deadline& deadline = lp_.deadline();
  if (add_tight(find_segment_cuts(point_, tour_))) return true;
  const Support middle = towards(point_, tour_, 0.5);
  CutPoint at_middle(middle);
  if (add_tight(lp_.context().pool.violated(at_middle, tolerance::factored_violation))) return true;
  if (add_tight(find_primal_blossoms(point_, tour_, deadline))) return true;
  const TourModel& model = search_.model();
  constexpr std::array families = {Family::tightened, Family::combs};
  if (add_tight(separate(families, middle, model, lp_, seed_ = scramble(seed_)))) return true;
  const bool obeys_subtours = find_subtours(point_).empty();
  if (obeys_subtours && add_tight(separate(families, point_, model, lp_, seed_))) return true;
  if (!model.pricer().has_survivors()) return false;
  const Support& within = obeys_subtours ? point_ : middle;
  constexpr std::array parity_families = {Family::domino_parity, Family::zero_half};
  return add_tight(find_primal_domino_parity(within, tour_, deadline)) ||
         add_tight(separate(parity_families, within, model, lp_, seed_));
}

// A whole point that is no tour may violate no tight cut. The cuts of its cycles shorten the pivot,
// which then ends at a fractional point.
bool PrimalRounds::add_component_cuts() {
  if (std::ranges::any_of(point_.values, [](double value) { return value < 1.0; })) return false;
  std::vector<Cut> cuts = find_subtours(point_);
  for (Cut& cut : cuts) cut.source = CutSource::components;
  return lp_.add_cuts(rows_for(std::move(cuts))) > 0;
}

// These come from the basis of the point, so it makes the pivot and then returns to the tour.
bool PrimalRounds::add_gomory_cuts(const Pivot& pivot) {
  if (!search_.model().pricer().has_survivors()) return false;
  const Stopwatch watch(lp_.statistics().seconds.separation);
  const general::Lp at_tour = lp_.lp();
  simplex_.take(pivot);
  std::vector<Cut> cuts = find_gomory_cuts(lp_, gomory_rows);
  lp_.lp() = at_tour;
  return add_tight(std::move(cuts));
}

bool PrimalRounds::add_tight(std::vector<Cut> cuts) { return add_tight(rows_for(std::move(cuts))); }

// Adds the best of those that the point violates and that are tight at the tour.
bool PrimalRounds::add_tight(std::vector<search::RowRef> cuts) {
  if (cuts.empty()) return false;
  const Support tour = support_of_tour(tour_);
  CutExpander at_tour(tour.graph);
  std::erase_if(cuts, [&](const search::RowRef& row) {
    return at_tour.violation(cut_of(*row), tour.values) != 0.0;
  });
  CutPoint at_point(point_);
  cuts = search::ranked_by_merit(std::move(cuts), at_point);
  cuts.resize(std::min(cuts.size(), cuts_per_round));
  return lp_.add_cuts(std::move(cuts)) > 0;
}

}  // namespace subtour
