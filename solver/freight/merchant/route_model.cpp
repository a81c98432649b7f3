#include "solver/freight/merchant/route_model.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "core/buckets.h"
#include "solver/freight/merchant/path_pricing.h"
#include "solver/freight/merchant/route_point.h"

namespace subtour::freight {
namespace {

constexpr std::int64_t most_time_units = 4096;

class RouteExpander final : public search::Expander {
 public:
  RouteExpander(const RouteModel& model, std::span<const search::ColumnKey> keys)
      : columns_(model.arcs().count(), -1), goods_(keys.size(), any_arc) {
    const Arcs arcs = model.arcs();
    std::vector<std::pair<std::int32_t, const Route*>> paths;
    for (std::int32_t at = 0; at < count_of(keys); ++at) {
      if (model.is_generated(keys[at])) {
        const Route& path = model.path(keys[at]);
        paths.emplace_back(at, &path);
        goods_[at] = arcs(path.front(), path.back());
      } else {
        columns_[static_cast<ArcId>(keys[at])] = at;
      }
    }
    of_good_.fill(arcs.count(), [&](const auto& put) {
      for (const auto& [column, path] : paths) put(index_of(goods_[column]), column);
    });
    on_arc_.fill(arcs.count(), [&](const auto& put) {
      for (const auto& [column, path] : paths) {
        for (std::size_t at = 1; at < path->size(); ++at)
          put(index_of(arcs((*path)[at - 1], (*path)[at])), column);
      }
    });
  }

  SparseVector<search::ColumnId> coefficients(const search::Row& row) override {
    const RouteSum& sum = RouteRow::sum_of(row);
    SparseVector<search::ColumnId> entries;
    for (const auto& [arc, coefficient] : sum.terms) {
      if (columns_[arc] >= 0)
        entries.push_back({search::ColumnId{columns_[arc]}, 1.0 * coefficient});
    }
    if (!sum.has_flow) return entries;
    for (const std::int32_t column :
         sum.arc == any_arc ? of_good_[index_of(sum.good)] : on_arc_[index_of(sum.arc)]) {
      if (sum.good == any_arc || sum.good == goods_[column])
        entries.push_back({search::ColumnId{column}, 1.0});
    }
    return entries;
  }

