#include "solver/tour/heuristic/district.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace subtour {

Places places_in(const Cycle& cycle) {
  Places places(count_of(cycle));
  for (std::int32_t at = 0; at < count_of(cycle); ++at) places[cycle[at]] = at;
  return places;
}

std::vector<std::int32_t> run_of(std::int32_t first, std::int32_t last) {
  std::vector<std::int32_t> places(last - first);
  std::iota(places.begin(), places.end(), first);
  return places;
}

District::District(const SearchSpace& space, const Candidates& candidates, const Cycle& cycle,
                   const Places& places, std::vector<std::int32_t> members)
    : space_(space),
      members_(std::move(members)),
      memos_(std::bit_ceil(std::min<std::size_t>(16 * members_.size(), 4096))) {
  for (const std::int32_t place : members_) originals_.push_back(cycle[place]);
  const bool is_stretch = members_.back() - members_.front() + 1 == size();
  const auto number_of = [&](std::int32_t place) {
    if (place < members_.front() || place > members_.back()) return no_partner;
    if (is_stretch) return CityId{place - members_.front()};
    const auto found = std::ranges::lower_bound(members_, place);
    return *found == place ? CityId{static_cast<std::int32_t>(found - members_.begin())}
                           : no_partner;
  };
  candidates_.fill(size(), [&](const auto& put) {
    for (const CityId city : originals_.ids()) {
      for (const auto& [head, weight] : candidates[index_of(originals_[city])]) {
        const CityId number = number_of(places[head]);
        if (number != no_partner) put(index_of(city), {number, weight});
      }
    }
  });
}

std::int32_t District::gap_after(std::int32_t at) const {
  const std::int32_t next =
      at + 1 < size() ? members_[at + 1] : members_[0] + space_.problem.originals.size();
  return next - members_[at] - 1;
}

std::vector<Weight> District::first_weights() const {
  std::vector<Weight> weights(size());
  for (std::int32_t at = 0; at < size(); ++at) {
    const CityId u = originals_[CityId{at}];
    const CityId v = originals_[CityId{(at + 1) % size()}];
    const bool is_pinned = gap_after(at) > 0 || space_.fixed.are_joined(u, v);
    weights[at] = is_pinned ? pinned_weight : space_.weights.between(u, v);
  }
  return weights;
}

Cycle District::expand(const Cycle& cycle, const Cycle& tour) const {
  Cycle whole;
  whole.reserve(cycle.size());
  const auto add_gap_after = [&](std::int32_t at) {
    const std::int32_t first = members_[at] + 1;
    const std::int32_t head = std::min(gap_after(at), count_of(cycle) - first);
    whole.insert(whole.end(), cycle.begin() + first, cycle.begin() + first + head);
    whole.insert(whole.end(), cycle.begin(), cycle.begin() + gap_after(at) - head);
  };
  for (std::int32_t at = 0; at < size(); ++at) {
    const std::int32_t from = index_of(tour[at]);
    const std::int32_t to = index_of(tour[(at + 1) % size()]);
    whole.push_back(originals_[tour[at]]);
    if (to == (from + 1) % size()) add_gap_after(from);
    if (from == (to + 1) % size()) {
      add_gap_after(to);
      std::reverse(whole.end() - gap_after(to), whole.end());
    }
  }
  return whole;
}

}  // namespace subtour
