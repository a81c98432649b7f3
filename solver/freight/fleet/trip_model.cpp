#include "solver/freight/fleet/trip_model.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "core/buckets.h"
#include "core/parallel.h"
#include "core/random_stream.h"
#include "core/tolerances.h"
#include "solver/freight/merchant/prover.h"
#include "solver/freight/merchant/route_search.h"
#include "solver/freight/merchant/tabu_search.h"

namespace subtour::freight {
namespace {

constexpr std::int32_t starts_per_wave = 32;
constexpr std::int32_t starts_per_task = 4;
constexpr std::int32_t rows_per_new_trip = 6;
constexpr std::int32_t most_cities_without_heuristic = 7;
constexpr std::int32_t most_trips_per_depot = 10;
constexpr std::int64_t tolerances_of_lp = 64;  // A merchant's LP need not be more precise.

class TripExpander final : public search::Expander {
 public:
  TripExpander(const Fleet& fleet, std::vector<const Trip*> trips)
      : fleet_(fleet), trips_(std::move(trips)), loads_(fleet.goods.size(), [&](const auto& put) {
          for (std::int32_t at = 0; at < count_of(trips_); ++at) {
            for (const auto& [from, to, units] : trips_[at]->loads)
              put(index_of(fleet.good_between(from, to)), Item{search::ColumnId{at}, 1.0 * units});
          }
        }) {}

  SparseVector<search::ColumnId> coefficients(const search::Row& row) override {
    const Total& total = TotalRow::total_of(row);
    if (total.good != no_good && total.route.empty()) {
      const std::span<const Item> loads = loads_[index_of(total.good)];
      return {loads.begin(), loads.end()};
    }
    SparseVector<search::ColumnId> entries;
    for (std::int32_t at = 0; at < count_of(trips_); ++at) {
      if (const std::int64_t value = total.of(*trips_[at], fleet_); value != 0)
        entries.push_back({search::ColumnId{at}, 1.0 * value});
    }
    return entries;
  }

 private:
  using Item = Entry<search::ColumnId>;

  const Fleet& fleet_;
  std::vector<const Trip*> trips_;
  Buckets<Item> loads_;  // By good.
};

class TripPoint final : public search::Point {
 public:
  TripPoint(const Fleet& fleet, TripShares shares) : fleet_(fleet), shares_(std::move(shares)) {}

  std::vector<search::RowRef> violated_constraints() override { return {}; }
  double violation(const search::Row& row) override {
    double lack = row.bounds().lower;
    for (const auto& [trip, trucks] : shares_)
      lack -= trucks * TotalRow::total_of(row).of(*trip, fleet_);
    return lack;
  }
  double merit(const search::Row& row) override {
    const double lack = violation(row);
    return lack > tolerance::factored_violation ? lack : 0.0;
  }

