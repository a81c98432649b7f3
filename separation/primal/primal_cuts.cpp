#include "separation/primal/primal_cuts.h"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "core/buckets.h"
#include "core/tolerances.h"
#include "separation/combs/comb.h"
#include "separation/derivation.h"
#include "separation/graph/flow.h"

namespace subtour {
namespace {

// A point, split into the edges of a tour and the others.
struct Overlay {
  std::vector<double> along;                 // Between the places i and i + 1; 0 if it is absent.
  std::vector<WeightedEdge<double>> chords;  // Between the places u < v.
};

Overlay overlay_of(const Support& point, std::span<const CityId> tour) {
  const std::int32_t count = count_of(tour);
  IdVector<CityId, std::int32_t> places(count);
  for (std::int32_t at = 0; at < count; ++at) places[tour[at]] = at;
  Overlay overlay{.along = std::vector(tour.size(), 0.0), .chords = {}};
  for (std::size_t edge = 0; edge < point.values.size(); ++edge) {
    const CityPair ends = point.graph.edges()[edge];
    const auto [u, v] = std::minmax(places[ends.u], places[ends.v]);
    if (v - u == 1 || v - u == count - 1) {
      overlay.along[v - u == 1 ? u : v] = point.values[edge];
    } else {
      overlay.chords.push_back({u, v, point.values[edge]});
    }
  }
  return overlay;
}

// Each edge weighs as much as the point and the tour differ on it. The nodes are places.
SurfaceGraph<double> difference_of(const Overlay& overlay) {
  const std::int32_t count = count_of(overlay.along);
  SurfaceGraph<double> graph{.sizes = std::vector<std::int32_t>(count, 1),
                             .degrees = std::vector(count, 0.0),
                             .edges = overlay.chords};
  for (std::int32_t at = 0; at < count; ++at) {
    if (overlay.along[at] < 1.0)
      graph.edges.push_back({at, (at + 1) % count, 1.0 - overlay.along[at]});
  }
  for (const auto& [u, v, weight] : graph.edges) {
    graph.degrees[u] += weight;
    graph.degrees[v] += weight;
  }
  return graph;
}

// The tour's edges that leave the handle, with `toggled` added to them or taken out.
std::vector<CitySet> teeth_of(const CitySet& handle, std::span<const CityId> tour,
                              CitySet toggled) {
  std::vector<CitySet> teeth;
  CityId previous = tour.back();
  for (const CityId city : tour) {
    if (handle.contains(previous) != handle.contains(city))
      teeth.emplace_back(std::vector{previous, city});
    previous = city;
  }
  if (std::erase(teeth, toggled) == 0) teeth.push_back(std::move(toggled));
  return teeth;
}

}  // namespace

// A segment loses nothing by growing along an edge at 1, so only whole runs of those are tried. The
// run through place 0 is left out, as a segment and its complement are the same cut.
std::vector<Cut> find_segment_cuts(const Support& point, std::span<const CityId> tour) {
  const Overlay overlay = overlay_of(point, tour);
  std::vector<std::int32_t> ends;  // The last place of each run.
  std::vector<std::int32_t> runs;  // Of each place.
  for (std::int32_t at = 0; at < count_of(tour); ++at) {
    runs.push_back(count_of(ends));
    if (overlay.along[at] < 1.0) ends.push_back(at);
  }
  const Buckets<WeightedEdge<double>> chords(count_of(ends) + 1, [&](const auto& put) {
    for (const auto& [u, v, weight] : overlay.chords)
      put(runs[v], WeightedEdge<double>{runs[u], runs[v], weight});
  });
  CutList cuts(count_of(tour));
  for (std::int32_t first = 1; first < count_of(ends); ++first) {
    double boundary = 0.0;
    double least = 2.0 - tolerance::factored_violation;
    std::int32_t best = 0;
    for (std::int32_t last = first; last < count_of(ends); ++last) {
      boundary += last == first ? 2.0 : 2.0 - 2.0 * overlay.along[ends[last - 1]];
      for (const auto& chord : chords[last]) boundary -= chord.u >= first ? 2 * chord.weight : 0.0;
      if (boundary >= least) continue;
      least = boundary;
      best = last;
    }
    if (best == 0) continue;
    const CitySet segment({tour.begin() + ends[first - 1] + 1, tour.begin() + ends[best] + 1});
    cuts.add(subtour_cut(segment, CutSource::segment));
  }
  return std::move(cuts).take();
}

// A blossom is tight just if its teeth are the tour's edges that leave the handle, but for one edge
// more or less. With w for the difference and e for that edge, its slack is w(delta(H)) - 2 w(e).
std::vector<Cut> find_primal_blossoms(const Support& point, std::span<const CityId> tour,
                                      const Deadline& deadline) {
  const SurfaceGraph<double> difference = difference_of(overlay_of(point, tour));
  FlowNetwork<double> network(difference);
  CutList cuts(count_of(tour));
  for (const auto& [u, v, weight] : difference.edges) {
    if (deadline.passed()) break;
    const double demand = 2.0 * weight - tolerance::factored_violation;
    if (network.send_between(u, v, demand) != FlowEnd::blocked) continue;
    std::vector<CityId> cities;
    for (const std::int32_t place : network.source_side()) cities.push_back(tour[place]);
    CitySet handle(std::move(cities));
    std::vector<CitySet> teeth = teeth_of(handle, tour, CitySet({tour[u], tour[v]}));
    if (teeth.size() >= 3)
      cuts.add(comb_cut(std::move(handle), std::move(teeth), CutSource::blossom));
  }
  return std::move(cuts).take();
}

Support support_of_tour(std::span<const CityId> tour) {
  std::vector<CityPair> edges;
  edges.reserve(tour.size());
  for (std::size_t at = 0; at < tour.size(); ++at)
    edges.push_back({tour[at], tour[(at + 1) % tour.size()]});
  return {Incidence(count_of(tour), std::move(edges)), std::vector(tour.size(), 1.0)};
}

std::optional<std::vector<CityId>> tour_of_support(const Support& point) {
  // Absolute, and generous: whatever is found is a true tour.
  constexpr double near_one = 1e-5;
  std::vector<CityId> tour;
  CityId previous{-1};
  for (CityId city{0}; count_of(tour) < point.graph.city_count();) {
    const auto arcs = point.graph.at(city);
    const auto next = std::find_if(arcs.begin(), arcs.end(), [&](const auto& arc) {
      return point.values[arc.edge] > 1.0 - near_one && arc.head != previous;
    });
    tour.push_back(city);
    const bool is_last = count_of(tour) == point.graph.city_count();
    if (next == arcs.end() || (next->head == CityId{0}) != is_last) return std::nullopt;
    previous = std::exchange(city, next->head);
  }
  return tour;
}

Support towards(const Support& point, std::span<const CityId> tour, double share) {
  const Overlay overlay = overlay_of(point, tour);
  std::vector<CityPair> edges;
  std::vector<double> values;
  for (std::size_t at = 0; at < tour.size(); ++at) {
    edges.push_back({tour[at], tour[(at + 1) % tour.size()]});
    values.push_back(share + (1.0 - share) * overlay.along[at]);
  }
  for (const auto& [u, v, weight] : overlay.chords) {
    edges.push_back({tour[u], tour[v]});
    values.push_back((1.0 - share) * weight);
  }
  return {Incidence(count_of(tour), std::move(edges)), std::move(values)};
}

}  // namespace subtour
