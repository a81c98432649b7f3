#include "solver/freight/merchant/tabu_search.h"

#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "core/random_stream.h"

namespace subtour::freight {
namespace {

constexpr std::int32_t longest_tenure = 10;
constexpr std::int32_t longest_short_route = 12;  // Beyond, only the cheapest place is tried.
constexpr double overtime_growth = 1.5;
constexpr double charge_for_steady_use = 0.5;  // Of the mean cost of the route's roads.
constexpr double largest_charge = 0x1p55;

class TabuSearch {
 public:
  TabuSearch(const Merchant& merchant, const TabuOptions& options, const Deadline& deadline,
             BestRoute& best)
      : merchant_(merchant),
        network_(merchant.network),
        options_(options),
        deadline_(deadline),
        best_(best),
        random_(options.seed),
        tabu_until_(network_.size(), 0) {}

  void run(const Route& start) {
    route_ = start;
    if (merchant_.allows(route_)) note(route_, merchant_.profit_of(route_, loader_));
    for (step_ = 1; step_ - last_gain_ <= 2 * options_.patience + 1; ++step_) {
      move_.reset();
      try_all_moves();
      if (!move_) return;
      apply(*move_);
    }
  }

 private:
  struct Move {
    Route route;
    CityId city;
    std::int64_t score;
  };

  void try_all_moves() {
    const std::int32_t last = count_of(route_) - 1;
    for (std::int32_t at = 1; at < last; ++at) {
      deadline_.check();
      Route without = route_;
      without.erase(without.begin() + at);
      if (last > 2) try_route(without, route_[at]);
      try_places(without, route_[at]);
      for (std::int32_t end = at + 2; end < last; ++end) {
        trial_ = route_;
        std::reverse(trial_.begin() + at, trial_.begin() + end + 1);
        try_route(trial_, route_[at]);
      }
    }
    for (const CityId city : network_.cities()) {
      if (std::ranges::find(route_, city) != route_.end()) continue;
      deadline_.check();
      try_places(route_, city);
      for (std::int32_t at = 1; at < last && last <= longest_short_route; ++at) {
        trial_ = route_;
        trial_[at] = city;
        try_route(trial_, tabu_until_[city] > step_ ? city : route_[at]);
      }
    }
  }

  void try_places(const Route& route, CityId city) {
    const auto try_before = [&](std::int32_t at) {
      trial_ = route;
      trial_.insert(trial_.begin() + at, city);
      if (trial_ != route_) try_route(trial_, city);
    };
    const Lengths& costs = merchant_.market.costs;
    std::optional<std::pair<std::int64_t, std::int32_t>> cheapest;
    for (std::int32_t at = 1; at < count_of(route); ++at) {
      const CityId before = route[at - 1];
      if (!network_.has_road(before, city) || !network_.has_road(city, route[at])) continue;
      const std::pair detour(
          costs(before, city) + costs(city, route[at]) - costs(before, route[at]), at);
      if (count_of(route) <= longest_short_route) {
        try_before(at);
      } else if (!cheapest || detour < *cheapest) {
        cheapest = detour;
      }
    }
    if (cheapest) try_before(cheapest->second);
  }

  // A tabu move is still taken if it gives the best route so far.
  void try_route(const Route& route, CityId city) {
    const std::int64_t overtime = length_of(route, network_.times) - network_.max_time;
    if (overtime > (options_.allows_overtime ? network_.max_time : 0)) return;
    const bool is_tabu = tabu_until_[city] > step_;
    if (is_tabu && overtime > 0) return;
    const std::int64_t charge = charge_for(route, overtime);
    const std::int64_t to_be_chosen = move_ ? move_->score + charge : no_profit;
    std::int64_t floor = overtime > 0 ? to_be_chosen : std::min(to_be_chosen, record_);
    if (is_tabu) floor = record_;
    const std::int64_t profit = merchant_.profit_of(route, loader_, floor);
    if (profit <= floor) return;
    if (profit > record_ && merchant_.allows(route)) note(route, profit);
    if (profit > to_be_chosen) move_ = {route, city, profit - charge};
  }

  [[nodiscard]] std::int64_t charge_for(const Route& route, std::int64_t overtime) const {
    double charge = overtime > 0 ? overtime_price_ * overtime / network_.max_time : 0.0;
    if (options_.allows_overtime && step_ - last_gain_ > options_.patience) {
      for (std::size_t at = 1; at < route.size(); ++at) {
        if (const auto use = uses_.find({route[at - 1], route[at]}); use != uses_.end())
          charge += charge_for_steady_use * use->second / step_ / count_of(route);
      }
    }
    return static_cast<std::int64_t>(std::min(charge * worth_, largest_charge));
  }

  void note(const Route& route, std::int64_t profit) {
    record_ = profit;
    last_gain_ = step_;
    best_.offer(route, profit);
  }

  void apply(const Move& move) {
    route_ = move.route;
    const std::int32_t tenure = std::min(longest_tenure, network_.size() / 2);
    tabu_until_[move.city] = step_ + 2 + random_.below(tenure);
    if (!options_.allows_overtime) return;
    for (std::size_t at = 1; at < route_.size(); ++at) ++uses_[{route_[at - 1], route_[at]}];
    const bool is_late = length_of(route_, network_.times) > network_.max_time;
    overtime_price_ = std::clamp(
        is_late ? overtime_price_ * overtime_growth : overtime_price_ / overtime_growth, 0.1, 1e6);
    worth_ = 1.0 + std::abs(length_of(route_, merchant_.market.costs)) + std::abs(record_ / 2);
    if (record_ == no_profit) worth_ = 1.0 + std::abs(move.score);
  }

  const Merchant& merchant_;
  const Network& network_;
  const TabuOptions& options_;
  const Deadline& deadline_;
  BestRoute& best_;
  RandomStream random_;
  Loader loader_;

  Route route_;
  Route trial_;
  std::optional<Move> move_;  // The best of this step so far.
  std::int32_t step_ = 0;
  std::int32_t last_gain_ = 0;
  std::int64_t record_ = no_profit;
  IdVector<CityId, std::int32_t> tabu_until_;
  std::map<std::pair<CityId, CityId>, std::int32_t> uses_;
  double worth_ = largest_charge;  // Roughly that of a whole trip. Charges are shares of it.
  double overtime_price_ = 1.0;
};

}  // namespace

void tabu_search(const Merchant& merchant, const Route& start, const TabuOptions& options,
                 const Deadline& deadline, BestRoute& best) {
  TabuSearch(merchant, options, deadline, best).run(start);
}

}  // namespace subtour::freight
