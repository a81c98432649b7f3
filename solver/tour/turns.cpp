#include "solver/tour/turns.h"

#include <algorithm>
#include <cmath>

namespace subtour {
namespace {

constexpr std::int32_t cities_per_first_member = 30;
constexpr std::int32_t most_first_members = 24;
// About four times the work of a member. Each fruitless turn doubles it.
constexpr std::int64_t pivots_per_member = 1200;
constexpr std::int32_t most_fruitless = 20;
// Of a limit. One fruitless turn may be chance, but each further one leaves a third of it.
constexpr double heuristic_share = 0.8;
// A search gains nothing unless it has this many times as long as the subtour LP took.
constexpr int least_search_time = 3;

}  // namespace

std::int32_t Turns::first_members(std::int32_t city_count) {
  return std::clamp(city_count / cities_per_first_member, 2, most_first_members);
}

void Turns::note_heuristic(bool has_gained) {
  fruitless_ = has_gained ? 0 : std::min(fruitless_ + 1, most_fruitless);
}

std::int64_t Turns::pivots(std::int32_t members) const {
  return pivots_per_member * members << std::min(fruitless_, most_fruitless);
}

auto Turns::search_time(Time left) const -> Time {
  if (!limit_ || !left) return std::nullopt;
  const double share = 1.0 - heuristic_share / std::pow(3.0, std::max(fruitless_ - 1, 0));
  const Clock::duration allowed =
      std::min(std::chrono::duration_cast<Clock::duration>(*limit_ * share) - searched_, *left);
  const Clock::duration least =
      searched_ > Clock::duration() ? Clock::duration() : least_search_time * lp_time_;
  return allowed > least ? allowed : Clock::duration();
}

}  // namespace subtour
