#include "solver/tour/heuristic/child.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace subtour {
namespace {

// Joins are sought among so many cities at either end of a segment.
constexpr std::int32_t reach = 100;
constexpr std::int32_t no_subtour = -1;
constexpr std::int32_t joined_size = std::numeric_limits<std::int32_t>::max();

// Requires -count <= place < 2 * count.
std::int32_t wrap(std::int32_t place, std::int32_t count) {
  return place + (place < 0 ? count : 0) - (place >= count ? count : 0);
}

}  // namespace

bool Child::alternates(const Member& parent, Walk cycle) {
  for (std::size_t at = 0; at < cycle.size(); at += 2) {
    if (!parent.has(cycle[at].city, cycle[at].link)) return false;
    if (parent.has(cycle[at + 1].city, cycle[at + 1].link)) return false;
  }
  return true;
}

std::int32_t Child::smallest_subtour() const {
  return static_cast<std::int32_t>(std::ranges::min_element(sizes_) - sizes_.begin());
}

bool Child::join(Member& parent, std::span<const Walk> cycles, Weight allowance) {
  changes_.clear();
  for (const Walk cycle : cycles) exchange(parent, cycle);
  for (std::int32_t left = count_of(sizes_) - 1; left > 0; --left) {
    const std::int32_t smallest = smallest_subtour();
    const std::optional<Join> join = lightest_join(parent, smallest, allowance);
    if (!join) return false;
    allowance -= join->weight;
    exchange(parent, join->cycle);
    const std::int32_t other = segments_[segment_at(parent.places[join->cycle[2].city])].subtour;
    sizes_[other] += std::exchange(sizes_[smallest], joined_size);
    for (Segment& segment : segments_) {
      if (segment.subtour == smallest) segment.subtour = other;
    }
  }
  return true;
}

void Child::exchange(Member& parent, Walk cycle) {
  const auto change = [&](CityId city, LinkId gone, LinkId come) {
    parent.replace(city, gone, come);
    changes_.push_back({city, gone, come});
  };
  LinkId last = cycle.back().link;
  for (std::size_t at = 0; at < cycle.size(); at += 2) {
    change(cycle[at].city, cycle[at].link, last);
    last = cycle[at + 1].link;
    change(cycle[at + 1].city, cycle[at].link, last);
  }
}

std::int32_t Child::split(const Member& parent, std::span<const Walk> cycles) {
  breaks_.clear();
  mates_.clear();
  for (const Walk cycle : cycles) {
    const std::int32_t first = count_of(mates_);
    for (std::int32_t at = 0; at < count_of(cycle); at += 2) {
      const std::int32_t stride = first + at;
      const std::int32_t from = parent.places[cycle[at].city];
      const std::int32_t to = parent.places[cycle[at + 1].city];
      breaks_.push_back(parent.wrap(from + 1) == to ? Break{to, stride + 1} : Break{from, stride});
      mates_.push_back(stride - 1);
      mates_.push_back(stride + 2);
    }
    mates_[first] = count_of(mates_) - 1;
    mates_.back() = first;
  }
  cut_segments(count_of(parent.cities));
  label_subtours();
  return count_of(sizes_);
}

// The city of each stride is the tip of a segment, and the edges that come pair the tips off.
void Child::label_subtours() {
  const std::int32_t count = count_of(segments_);
  tips_.resize(mates_.size());
  for (std::int32_t at = 0; at < count; ++at) {
    tips_[breaks_[at].stride] = 2 * at;
    tips_[breaks_[at].stride ^ 1] = 2 * wrap(at - 1, count) + 1;
  }
  sizes_.clear();
  for (std::int32_t start = 0; start < count; ++start) {
    if (segments_[start].subtour != no_subtour) continue;
    std::int32_t size = 0;
    for (std::int32_t tip = 2 * start; segments_[tip / 2].subtour == no_subtour;) {
      const std::int32_t at = tip / 2;
      segments_[at].subtour = count_of(sizes_);
      size += segments_[at].size;
      const std::int32_t exit =
          tip % 2 == 0 ? breaks_[wrap(at + 1, count)].stride ^ 1 : breaks_[at].stride;
      tip = tips_[mates_[exit]];
    }
    sizes_.push_back(size);
  }
}

// Requires breaks at different places.
void Child::cut_segments(std::int32_t city_count) {
  std::ranges::sort(breaks_, {}, &Break::place);
  segments_.clear();
  for (std::int32_t at = 0; at < count_of(breaks_); ++at) {
    const std::int32_t end =
        at + 1 < count_of(breaks_) ? breaks_[at + 1].place : breaks_[0].place + city_count;
    segments_.push_back({breaks_[at].place, end - breaks_[at].place, no_subtour});
  }
}

