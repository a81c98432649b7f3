#include "solver/freight/merchant/route_search.h"

#include <array>
#include <utility>

#include "core/parallel.h"

namespace subtour::freight {
namespace {

constexpr std::int32_t time_steps = 64;
// At the full rates an empty tail loses nothing, and at none a load passes to the tail for free.
constexpr std::int64_t thinning_in_search = 2;
constexpr std::int32_t visits_per_check = 1024;

struct Rates {
  Rates(const Merchant& merchant, std::int64_t thinning) : roads(merchant.network.size()) {
    for (const CityId from : roads.cities()) {
      for (const CityId to : roads.cities()) {
        roads(from, to) = std::max<std::int64_t>(merchant.market.costs(from, to), 0) /
                          (thinning * merchant.network.capacity);
      }
    }
    ways = merchant.network.shortest_ways(roads);
  }

  Lengths roads;
  Lengths ways;
};

// Calls visit(tail, time), with the tail from the depot backwards, until it returns false.
template <class Visit>
bool extend_tail(const Merchant& merchant, Route& tail, std::int64_t time, const Visit& visit) {
  const Network& network = merchant.network;
  for (const CityId city : network.cities()) {
    const std::int64_t longer = time + network.times(city, tail.back());
    if (longer > network.max_time / 2 ||
        longer + network.quickest(merchant.depot, city) > network.max_time ||
        std::ranges::find(tail, city) != tail.end())
      continue;
    tail.push_back(city);
    if (!visit(tail, longer) || !extend_tail(merchant, tail, longer, visit)) return false;
    tail.pop_back();
  }
  return true;
}

// The best value of a tail from each city, within each time.
class Tails {
 public:
  Tails(const Merchant& merchant, const Rates& rates, const Deadline& deadline)
      : merchant_(merchant),
        rates_(rates),
        horizon_(merchant.network.max_time / 2),
        step_(horizon_ / time_steps + 1),
        values_(merchant.network.size()) {
    for (auto& values : values_) values.fill(no_profit);
    Route tail = {merchant.depot};
    std::int64_t visits = 0;
    extend_tail(merchant, tail, 0, [&](const Route& backwards, std::int64_t time) {
      if (++visits % visits_per_check == 0) deadline.check();
      note(backwards, time);
      return true;
    });
  }

  [[nodiscard]] bool knows(std::int64_t time) const { return time <= horizon_; }
  [[nodiscard]] std::int64_t value(CityId city, std::int64_t time) const {
    return values_[city][time / step_];
  }

 private:
  void note(const Route& backwards, std::int64_t time) {
    const std::int64_t capacity = merchant_.network.capacity;
    const std::int32_t last = count_of(backwards) - 1;
    std::int64_t sales = 0;  // Of all the room, less the costs.
    loader_.clear();
    for (std::int32_t pickup = last; pickup > 0; --pickup) {
      const CityId from = backwards[pickup];
      sales += capacity * rates_.roads(from, backwards[pickup - 1]) -
               merchant_.market.costs(from, backwards[pickup - 1]);
      std::int64_t rate = 0;
      for (std::int32_t drop = pickup - 1; drop >= 0; --drop) {
        rate += rates_.roads(backwards[drop + 1], backwards[drop]);
        const auto [amount, profit] = merchant_.market.offers(from, backwards[drop]);
        loader_.add(last - pickup, last - drop, {amount, profit - rate});
      }
    }
    auto& values = values_[backwards.back()];
    auto* place = values.begin() + time / step_;
    const std::int64_t value = sales + loader_.solve(last, capacity, *place - sales);
    for (; place != values.end() && *place < value; ++place) *place = value;
  }

  const Merchant& merchant_;
  const Rates& rates_;
  std::int64_t horizon_;
  std::int64_t step_;
  IdVector<CityId, std::array<std::int64_t, time_steps>> values_;
  Loader loader_;
};

class Heads {
 public:
  Heads(const Merchant& merchant, const Rates& rates, const Tails& tails, const Deadline& deadline,
        BestRoute& best)
      : merchant_(merchant),
        network_(merchant.network),
        market_(merchant.market),
        rates_(rates),
        tails_(tails),
        deadline_(deadline),
        best_(best),
        head_{merchant.depot},
        is_visited_(network_.size(), 0),
        levels_(network_.size() + 1) {}

  // Searches the routes that go on to `city`, with so much time left before.
  void go_to(CityId city, std::int64_t left, std::int64_t cost) {
    if (++visits_ % visits_per_check == 0) deadline_.check();
    left -= network_.times(head_.back(), city);
    cost += market_.costs(head_.back(), city);
    head_.push_back(city);
    is_visited_[city] = 1;
    branch(left, cost);
    is_visited_[city] = 0;
    head_.pop_back();
  }

 private:
  // A good that could be aboard when the head is left, at its profit less the tolls so far.
  struct Prospect {
    CityId to;
    Offer offer;
  };
  struct Level {
    std::vector<CityId> ahead;  // Where the route can still go, with the depot.
    std::vector<Prospect> prospects;
  };

  void branch(std::int64_t left, std::int64_t cost) {
    const CityId here = head_.back();
    Level& level = levels_[head_.size()];
    level.ahead.clear();
    bool needs_tolls = false;
    for (const CityId city : network_.cities()) {
      if (is_visited_[city] != 0 || !reaches(here, city, left)) continue;
      level.ahead.push_back(city);
      needs_tolls = needs_tolls || tails_.knows(left - network_.times(here, city));
    }
    std::int64_t behind = 0;
    if (needs_tolls) {
      const std::int64_t floor =
          tails_.knows(left) ? best_.profit() + cost - tails_.value(here, left) : no_profit;
      if (load_head(level, floor) <= floor) return;
      behind = apply_tolls(level) - cost;
    }
    for (const CityId next : level.ahead) {
      const std::int64_t rest = left - network_.times(here, next);
      if (rest < network_.quickest(next, merchant_.depot)) continue;
      if (tails_.knows(rest) && behind + bound_ahead(level, next, rest) <= best_.profit()) continue;
      if (next == merchant_.depot) {
        go_home();
      } else {
        go_to(next, left, cost);
      }
    }
  }

