#include "solver/tour/heuristic/links.h"

#include <algorithm>
#include <utility>
#include <vector>

namespace subtour {

Links::Links(const SearchSpace& space, const Deadline& deadline) : space_(space) {
  const std::int32_t city_count = space.problem.originals.size();
  std::vector<CityPair> ends;
  for_each_candidate_edge(
      space.wide_candidates, city_count, deadline, [&](CityId city, const Candidate& candidate) {
        links_.push_back({candidate.weight, index_of(city) + index_of(candidate.head)});
        ends.push_back({city, candidate.head});
      });
  arcs_.fill(city_count, [&](const auto& put) {
    for (const LinkId link : links_.ids()) {
      const auto [u, v] = ends[index_of(link)];
      put(index_of(u), {v, link, weight(link)});
      put(index_of(v), {u, link, weight(link)});
    }
  });
  for (std::int32_t city = 0; city < city_count; ++city) {
    check_now_and_then(deadline, city);
    std::ranges::sort(arcs_[city], {},
                      [](const Arc& arc) { return std::pair(arc.weight, arc.link); });
  }
}

LinkId Links::between(CityId u, CityId v) {
  if (arcs(v).size() < arcs(u).size()) std::swap(u, v);
  for (const Arc& arc : arcs(u)) {
    if (arc.head == v) return arc.link;
  }
  const auto [entry, is_new] = others_.try_emplace(key_of(u, v), LinkId{size()});
  if (is_new) {
    const Weight weight =
        space_.fixed.are_joined(u, v) ? pinned_weight : space_.weights.between(u, v);
    links_.push_back({weight, index_of(u) + index_of(v)});
  }
  return entry->second;
}

}  // namespace subtour
