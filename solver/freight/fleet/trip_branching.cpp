#include "solver/freight/fleet/trip_branching.h"

#include <cmath>

#include "solver/freight/fleet/capacity_cuts.h"
#include "solver/freight/fleet/rounding.h"

namespace subtour::freight {
namespace {

// Of a round, as a share of the gap.
constexpr double least_gain = 0.02;
constexpr std::int32_t rounds_per_pass = 5;

class Candidates {
 public:
  [[nodiscard]] bool empty() const { return list_.empty(); }
  [[nodiscard]] std::vector<search::Candidate> take() { return std::move(list_); }

  template <class Make>
  void add(double value, double size, const Make& make_total) {
    if (is_whole(value)) return;
    const double below = std::floor(value);
    list_.push_back({.branching = {.row = TotalRow::make(make_total(), {-infinity, infinity}),
                                   .sides = {Interval{-infinity, below}, {below + 1, infinity}}},
                     .value = value,
                     .size = size});
  }

 private:
  std::vector<search::Candidate> list_;
};

CityMarks marks_of(std::int32_t city_count, std::initializer_list<CityId> cities) {
  CityMarks marks(city_count, 0);
  for (const CityId city : cities) marks[index_of(city)] = 1;
  return marks;
}

void add_trips(const Fleet& fleet, const TripShares& point, Candidates& candidates) {
  IdVector<CityId, double> trips(fleet.network.size(), 0.0);
  double all = 0.0;
  for (const auto& [trip, trucks] : point) {
    trips[trip->route[0]] += trucks;
    all += trucks;
  }
  candidates.add(all, 10.0, [] { return Total{}; });
  for (const CityId depot : fleet.depots)
    candidates.add(trips[depot], 0.1, [&] { return Total{.depot = depot}; });
}

void add_roads(const Fleet& fleet, const TripShares& point, Candidates& candidates) {
  const std::int32_t size = fleet.network.size();
  const CityTable<double> roads = trucks_on_roads(point, size);
  for (const CityId u : roads.cities()) {
    double visits = 0.0;
    for (const CityId v : roads.cities()) {
      visits += roads(u, v);
      const double length = fleet.costs(u, v) / fleet.typical_cost;
      candidates.add(roads(u, v), length,
                     [&] { return Total{.from = marks_of(size, {u}), .to = marks_of(size, {v})}; });
      if (u > v || roads(u, v) == 0.0 || roads(v, u) == 0.0) continue;
      candidates.add(roads(u, v) + roads(v, u), length, [&] {
        return Total{.from = marks_of(size, {u, v}), .to = marks_of(size, {u, v})};
      });
    }
    candidates.add(visits, 5.0,
                   [&] { return Total{.from = marks_of(size, {u}), .to = CityMarks(size, 1)}; });
  }
}

}  // namespace

search::Levels TripBranching::levels() const {
  const std::int64_t cost = best_.cost();
  if (cost == no_plan) return {};
  return {.best = 1.0 * cost, .cutoff = cost - 1.0, .improving = cost - 1.0};
}

void TripBranching::look_for_solutions(const search::NodeLp& lp, search::Effort effort,
                                       std::uint64_t seed) {
  const TripShares point = model_.shares_of(lp);
  if (std::optional<Plan> plan = whole_plan(fleet_, point)) return best_.offer(std::move(*plan));
  if (effort == search::Effort::none || !settings_.uses_heuristics) return;
  const Draft draft = round_point(fleet_, point, seed, lp.deadline());
  if (draft.is_complete()) best_.offer(draft.plan());
}

search::CutPlan TripBranching::plan(bool /*is_root*/, double gap) const {
  search::CutPlan plan{.least_gain = gap * least_gain, .most_rounds = rounds_per_pass};
  if (settings_.branches_early) return plan;
  plan.stages.emplace_back(
      [this](const search::NodeLp& lp, const search::SparsePoint&, std::uint64_t seed) {
        return find_capacity_cuts(fleet_, model_.shares_of(lp), seed, lp.deadline());
      });
  return plan;
}

std::vector<search::Candidate> TripBranching::row_candidates(const search::NodeLp& lp) const {
  const TripShares point = model_.shares_of(lp);
  Candidates candidates;
  if (settings_.branches_on_roads) {
    add_trips(fleet_, point, candidates);
    add_roads(fleet_, point, candidates);
  }
  if (!candidates.empty()) return candidates.take();
  const std::vector<RouteTotals> totals = totals_by_route(fleet_, point);
  for (const RouteTotals& of : totals)
    candidates.add(of.trucks, 1.0, [&] { return Total{.route = of.route}; });
  if (!candidates.empty()) return candidates.take();
  for (const RouteTotals& of : totals) {
    for (const std::pair<GoodId, double>& load : of.loads)
      candidates.add(load.second, 1.0,
                     [&] { return Total{.route = of.route, .good = load.first}; });
  }
  return candidates.take();
}

}  // namespace subtour::freight