 private:
  const Fleet& fleet_;
  TripShares shares_;
};

}  // namespace

TripModel::TripModel(const Fleet& fleet, const Settings& settings)
    : fleet_(fleet), settings_(settings) {
  for (const GoodId id : fleet.goods.ids())
    base_rows_.push_back(TotalRow::make({.good = id}, {1.0 * fleet.amounts[id], infinity}));
  for (const CityId depot : fleet.depots)
    base_rows_.push_back(TotalRow::make({.depot = depot}, {-infinity, 1.0 * fleet.trucks[depot]}));
}

search::Column TripModel::column_for(Trip trip) const {
  std::ranges::sort(trip.loads);
  const auto beyond = static_cast<std::int32_t>(fleet_.trucks[trip.route[0]] + 1);
  return {trips_.key_of(std::move(trip)), 0, beyond};
}

TripShares TripModel::shares_of(const search::NodeLp& lp) const {
  TripShares shares;
  for (const search::ColumnId id : lp.lp().column_ids()) {
    if (lp.value(id) > tolerance::factored_feasibility)
      shares.push_back({&trip(lp.key(id)), lp.value(id)});
  }
  return shares;
}

std::unique_ptr<search::Expander> TripModel::expander(
    std::span<const search::ColumnKey> columns) const {
  std::vector<const Trip*> trips;
  trips.reserve(columns.size());
  for (const search::ColumnKey key : columns) trips.push_back(&trip(key));
  return std::make_unique<TripExpander>(fleet_, std::move(trips));
}

std::unique_ptr<search::Point> TripModel::point(const search::NodeLp& lp) const {
  return std::make_unique<TripPoint>(fleet_, shares_of(lp));
}

// A tariff adds up multipliers, each at most once.
double TripModel::largest_dual_sum(const search::NodeLp& lp,
                                   const IdVector<RowId, double>& multipliers) const {
  double sum = 0.0;
  for (const RowId row : lp.lp().row_ids()) sum += std::abs(multipliers[row]);
  return sum;
}

// Short searches from the routes of the basis and from the depots, until enough have gained.
std::vector<Trip> TripModel::improve_routes(const search::NodeLp& lp, const Tariff& tariff) const {
  std::set<Route> distinct;
  for (const CityId depot : fleet_.depots) distinct.insert({depot, depot});
  for (const search::ColumnId id : lp.lp().column_ids()) {
    if (lp.lp().is_basic(general::Lp::var(id))) distinct.insert(trip(lp.key(id)).route);
  }
  std::vector<Route> starts(distinct.begin(), distinct.end());
  const std::uint64_t seed = scramble(settings_.seed) + pricings_++;
  RandomStream(seed).shuffle(starts);
  std::vector<Trip> trips;
  for (auto& [special, profit] : tariff.specials()) {
    if (profit > tariff.floor(special.route[0])) trips.push_back(std::move(special));
  }
  for (std::span<const Route> rest = starts;
       !rest.empty() && count_of(trips) <= count_of(base_rows_) / rows_per_new_trip;) {
    const std::span<const Route> wave = rest.first(std::min(count_of(rest), starts_per_wave));
    rest = rest.subspan(wave.size());
    const auto search_from = [&](const Chunk& chunk, std::vector<Trip>& found) {
      for (const Route& start : wave.subspan(chunk.first, chunk.last - chunk.first)) {
        const Merchant merchant = tariff.merchant(start[0]);
        BestRoute best(tariff.floor(start[0]));
        tabu_search(merchant, start, {.patience = 0, .allows_overtime = false, .seed = seed},
                    lp.deadline(), best);
        if (const std::vector<Route> routes = best.routes(); !routes.empty())
          found.push_back(merchant.loaded(routes.back()));
      }
    };
    for (Trip& found : gather_chunks<Trip>(count_of(wave), starts_per_task, search_from))
      trips.push_back(std::move(found));
  }
  return trips;
}

std::vector<Trip> TripModel::search_exactly(const search::NodeLp& lp, const Tariff& tariff,
                                            SafeBound& bound) const {
  IdVector<CityId, std::int64_t> profits(fleet_.network.size());
  const auto search_depot = [&](const Chunk& chunk, std::vector<Trip>& found) {
    const CityId depot = fleet_.depots[chunk.task];
    const bool is_bounding = mode_ == PricingMode::bounding;
    if (is_bounding && done_[chunk.task]) {
      profits[depot] = *done_[chunk.task];
      return;
    }
    const Merchant merchant = tariff.merchant(depot);
    BestRoute best(tariff.floor(depot), [&](std::int64_t profit, std::int64_t most) {
      return most - profit <= tolerances_of_lp * tariff.tolerance();
    });
    best.limit_to(bound_by_rates(merchant));
    search::Statistics ignored;
    prove_route(merchant, settings_, lp.deadline(), best, ignored);
    profits[depot] = best.bound();
    if (is_bounding) done_[chunk.task] = best.bound();
    const std::vector<Route> routes = best.routes();
    for (const Route& route :
         std::span(routes).last(std::min(count_of(routes), most_trips_per_depot)))
      found.push_back(merchant.loaded(route));
  };
  std::vector<Trip> trips = gather_chunks<Trip>(count_of(fleet_.depots), 1, search_depot);
  for (auto& [special, profit] : tariff.specials()) {
    const CityId depot = special.route[0];
    profits[depot] = std::max(profits[depot], profit);
    if (profit > tariff.floor(depot)) trips.push_back(std::move(special));
  }
  for (const CityId depot : fleet_.depots) {
    bound.add_columns(std::min(tariff.least_reduced_cost(depot, profits[depot]), 0.0),
                      static_cast<std::int32_t>(fleet_.trucks[depot]));
  }
  return trips;
}

search::Pricing TripModel::price(const search::NodeLp& lp, const search::Duals& duals,
                                 SafeBound& bound) const {
  const Tariff tariff(fleet_, lp, duals);
  search::Pricing pricing;
  const auto want = [&](std::vector<Trip> trips) {
    for (Trip& found : trips) {
      const search::Column column = column_for(std::move(found));
      if (!lp.find(column.key) &&
          std::ranges::count(pricing.wanted, column.key, &search::Column::key) == 0)
        pricing.wanted.push_back(column);
    }
  };
  const bool is_small = fleet_.network.size() <= most_cities_without_heuristic;
  if (mode_ == PricingMode::heuristic ||
      (mode_ == PricingMode::exact && settings_.uses_heuristics && !is_small))
    want(improve_routes(lp, tariff));
  if (mode_ == PricingMode::heuristic || !pricing.wanted.empty()) {
    bound.add_column(0.0, 1.0, {0.0, infinity});  // Some unknown trip might gain without end.
  } else {
    want(search_exactly(lp, tariff, bound));
  }
  return pricing;
}

}  // namespace subtour::freight
