#include "solver/tour/heuristic/crossover.h"

#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

#include "core/disjoint_sets.h"
#include "solver/tour/heuristic/array_tour.h"

namespace subtour {
namespace {

// A part is paired only with so many that follow it in the tour.
constexpr std::int32_t most_mates = 64;

// Its cities are numbered by their places in the first cycle.
struct Part {
  std::vector<CityPair> removed;
  std::vector<CityPair> added;
  long double gain = 0;
};

// The edges of `cycle` that another lacks.
std::vector<CityPair> edges_not_in(const Places& places, const Cycle& cycle) {
  std::vector<CityPair> edges;
  CityId last = cycle.back();
  for (const CityId city : cycle) {
    const std::int32_t apart = std::abs(places[last] - places[city]);
    if (apart != 1 && apart != count_of(cycle) - 1) edges.push_back({last, city});
    last = city;
  }
  return edges;
}

std::vector<Part> parts_between(const Weights& weights, const Cycle& one, const Cycle& other) {
  const Places places = places_in(one);
  const std::vector<CityPair> removed = edges_not_in(places_in(other), one);
  const std::vector<CityPair> added = edges_not_in(places, other);
  DisjointSets sets(count_of(one));
  for (const auto& [u, v] : removed) sets.join(places[u], places[v]);
  for (const auto& [u, v] : added) sets.join(places[u], places[v]);
  std::vector<std::int32_t> labels;
  std::vector<Part> parts(sets.label(labels));
  for (const auto& [u, v] : removed) {
    Part& part = parts[labels[places[u]]];
    part.removed.push_back({CityId{places[u]}, CityId{places[v]}});
    part.gain += weights.between(u, v);
  }
  for (const auto& [u, v] : added) {
    Part& part = parts[labels[places[u]]];
    part.added.push_back({CityId{places[u]}, CityId{places[v]}});
    part.gain -= weights.between(u, v);
  }
  std::erase_if(parts, [](const Part& part) { return part.removed.empty(); });
  return parts;
}

// Makes the exchange if it leaves one cycle, and then returns true. O(k log k) if not, for k edges.
bool try_exchange(ArrayTour& tour, const Part& part) {
  std::vector<std::int32_t> starts;  // Of the pieces.
  for (const auto& [u, v] : part.removed) {
    starts.push_back(tour.place_of(tour.wrap(tour.place_of(u) + 1) == tour.place_of(v) ? v : u));
  }
  std::ranges::sort(starts);
  const std::int32_t count = count_of(starts);
  // Piece i has the tips 2i, at its start, and 2i + 1. The added edges pair the tips off.
  std::vector<std::int32_t> mates(2 * starts.size(), -1);
  const auto free_tip_at = [&](CityId city) {
    const auto after = static_cast<std::int32_t>(
        std::ranges::upper_bound(starts, tour.place_of(city)) - starts.begin());
    const std::int32_t piece = (after + count - 1) % count;
    return starts[piece] == tour.place_of(city) && mates[2 * piece] < 0 ? 2 * piece : 2 * piece + 1;
  };
  for (const auto& [u, v] : part.added) {
    const std::int32_t tip = free_tip_at(u);
    const std::int32_t mate = free_tip_at(v);
    mates[tip] = mate;
    mates[mate] = tip;
  }
  const auto place_of = [&](std::int32_t tip) {
    return tip % 2 == 0 ? starts[tip / 2] : tour.wrap(starts[(tip / 2 + 1) % count] - 1);
  };
  std::vector<ArrayTour::Piece> pieces;
  for (std::int32_t tip = 0; pieces.empty() || tip != 0; tip = mates[tip ^ 1]) {
    pieces.push_back({place_of(tip), place_of(tip ^ 1), tip % 2 == 0});
  }
  if (count_of(pieces) < count) return false;
  tour.rearrange(pieces);
  return true;
}

Part joined(Part part, const Part& other) {
  part.removed.insert(part.removed.end(), other.removed.begin(), other.removed.end());
  part.added.insert(part.added.end(), other.added.begin(), other.added.end());
  return part;
}

}  // namespace

Cycle cross(const Weights& weights, const Cycle& one, const Cycle& other) {
  const auto weight_of = [&](const Cycle& cycle, const Cycle& without) {
    long double sum = 0;
    for (const auto& [u, v] : edges_not_in(places_in(without), cycle)) sum += weights.between(u, v);
    return sum;
  };
  const bool is_lighter = weight_of(one, other) <= weight_of(other, one);
  const Cycle& base = is_lighter ? one : other;
  ArrayTour tour(std::vector<Weight>(base.size(), 0));
  std::vector<Part> left;
  for (Part& part : parts_between(weights, base, is_lighter ? other : one)) {
    if (part.gain <= 0 || !try_exchange(tour, part)) left.push_back(std::move(part));
  }
  for (std::int32_t at = 0; at < count_of(left); ++at) {
    for (std::int32_t mate = at + 1; mate < std::min(at + 1 + most_mates, count_of(left)); ++mate) {
      if (left[at].removed.empty() || left[mate].removed.empty() ||
          left[at].gain + left[mate].gain <= 0)
        continue;
      if (try_exchange(tour, joined(left[at], left[mate]))) left[at] = left[mate] = {};
    }
  }
  Cycle child;
  for (const CityId number : tour.cities()) child.push_back(base[index_of(number)]);
  return child;
}

}  // namespace subtour