 private:
  IdVector<ArcId, std::int32_t> columns_;
  std::vector<ArcId> goods_;  // By column.
  Buckets<std::int32_t> of_good_;
  Buckets<std::int32_t> on_arc_;
};

}  // namespace

search::RowRef amount_row(const Merchant& merchant, ArcId good, CityId end) {
  const Arcs arcs(merchant.network.size());
  const auto [from, to] = arcs.ends(good);
  const auto amount = static_cast<std::int32_t>(merchant.market.offers(from, to).amount);
  return RouteRow::make({{{arcs(end, end), amount}}, true, good}, {-infinity, 1.0 * amount});
}

RouteModel::RouteModel(const Merchant& merchant, const BestRoute& best)
    : merchant_(merchant), best_(best), arcs_(merchant.network.size()) {
  const Network& network = merchant.network;
  std::vector<RouteSum> degrees(2 * network.size());
  for (const CityId from : network.cities()) {
    for (const CityId to : network.cities()) {
      const auto has_time = [&](const Lengths& times) {
        return network.can_return(to, network.quickest(merchant.depot, from) + times(from, to),
                                  merchant.depot);
      };
      const auto [amount, profit] = merchant.market.offers(from, to);
      if (amount > 0 && profit > 0 && has_time(network.quickest)) goods_.push_back(arcs_(from, to));
      if (from == to ? from == merchant.depot : !has_time(network.times)) continue;
      usable_arcs_.push_back(arcs_(from, to));
      for (const std::int32_t row : {2 * index_of(from), 2 * index_of(to) + 1})
        degrees[row].terms.push_back({arcs_(from, to), 1});
    }
  }
  for (RouteSum& degree : degrees) base_rows_.push_back(RouteRow::make(std::move(degree), {1, 1}));
  add_time_row();
  for (const ArcId good : goods_)
    base_rows_.push_back(amount_row(merchant, good, arcs_.ends(good).first));
}

void RouteModel::add_time_row() {
  const Network& network = merchant_.network;
  const std::int64_t unit = network.max_time / most_time_units + 1;
  RouteSum sum;
  for (const ArcId arc : usable_arcs_) {
    const auto [from, to] = arcs_.ends(arc);
    if (const std::int64_t units = network.times(from, to) / unit; units > 0)
      sum.terms.push_back({arc, static_cast<std::int32_t>(units)});
  }
  const std::int64_t limit = network.max_time / unit;
  base_rows_.push_back(RouteRow::make(std::move(sum), {-infinity, 1.0 * limit}));
}

search::Column RouteModel::column_for(const Route& path) const {
  const std::int64_t amount = merchant_.market.offers(path.front(), path.back()).amount;
  return {paths_.key_of(path), 0, static_cast<std::int32_t>(amount + 1)};
}

ArcValues RouteModel::values_of(const search::NodeLp& lp) const {
  ArcValues values(arcs_.count(), 0.0);
  for (const search::ColumnId id : lp.lp().column_ids()) {
    if (!lp.is_generated(id)) values[static_cast<ArcId>(lp.key(id))] = lp.value(id);
  }
  return values;
}

Route RouteModel::follow(const ArcValues& values) const {
  Route route = {merchant_.depot};
  do {
    CityId best = merchant_.depot;
    for (const CityId next : arcs_.cities()) {
      if (values[arcs_(route.back(), next)] > std::max(values[arcs_(route.back(), best)], 0.0) &&
          std::ranges::find(route, next) == route.end())
        best = next;
    }
    route.push_back(best);
  } while (route.back() != merchant_.depot);
  return route;
}

double RouteModel::cost(search::ColumnKey column) const {
  if (is_generated(column)) {
    const Route& cities = path(column);
    return -1.0 * merchant_.market.offers(cities.front(), cities.back()).profit;
  }
  const auto [from, to] = arcs_.ends(static_cast<ArcId>(column));
  return from == to ? 0.0 : 1.0 * merchant_.market.costs(from, to);
}

std::unique_ptr<search::Expander> RouteModel::expander(
    std::span<const search::ColumnKey> columns) const {
  return std::make_unique<RouteExpander>(*this, columns);
}

std::unique_ptr<search::Point> RouteModel::point(const search::NodeLp& lp) const {
  auto point = std::make_unique<RoutePoint>(*this, values_of(lp));
  for (const search::ColumnId id : lp.lp().column_ids()) {
    if (lp.is_generated(id) && lp.value(id) > 0.0) point->add_flow(path(lp.key(id)), lp.value(id));
  }
  return point;
}

void RouteModel::check(std::span<const search::RowRef> cuts) const {
  const std::vector<Route> routes = best_.routes();
  if (routes.empty()) return;
  const Route& route = routes.back();
  ArcValues values(arcs_.count(), 0.0);
  for (const CityId city : arcs_.cities()) values[arcs_(city, city)] = 1.0;
  for (std::size_t at = 1; at < route.size(); ++at) {
    values[arcs_(route[at], route[at])] = 0.0;
    values[arcs_(route[at - 1], route[at])] = 1.0;
  }
  RoutePoint point(*this, std::move(values));
  for (const search::RowRef& cut : cuts) {
    if (point.violation(*cut) > 0.0) throw std::logic_error("a route violates a cut");
  }
}

double RouteModel::largest_dual_sum(const search::NodeLp& lp,
                                    const IdVector<RowId, double>& multipliers) const {
  double sum = 0.0;  // Only paths are priced, and their coefficients are 1.
  for (const RowId row : lp.lp().row_ids()) sum += std::abs(multipliers[row]);
  return sum;
}

search::Pricing RouteModel::price(const search::NodeLp& lp, const search::Duals& duals,
                                  SafeBound& bound) const {
  PathPricing paths(*this, lp, duals);
  search::Pricing pricing;
  for (const ArcId good : goods_) {
    lp.deadline().check();
    const auto [from, to] = arcs_.ends(good);
    const Offer offer = merchant_.market.offers(from, to);
    const double profit = duals.is_ray ? 0.0 : 1.0 * offer.profit;
    const auto [cities, charge] = paths.cheapest(good, profit);
    if (cities.empty()) continue;
    bound.add_columns(charge - profit, static_cast<std::int32_t>(offer.amount));
    if (profit - charge <= lp.lp().dual_tolerance()) continue;
    if (const search::Column column = column_for(cities); !lp.find(column.key))
      pricing.wanted.push_back(column);
  }
  return pricing;
}

}  // namespace subtour::freight
