#include "solver/tour/heuristic/chained_search.h"

#include <algorithm>
#include <array>
#include <deque>
#include <optional>
#include <utility>

#include "core/random_stream.h"
#include "solver/tour/heuristic/array_tour.h"
#include "solver/tour/heuristic/lin_kernighan.h"

namespace subtour {
namespace {

// Kicks come in many sizes: the walks of one take from the first to the sum of these many steps.
constexpr std::int32_t shortest_walk = 4;
constexpr std::int32_t walk_spread = 240;
constexpr std::int32_t most_entrants = 60;  // For the centre of a kick.
// A few times what a kick takes on points in the plane. Along a line every chain runs to its full
// depth, and this keeps the time in proportion.
constexpr std::int64_t steps_per_kick = 12'000;
constexpr std::int32_t searches_per_look_at_clock = 256;

class ChainedSearch {
 public:
  ChainedSearch(District& district, const SearchPlan& plan)
      : district_(district),
        plan_(plan),
        tour_(district.first_weights()),
        chains_(district, tour_),
        is_waiting_(district.size(), 0),
        random_(plan.seed) {}

  Cycle run() {
    if (plan_.descends_first) {
      for (const CityId city : plan_.centres) wake(city);
      random_.shuffle(waiting_);
    }
    descend();
    tour_.commit();
    take_stock();
    for (std::int64_t kicks = 0; kicks < plan_.kicks && !is_done(); ++kicks) try_kick();
    return tour_.cities();
  }

 private:
  using Cuts = std::array<std::int32_t, 4>;  // The places after which a kick cuts, in rising order.

  [[nodiscard]] bool is_done() const {
    if (chains_.step_count() / steps_per_kick > plan_.kicks + tour_.size() / 16) return true;

    return is_late_ || (beside_missing_.empty() && weight_ <= plan_.enough);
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
      const std::int32_t choice = random_.below(count_of(candidates) + 2) - 2;
      city = choice >= 0 ? candidates[choice].head
                         : tour_.city_at(tour_.wrap(tour_.place_of(city) + 2 * choice + 3));
    }
    return city;
  }

  // Of a few random cities, the one whose edge has the highest reduced cost: that is where the tour
  // loses against the bound.
  CityId choose_centre() {
    if (!beside_missing_.empty() && random_.below(2) == 0)
      return beside_missing_[random_.below(count_of(beside_missing_))];
    std::pair worst(-infinity, plan_.centres.front());
    for (std::int32_t left = 1 + random_.below(most_entrants); left > 0; --left) {
      const CityId city = plan_.centres[random_.below(count_of(plan_.centres))];
      const std::int32_t place = free_edge_at(city);
      const double loss =
          tour_.weight_after(place) == pinned_weight
              ? 0.0
              : district_.reduced_cost(tour_.city_at(place), tour_.city_at(tour_.wrap(place + 1)));
      if (loss > worst.first) worst = {loss, city};
    }
    return worst.second;
  }

  // The place before an edge of the city, which is pinned only if both are.
  [[nodiscard]] std::int32_t free_edge_at(CityId city) const {
    const std::int32_t place = tour_.place_of(city);
    return tour_.weight_after(place) == pinned_weight ? tour_.wrap(place - 1) : place;
  }

  std::optional<Cuts> choose_cuts() {
    const CityId centre = choose_centre();
    const std::int32_t steps =
        shortest_walk + random_.below(std::min(walk_spread, tour_.size() / 2));
    Cuts cuts{};
    std::int32_t count = 0;
    for (std::int32_t walks = 0; walks < 16 && count < count_of(cuts); ++walks) {
      const std::int32_t place =
          free_edge_at(walk_from(centre, walks == 0 ? 0 : steps + random_.below(2)));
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

  void try_kick() {
    tick();
    const std::optional<Cuts> cuts = choose_cuts();
    if (!cuts) return;
    long double gain = double_bridge(*cuts);
    gain += descend();
    if (gain < 0) {
      tour_.roll_back();
      return;
    }
    tour_.commit();
    weight_ -= gain;
    if (!beside_missing_.empty()) take_stock();
  }

  District& district_;
  const SearchPlan& plan_;
  ArrayTour tour_;
  LinKernighan chains_;
  std::deque<CityId> waiting_;
  IdVector<CityId, std::uint8_t> is_waiting_;
  std::vector<CityId> beside_missing_;
  long double weight_ = 0;  // Of the committed tour, without its pinned edges.
  RandomStream random_;
  std::int64_t ticks_ = 0;
  bool is_late_ = false;
};

}  // namespace

Cycle search_district(District& district, const SearchPlan& plan) {
  return ChainedSearch(district, plan).run();
}

}  // namespace subtour
