#include "solver/freight/fleet/tariff.h"

#include <algorithm>
#include <cmath>

namespace subtour::freight {
namespace {

constexpr int bits_of_largest_sum = 48;
constexpr std::int64_t least_tolerance = 1024;

}  // namespace

Tariff::Tariff(const Fleet& fleet, const search::NodeLp& lp, const search::Duals& duals)
    : fleet_(fleet),
      amounts_(fleet.amounts),
      prices_(fleet.goods.size(), 0.0),
      rebates_(fleet.network.size(), 0.0),
      bonuses_(fleet.network.size(), 0.0),
      market_{Lengths(fleet.network.size()), CityTable<Offer>(fleet.network.size())} {
  for (std::int64_t& amount : amounts_) amount = std::min(amount, fleet.network.capacity);
  const std::span<const search::RowRef> base_rows = lp.context().model.base_rows();
  for (std::int32_t at = 0; at < count_of(base_rows); ++at)
    note(TotalRow::total_of(*base_rows[at]), duals[RowId{at}]);
  for (const search::NodeLp::Row& row : lp.rows())
    note(TotalRow::total_of(*row.row), duals[row.id]);

  choose_scale(duals.is_ray);
  for (const GoodId id : fleet.goods.ids())
    market_.offers(fleet.goods[id].from, fleet.goods[id].to) = {amounts_[id], scaled(prices_[id])};
  for (const CityId from : rebates_.cities()) {
    for (const CityId to : rebates_.cities()) {
      if (!fleet.network.has_road(from, to)) continue;
      const double cost = duals.is_ray ? 0.0 : 1.0 * fleet.costs(from, to);
      market_.costs(from, to) = -scaled(difference_up(rebates_(from, to), cost));
    }
  }
}

void Tariff::note(const Total& total, double multiplier) {
  if (multiplier == 0.0) return;
  if (!total.route.empty()) {
    special_rows_.emplace_back(&total, multiplier);
    if (std::ranges::count(special_routes_, total.route) == 0)
      special_routes_.push_back(total.route);
  } else if (total.good != no_good) {
    prices_[total.good] += multiplier;
  } else if (total.from.empty()) {
    for (const CityId depot : fleet_.depots)
      bonuses_[depot] += total.depot.value_or(depot) == depot ? multiplier : 0.0;
  } else {
    for (const CityId from : rebates_.cities()) {
      for (const CityId to : rebates_.cities())
        rebates_(from, to) += total.counts_road(from, to) ? multiplier : 0.0;
    }
  }
}

void Tariff::choose_scale(bool is_ray) {
  const std::int64_t capacity = fleet_.network.capacity;
  double sum = 0.0;
  std::int64_t roundings = 0;  // Each is of less than 1.
  for (const GoodId id : prices_.ids()) {
    sum += std::abs(prices_[id]) * capacity;
    roundings += amounts_[id];
  }
  for (const auto& [total, multiplier] : special_rows_) sum += std::abs(multiplier) * capacity;
  for (const CityId from : rebates_.cities()) {
    double largest = 0.0;
    for (const CityId to : rebates_.cities())
      largest =
          std::max(largest, std::abs(rebates_(from, to)) + (is_ray ? 0 : fleet_.costs(from, to)));
    sum += largest + std::abs(bonuses_[from]);
  }
  scale_ = std::ldexp(1.0, bits_of_largest_sum - std::ilogb(std::max(sum, 0x1p-100)));
  tolerance_ = least_tolerance + std::min(roundings, capacity * rebates_.size()) + rebates_.size();
}

std::int64_t Tariff::scaled(double profit) const {
  return static_cast<std::int64_t>(std::ceil(profit * scale_));
}

std::int64_t Tariff::floor(CityId depot) const { return tolerance_ - scaled(bonuses_[depot]); }

double Tariff::least_reduced_cost(CityId depot, std::int64_t profit) const {
  return difference_down(-profit / scale_, bonuses_[depot]);
}

auto Tariff::specials() const -> std::vector<Special> {
  std::vector<Special> specials;
  for (const Route& route : special_routes_) {
    Market market = market_;
    std::int64_t bonus = 0;
    for (const auto& [total, multiplier] : special_rows_) {
      if (total->route != route) continue;
      if (total->good == no_good) {
        bonus += scaled(multiplier);
      } else {
        const Good& good = fleet_.goods[total->good];
        market.offers(good.from, good.to).profit += scaled(multiplier);
      }
    }
    const Merchant own{fleet_.network, market, route[0]};
    Loader loader;
    specials.push_back({own.loaded(route), own.profit_of(route, loader) + bonus});
  }
  return specials;
}

}  // namespace subtour::freight