  [[nodiscard]] bool reaches(CityId from, CityId to, std::int64_t left) const {
    return network_.quickest(from, to) + network_.quickest(to, merchant_.depot) <= left;
  }

  // The depot is no origin of a load for itself, as the diagonal has no offer.
  std::int64_t load_head(const Level& level, std::int64_t floor) {
    const std::int32_t last = count_of(head_) - 1;
    loader_.clear();
    for (std::int32_t pickup = 0; pickup < last; ++pickup) {
      for (std::int32_t drop = pickup + 1; drop <= last; ++drop)
        loader_.add(pickup, drop, market_.offers(head_[pickup], head_[drop]));
      for (const CityId to : level.ahead) {
        const auto [amount, profit] = market_.offers(head_[pickup], to);
        loader_.add(pickup, last, {amount, profit - rates_.ways(head_[last], to)});
      }
    }
    return loader_.solve(last, network_.capacity, floor);
  }

  // Lists the prospects, and returns what the tolls allow for all other loads of the head.
  std::int64_t apply_tolls(Level& level) const {
    const std::int32_t last = count_of(head_) - 1;
    std::int64_t value = network_.capacity * loader_.toll(last);
    level.prospects.clear();
    for (std::int32_t pickup = 0; pickup <= last; ++pickup) {
      const auto after_tolls = [&](CityId to, std::int32_t drop) {
        const auto [amount, profit] = market_.offers(head_[pickup], to);
        return Offer{amount, profit - loader_.toll(drop) + loader_.toll(pickup)};
      };
      for (std::int32_t drop = pickup + 1; drop <= last; ++drop) {
        const auto [amount, profit] = after_tolls(head_[drop], drop);
        value += amount * std::max<std::int64_t>(profit, 0);
      }
      for (const CityId to : level.ahead) {
        const Offer offer = after_tolls(to, last);
        if (offer.profit > rates_.ways(head_[last], to)) level.prospects.push_back({to, offer});
      }
    }
    return value;
  }

  // The next road has its rate as its toll, which is why the other goods are no prospects.
  [[nodiscard]] std::int64_t bound_ahead(const Level& level, CityId next, std::int64_t rest) const {
    const CityId here = head_.back();
    const std::int64_t rate = rates_.roads(here, next);
    std::int64_t value = network_.capacity * rate - market_.costs(here, next);
    for (const auto& [to, offer] : level.prospects) {
      const std::int64_t margin = offer.profit - rate - rates_.ways(next, to);
      if (margin > 0 && reaches(next, to, rest)) value += offer.amount * margin;
    }
    return next == merchant_.depot ? value : value + tails_.value(next, rest);
  }

  void go_home() {
    head_.push_back(merchant_.depot);
    const std::int64_t floor = best_.profit();
    const std::int64_t profit = merchant_.profit_of(head_, loader_, floor);
    if (profit > floor && merchant_.allows(head_)) best_.offer(head_, profit);
    head_.pop_back();
  }

  const Merchant& merchant_;
  const Network& network_;
  const Market& market_;
  const Rates& rates_;
  const Tails& tails_;
  const Deadline& deadline_;
  BestRoute& best_;
  Loader loader_;
  Route head_;
  IdVector<CityId, std::uint8_t> is_visited_;  // Never the depot.
  std::vector<Level> levels_;
  std::int64_t visits_ = 0;
};

}  // namespace

std::int64_t bound_by_rates(const Merchant& merchant) {
  const Rates rates(merchant, 1);
  const Network& network = merchant.network;
  std::int64_t bound = 0;
  for (const CityId from : network.cities()) {
    std::int64_t best_sale = 0;
    for (const CityId to : network.cities()) {
      if (from == to || !network.has_time_for(from, to, merchant.depot)) continue;
      const auto [amount, profit] = merchant.market.offers(from, to);
      bound += amount * std::max<std::int64_t>(profit - rates.ways(from, to), 0);
      if (network.has_road(from, to))
        best_sale = std::max(best_sale, -merchant.market.costs(from, to));
    }
    bound += best_sale;
  }
  return bound;
}

std::int64_t count_tails(const Merchant& merchant, std::int64_t most, const Deadline& deadline) {
  Route tail = {merchant.depot};
  std::int64_t count = 0;
  extend_tail(merchant, tail, 0, [&](const Route&, std::int64_t) {
    if (++count % visits_per_check == 0) deadline.check();
    return count < most;
  });
  return count;
}

void search_routes(const Merchant& merchant, const Deadline& deadline, BestRoute& best) {
  const Network& network = merchant.network;
  const Rates rates(merchant, thinning_in_search);
  const Tails tails(merchant, rates, deadline);
  std::atomic<bool> is_complete = true;
  for_each_task(network.size(), [&](std::int32_t task) {
    const CityId first{task};
    if (first == merchant.depot ||
        !network.can_return(first, network.times(merchant.depot, first), merchant.depot))
      return;
    if (best.is_enough()) {
      is_complete = false;
    } else {
      Heads(merchant, rates, tails, deadline, best).go_to(first, network.max_time, 0);
    }
  });
  if (is_complete) best.limit_to(best.profit());
}

}  // namespace subtour::freight