std::int32_t Child::segment_at(std::int32_t place) const {
  const auto after = std::ranges::upper_bound(segments_, place, {}, &Segment::first);
  return wrap(static_cast<std::int32_t>(after - segments_.begin()) - 1, count_of(segments_));
}

void Child::mark(std::int32_t subtour, std::uint8_t value) {
  for (const Segment& segment : segments_) {
    if (segment.subtour != subtour) continue;
    const std::int32_t head = std::min(segment.size, count_of(is_inside_) - segment.first);
    std::fill_n(is_inside_.begin() + segment.first, head, value);
    std::fill_n(is_inside_.begin(), segment.size - head, value);
  }
}

std::optional<Child::Join> Child::lightest_join(const Member& parent, std::int32_t subtour,
                                                Weight limit) {
  Join best{.weight = limit};
  mark(subtour, 1);
  for (const Segment& segment : segments_) {
    if (segment.subtour != subtour) continue;
    for (std::int32_t offset = 0; offset < segment.size; ++offset) {
      if (offset == reach) offset = std::max(offset, segment.size - reach);
      improve_join(parent, parent.city_at(segment.first + offset), best);
    }
  }
  mark(subtour, 0);
  return best.weight < limit ? std::optional(best) : std::nullopt;
}

// Tries to give up ab and cd for ac and bd, where a is the city, and c and d are outside its
// subtour. It takes ac to be the lighter of the two, as the other case is met from b.
void Child::improve_join(const Member& parent, CityId city, Join& best) const {
  for (const Links::Arc& ac : links_.arcs(city)) {
    if (is_inside_[parent.places[ac.head]] != 0) continue;
    for (const LinkId ab : parent.links_at[city]) {
      if (links_.weight(ab) == pinned_weight) continue;
      for (const LinkId cd : parent.links_at[ac.head]) {
        if (links_.weight(cd) == pinned_weight) continue;
        const Weight open = ac.weight - links_.weight(ab) - links_.weight(cd);
        if (open + ac.weight >= best.weight) continue;
        const CityId b = links_.other_end(ab, city);
        const CityId d = links_.other_end(cd, ac.head);
        for (const Links::Arc& bd : links_.arcs(b)) {
          if (open + bd.weight >= best.weight) break;
          if (bd.head != d) continue;
          best = {open + bd.weight, {{{city, ab}, {b, bd.link}, {d, cd}, {ac.head, ac.link}}}};
        }
      }
    }
  }
}

// Follows the links from segment to segment. The longest stays where it is.
void Child::adopt(Member& parent) {
  const std::int32_t city_count = count_of(parent.cities);
  breaks_.clear();
  WeightSum gain = 0;
  for (const auto& [city, gone, come] : changes_) {
    gain += links_.gain(gone, come);
    const std::int32_t place = parent.places[city];
    if (parent.city_at(place - 1) == links_.other_end(gone, city)) breaks_.push_back({place, 0});
  }
  parent.weight -= gain / 2;
  std::ranges::sort(breaks_, {}, &Break::place);
  const auto is_same = [](const Break& a, const Break& b) { return a.place == b.place; };
  breaks_.erase(std::unique(breaks_.begin(), breaks_.end(), is_same), breaks_.end());
  cut_segments(city_count);

  const Segment longest = *std::ranges::max_element(segments_, {}, &Segment::size);
  const auto after = [&](CityId last, CityId city) {
    const CityId next = links_.other_end(parent.links_at[city][0], city);
    return next != last ? next : links_.other_end(parent.links_at[city][1], city);
  };
  const std::int32_t end = wrap(longest.first + longest.size, city_count);
  const CityId last = parent.city_at(end - 1);
  // If every edge goes, either link of a city will do to start along.
  moved_.assign({longest.size > 1 ? parent.city_at(end - 2) : no_partner, last});
  while (count_of(moved_) - 2 < city_count - longest.size) {
    const std::int32_t tip = parent.places[after(moved_.end()[-2], moved_.back())];
    const Segment& segment = segments_[segment_at(tip)];
    const std::int32_t step = tip == segment.first ? 1 : -1;
    const std::int32_t first = count_of(moved_);
    moved_.resize(first + segment.size);
    for (std::int32_t at = 0; at < segment.size; ++at)
      moved_[first + at] = parent.city_at(tip + step * at);
  }
  for (std::int32_t at = 2; at < count_of(moved_); ++at) {
    const std::int32_t place = wrap(end + at - 2, city_count);
    parent.cities[place] = moved_[at];
    parent.places[moved_[at]] = place;
  }
}

void Child::abandon(Member& parent) const {
  for (std::int32_t at = count_of(changes_) - 1; at >= 0; --at)
    parent.replace(changes_[at].city, changes_[at].come, changes_[at].gone);
}

}  // namespace subtour
