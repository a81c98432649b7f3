#include "solver/tour/heuristic/alternating_cycles.h"

#include <bit>

namespace subtour {
namespace {

// Requires pairs that differ.
LinkPair without(const LinkPair& pair, const LinkPair& other) {
  const bool keeps_first = (pair[0] != other[0]) && (pair[0] != other[1]);
  const bool keeps_second = (pair[1] != other[0]) && (pair[1] != other[1]);
  return {keeps_first ? pair[0] : pair[1], keeps_first && keeps_second ? pair[1] : no_link};
}

void take_out(LinkPair& pair, LinkId link) {
  pair = {pair[0] == link ? pair[1] : pair[0], no_link};
}

}  // namespace

void AlternatingCycles::find(const Links& links, const Member& a, const Member& b,
                             RandomStream& random) {
  differing_.resize(junctions_.size());
  std::int32_t count = 0;
  for (const CityId city : junctions_.ids()) {
    differing_[count] = city;
    count += static_cast<std::int32_t>(std::bit_cast<std::uint64_t>(a.links_at[city]) !=
                                       std::bit_cast<std::uint64_t>(b.links_at[city]));
  }
  const std::span<const CityId> cities(differing_.data(), count);
  for (const CityId city : cities) {
    junctions_[city].unused = {without(a.links_at[city], b.links_at[city]),
                               without(b.links_at[city], a.links_at[city])};
  }
  for (const Stride& stride : strides_) cycles_through_[stride.city] = no_cycle;
  strides_.clear();
  starts_.resize(1);
  for (const CityId city : cities) {
    while (junctions_[city].unused[0][0] != no_link) walk_from(links, city, random);
  }
}

// Cuts off a cycle whenever the walk comes to a city that it has left on the side that is next,
// until nothing remains of it.
void AlternatingCycles::walk_from(const Links& links, CityId city, RandomStream& random) {
  do {
    const std::int32_t side = count_of(walk_) % 2;
    Junction& here = junctions_[city];
    LinkPair& unused = here.unused[side];
    const LinkId link = unused[unused[1] == no_link ? 0 : random.below(2)];
    here.left_at[side] = count_of(walk_);
    walk_.push_back({city, link});
    city = links.other_end(link, city);
    take_out(unused, link);
    take_out(junctions_[city].unused[side], link);
    const std::int32_t first = junctions_[city].left_at[1 - side];
    if (first < count_of(walk_) && walk_[first].city == city && first % 2 != side) cut_off(first);
  } while (!walk_.empty());
}

void AlternatingCycles::cut_off(std::int32_t first) {
  const std::int32_t start = count_of(strides_);
  if (first % 2 == 1) strides_.push_back(walk_.back());
  strides_.insert(strides_.end(), walk_.begin() + first, walk_.end() - first % 2);
  for (const Stride& stride : std::span(strides_).subspan(start))
    cycles_through_[stride.city] = size();
  strides_.push_back(strides_[start]);
  starts_.push_back(count_of(strides_));
  walk_.resize(first);
}

}  // namespace subtour
