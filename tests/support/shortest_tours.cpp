#include "tests/support/shortest_tours.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace subtour {
namespace {

__extension__ using Score = __int128;

// A fixed edge earns more than any path costs.
constexpr Score reward = Score{1} << 118;
constexpr Score unreached = Score{1} << 125;

// The two least scores that differ.
struct BestTwo {
  std::array<Score, 2> scores{unreached, unreached};

  void offer(const BestTwo& before, Score step) {
    for (const Score start : before.scores) {
      const Score score = start + step;
      if (start == unreached || score >= scores[1]) return;
      if (score != scores[0]) scores = {std::min(score, scores[0]), std::max(score, scores[0])};
    }
  }
  [[nodiscard]] bool has(Score score) const { return scores[0] == score || scores[1] == score; }
};

class Recursion {
 public:
  Recursion(const Instance& instance, const TourShape& shape)
      : shape_(shape), count_(instance.city_count), paths_(count_ << count_) {
    for (int from = 0; from < count_; ++from) {
      for (int to = 0; to < count_; ++to) steps_.push_back(score_of(instance, from, to));
      const std::optional<CityId> first = shape.open ? shape.from : CityId{0};
      if (first.value_or(CityId{from}) == CityId{from}) paths(1 << from, from).scores[0] = 0;
    }
    for (int set = 1; set < 1 << count_; ++set) {
      for (int last = 0; last < count_; ++last) {
        if (paths(set, last).scores[0] != unreached) extend(set, last);
      }
    }
  }

  BestTwo best() {
    BestTwo tours;
    for (int last = 0; last < count_; ++last) {
      if (closing(last) != unreached) tours.offer(paths((1 << count_) - 1, last), closing(last));
    }
    return tours;
  }

  // Requires one of the best scores.
  CityOrder tour_with(Score score) {
    CityOrder tour;
    for (int set = (1 << count_) - 1, next = -1; set != 0; set ^= 1 << next) {
      const auto onwards = [&](int last) { return next < 0 ? closing(last) : step(last, next); };
      int last = 0;
      while (onwards(last) == unreached || !paths(set, last).has(score - onwards(last))) ++last;
      score -= onwards(last);
      tour.insert(tour.begin(), CityId{next = last});
    }
    return tour;
  }

 private:
  static Score score_of(const Instance& instance, int from, int to) {
    const CityPair pair{CityId{from}, CityId{to}};
    const double cost = from == to ? forbidden : cost_of(instance, pair.u, pair.v);
    if (cost == forbidden) return unreached;
    auto score = static_cast<Score>(std::ldexp(cost, 60));
    for (const CityPair& fixed : instance.fixed_edges) {
      if (fixed == pair || (!instance.directed && fixed == CityPair{pair.v, pair.u}))
        score -= reward;
    }
    return score;
  }

  BestTwo& paths(int set, int last) { return paths_[set * count_ + last]; }
  [[nodiscard]] Score step(int from, int to) const { return steps_[from * count_ + to]; }
  [[nodiscard]] Score closing(int last) const {
    if (shape_.to.value_or(CityId{last}) != CityId{last}) return unreached;
    return shape_.open || count_ == 1 ? 0 : step(last, 0);
  }

  void extend(int set, int last) {
    for (int next = 0; next < count_; ++next) {
      if ((set >> next & 1) == 0 && step(last, next) != unreached)
        paths(set | 1 << next, next).offer(paths(set, last), step(last, next));
    }
  }

  TourShape shape_;
  int count_;
  std::vector<Score> steps_;
  std::vector<BestTwo> paths_;  // Through a set of cities, to the last of them.
};

}  // namespace

std::vector<CityOrder> two_shortest_tours(const Instance& instance, const TourShape& shape) {
  Recursion recursion(instance, shape);
  std::vector<CityOrder> tours;
  for (const Score score : recursion.best().scores) {
    if (score < reward / 2 - reward * count_of(instance.fixed_edges))
      tours.push_back(recursion.tour_with(score));
  }
  return tours;
}

mpq_class true_length(const Instance& instance, const TourShape& shape,
                      std::span<const CityId> tour) {
  mpq_class length;
  for (std::size_t at = 1; at < tour.size(); ++at)
    length += cost_of(instance, tour[at - 1], tour[at]);
  if (!shape.open && tour.size() > 1) length += cost_of(instance, tour.back(), tour.front());
  return length;
}

}  // namespace subtour
