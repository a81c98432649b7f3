#include "solver/freight/merchant/route_point.h"

#include <algorithm>
#include <cmath>

#include "solver/freight/merchant/route_cuts.h"

namespace subtour::freight {

void RoutePoint::add_flow(std::span<const CityId> path, double flow) {
  const Arcs arcs = model_.arcs();
  const ArcId good = arcs(path.front(), path.back());
  flows_[{good, any_arc}] += flow;
  for (std::size_t at = 1; at < path.size(); ++at) {
    for (const ArcId whose : {good, any_arc}) flows_[{whose, arcs(path[at - 1], path[at])}] += flow;
  }
}

search::RowRef RoutePoint::flow_row(ArcId good, ArcId arc) const {
  const Merchant& merchant = model_.merchant();
  std::int64_t most = merchant.network.capacity;
  if (good != any_arc) {
    const auto [from, to] = model_.arcs().ends(good);
    if (arc == any_arc) return amount_row(merchant, good, to);
    most = merchant.market.offers(from, to).amount;
    if (most == merchant.network.capacity) good = any_arc;
  }
  return RouteRow::make({{{arc, static_cast<std::int32_t>(-most)}}, true, good, arc},
                        {-infinity, 0.0});
}

std::vector<search::RowRef> RoutePoint::violated_constraints() {
  std::vector<search::RowRef> rows;
  const auto try_row = [&](search::RowRef row) {
    if (merit(*row) > 0.0) rows.push_back(std::move(row));
  };
  for (const auto& [which, flow] : flows_) try_row(flow_row(which.first, which.second));
  const Arcs arcs = model_.arcs();
  for (const mis::Inequality& cut : find_subtours(arcs, values_, model_.merchant().depot))
    try_row(RouteRow::make(cut, CutKind::subtour));
  if (const Route route = model_.follow(values_);
      route.size() > 2 && !model_.merchant().allows(route)) {
    mis::Inequality cut{.limit = count_of(route) - 2};
    for (std::size_t at = 1; at < route.size(); ++at)
      cut.terms.push_back({arcs(route[at - 1], route[at]), 1});
    std::ranges::sort(cut.terms);
    try_row(RouteRow::make(cut, CutKind::other));
  }
  return rows;
}

double RoutePoint::violation(const search::Row& row) {
  const RouteSum& sum = RouteRow::sum_of(row);
  double value = 0.0;
  if (sum.has_flow) {
    if (const auto flow = flows_.find({sum.good, sum.arc}); flow != flows_.end())
      value = flow->second;
  }
  for (const auto& [arc, coefficient] : sum.terms) value += coefficient * values_[arc];
  return value - row.bounds().upper;
}

// The distance from the point, within the support of the arcs.
double RoutePoint::merit(const search::Row& row) {
  const double excess = violation(row);
  if (excess <= tolerance::factored_violation) return 0.0;
  double square = 1.0;
  for (const auto& [arc, coefficient] : RouteRow::sum_of(row).terms)
    square += values_[arc] > 0.0 ? 1.0 * std::abs(coefficient) : 0.0;
  return excess / std::sqrt(square);
}

}  // namespace subtour::freight
