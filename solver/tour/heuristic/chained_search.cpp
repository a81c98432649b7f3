#include "solver/tour/heuristic/chained_search.h"

#include <algorithm>
#include <array>
#include <deque>
#include <optional>

#include "core/hash.h"
#include "solver/tour/heuristic/array_tour.h"
#include "solver/tour/heuristic/lin_kernighan.h"

namespace subtour {
namespace {

constexpr std::int32_t longest_walk = 50;
constexpr double patience = 1;
constexpr int shake = 3;
constexpr std::int32_t searches_per_look_at_clock = 256;

class ChainedSearch {
 public:
  ChainedSearch(District& district, const SearchPlan& plan)
      : district_(district),
        plan_(plan),
        tour_(district.first_weights()),
        chains_(district, tour_),
        is_waiting_(district.size(), 0),
        key_(scramble(plan.seed)) {}

  Cycle run() {
    if (plan_.descends_first) {
      for (const CityId city : plan_.centres) wake(city);
      descend();
      tour_.commit();
    }
    take_stock();
    std::int64_t in_vain = 0;
    for (std::int64_t kicks = 0; kicks < plan_.kicks && !is_done(); ++kicks) {
      const bool is_stuck = in_vain > patience * count_of(plan_.centres);
      const bool has_gained = try_kick(is_stuck);
      in_vain = has_gained || is_stuck ? 0 : in_vain + 1;
    }
    return weight_ <= best_weight_ ? tour_.cities() : best_;
  }

 private:
  using Cuts = std::array<std::int32_t, 4>;  // The places after which a kick cuts, in rising order.

  [[nodiscard]] bool is_done() const {
    return is_late_ || (beside_missing_.empty() && weight_ <= plan_.enough);
  }

  std::int32_t draw(std::int32_t count) {
    return static_cast<std::int32_t>(((scramble(key_++) >> 32U) * count) >> 32U);
  }

  void tick() {
    if (ticks_++ % searches_per_look_at_clock == 0) is_late_ = plan_.deadline.passed();
  }

  void wake(CityId city) {
    if (is_waiting_[city] != 0) return;
    is_waiting_[city] = 1;
    waiting_.push_back(city);
  }

  void apply(std::span<const ArrayTour::Piece> pieces) {
    for (const ArrayTour::Piece& piece : pieces) {
      wake(tour_.city_at(piece.first));
      wake(tour_.city_at(piece.last));
    }
    tour_.rearrange(pieces);
  }

  // Searches from the waiting cities until there are none, and returns the gain.
  long double descend() {
    long double gain = 0;
    while (!waiting_.empty()) {
      const CityId city = waiting_.front();
      waiting_.pop_front();
      is_waiting_[city] = 0;
      tick();
      if (is_late_) continue;
      const LinKernighan::Move move = chains_.find_move(city);
      if (move.gain > 0) apply(move.pieces);
      gain += move.gain;
    }
    return gain;
  }

  // Adds up the tour afresh, and finds its missing edges.
  void take_stock() {
    weight_ = 0;
    beside_missing_.clear();
    for (std::int32_t place = 0; place < tour_.size(); ++place) {
      const Weight weight = tour_.weight_after(place);
      if (weight != pinned_weight) weight_ += weight;
      if (weight == missing_weight) beside_missing_.push_back(tour_.city_at(place));
    }
  }

  // A random walk along candidates and edges of the tour.
  CityId walk_from(CityId city, std::int32_t steps) {
    for (; steps > 0; --steps) {
      const std::span<const Candidate> candidates = district_.candidates(city);
      const std::int32_t choice = draw(count_of(candidates) + 2) - 2;
      city = choice >= 0 ? candidates[choice].head
                         : tour_.city_at(tour_.wrap(tour_.place_of(city) + 2 * choice + 3));
    }
    return city;
  }

  std::optional<Cuts> choose_cuts() {
    const bool mends = !beside_missing_.empty() && draw(2) == 0;
    const std::vector<CityId>& centres = mends ? beside_missing_ : plan_.centres;
    const CityId centre = centres[draw(count_of(centres))];
    Cuts cuts{};
    std::int32_t count = 0;
    for (std::int32_t walks = 0; walks < 16 && count < count_of(cuts); ++walks) {
      std::int32_t place =
          tour_.place_of(walk_from(centre, walks == 0 ? 0 : longest_walk - draw(2)));
      if (tour_.weight_after(place) == pinned_weight) place = tour_.wrap(place - 1);
      const bool is_new = std::count(cuts.begin(), cuts.begin() + count, place) == 0;
      if (is_new && tour_.weight_after(place) != pinned_weight) cuts[count++] = place;
    }
    if (count < count_of(cuts)) return std::nullopt;
    std::ranges::sort(cuts);
    return cuts;
  }

  // Puts the four pieces in the opposite order, each running as before, and returns the gain.
  Weight double_bridge(const Cuts& cuts) {
    std::array<ArrayTour::Piece, 4> pieces{};
    const auto start_of = [&](std::int32_t piece) { return tour_.wrap(cuts[piece % 4] + 1); };
    Weight gain = 0;
    for (std::int32_t piece = 0; piece < 4; ++piece) {
      const std::int32_t last = cuts[(piece + 1) % 4];
      const Weight link = district_.weight(tour_.city_at(last), tour_.city_at(start_of(piece + 3)));
      pieces[3 - piece] = {start_of(piece), last, true, link};
      gain += tour_.weight_after(last) - link;
    }
    apply(pieces);
    return gain;
  }

  // True if it shortened the tour.
  bool try_kick(bool keeps_any) {
    tick();
    if (keeps_any && weight_ <= best_weight_) {
      best_ = tour_.cities();
      best_weight_ = weight_;
    }
    long double gain = 0;
    for (std::int32_t left = keeps_any ? shake : 1; left > 0; --left) {
      if (const std::optional<Cuts> cuts = choose_cuts()) gain += double_bridge(*cuts);
    }
    gain += descend();
    if (gain < 0 && !keeps_any) {
      tour_.roll_back();
      return false;
    }
    tour_.commit();
    weight_ -= gain;
    if (keeps_any || !beside_missing_.empty()) take_stock();
    return gain > 0;
  }

  District& district_;
  const SearchPlan& plan_;
  ArrayTour tour_;
  LinKernighan chains_;
  std::deque<CityId> waiting_;
  IdVector<CityId, std::uint8_t> is_waiting_;
  std::vector<CityId> beside_missing_;
  long double weight_ = 0;  // Of the committed tour, without its pinned edges.
  Cycle best_;              // The best tour that was given up, if any.
  long double best_weight_ = std::numeric_limits<long double>::infinity();
  std::uint64_t key_;
  std::int64_t ticks_ = 0;
  bool is_late_ = false;
};

}  // namespace

Cycle search_district(District& district, const SearchPlan& plan) {
  return ChainedSearch(district, plan).run();
}

}  // namespace subtour
