#include "solver/freight/merchant/path_pricing.h"

#include <algorithm>
#include <optional>

namespace subtour::freight {

PathPricing::PathPricing(const RouteModel& model, const search::NodeLp& lp,
                         const search::Duals& duals)
    : model_(model), arcs_(model.arcs()), charges_(arcs_.count(), infinity) {
  for (const search::ColumnId id : lp.lp().column_ids()) {
    if (!lp.is_generated(id) && lp.column(id).upper > 0)
      charges_[static_cast<ArcId>(lp.key(id))] = 0.0;
  }
  for (std::int32_t at = 0; at < count_of(model.base_rows()); ++at)
    note(*model.base_rows()[at], duals[RowId{at}]);
  for (const search::NodeLp::Row& row : lp.rows()) note(*row.row, duals[row.id]);
}

// A row with flow has only an upper bound, so no charge is negative.
void PathPricing::note(const search::Row& row, double multiplier) {
  const RouteSum& sum = RouteRow::sum_of(row);
  if (!sum.has_flow || multiplier == 0.0) return;
  if (sum.good == any_arc) {
    charges_[sum.arc] -= multiplier;
  } else {
    own_charges_.insert({sum.good, {sum.arc, -multiplier}});
  }
}

auto PathPricing::cheapest(ArcId good, double limit) -> Path {
  double for_all_paths = 0.0;
  const auto charge = [&](double sign) {
    for (auto [own, end] = own_charges_.equal_range(good); own != end; ++own) {
      const auto [arc, amount] = own->second;
      (arc == any_arc ? for_all_paths : charges_[arc]) += sign * amount;
    }
  };
  charge(1.0);
  const auto [from, to] = arcs_.ends(good);
  Path path = search(from, to, for_all_paths, limit);
  charge(-1.0);
  return path;
}

auto PathPricing::search(CityId from, CityId to, double charge, double limit) const -> Path {
  const Network& network = model_.merchant().network;
  const CityId depot = model_.merchant().depot;
  const std::int64_t time =
      network.max_time - network.quickest(depot, from) - network.quickest(to, depot);
  // Of equal charges the quickest wins, as routes are most likely to hold it.
  using Label = std::pair<double, std::int64_t>;
  IdVector<CityId, Label> labels(network.size(), {limit, 0});
  IdVector<CityId, CityId> previous(network.size());
  IdVector<CityId, std::uint8_t> is_done(network.size(), 0);
  if (charge >= limit) return {};
  labels[from] = {charge, 0};
  for (CityId here = from; here != to;) {
    is_done[here] = 1;
    const std::int64_t left = time - network.quickest(from, here);
    std::optional<CityId> nearest;
    for (const CityId next : network.cities()) {
      if (is_done[next] != 0 || (next == depot && next != to)) continue;
      const std::int64_t step = network.times(here, next);
      const Label label(labels[here].first + charges_[arcs_(here, next)],
                        labels[here].second + step);
      if (step + network.quickest(next, to) <= left && label < labels[next]) {
        labels[next] = label;
        previous[next] = here;
      }
      if (labels[next].first < limit && (!nearest || labels[next] < labels[*nearest]))
        nearest = next;
    }
    if (!nearest) return {};
    here = *nearest;
  }
  Route cities = {to};
  while (cities.back() != from) cities.push_back(previous[cities.back()]);
  std::ranges::reverse(cities);
  return {cities, labels[to].first};
}

}  // namespace subtour::freight
