#include "separation/decomposition/decomposition.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>
#include <utility>

#include "core/disjoint_sets.h"
#include "core/ids.h"
#include "core/parallel.h"
#include "core/tolerances.h"

namespace subtour {
namespace {

constexpr std::int32_t components_per_task = 64;
constexpr double noise = tolerance::feasibility;

// The fractional edges of one component, on nodes of its own.
struct Remainder {
  std::vector<NodePair> ends;
  std::vector<std::int32_t> degrees;
  std::vector<double> values;  // Each in [0, weight].
  double weight = 1.0;
};

// `numbers` is scratch space by node, which components can share as they have no node in common.
Remainder remainder_of(const SurfaceGraph<double>& point, const std::vector<std::int32_t>& edges,
                       std::vector<std::int32_t>& numbers) {
  Remainder rest;
  std::vector<double> degrees;
  for (const std::int32_t edge : edges) {
    const auto& [u, v, value] = point.edges[edge];
    for (const std::int32_t end : {u, v}) {
      if (numbers[end] < 0) {
        numbers[end] = count_of(degrees);
        degrees.push_back(0.0);
      }
      degrees[numbers[end]] += value;
    }
    rest.ends.push_back({numbers[u], numbers[v]});
    rest.values.push_back(value);
  }
  for (const double degree : degrees)
    rest.degrees.push_back(static_cast<std::int32_t>(std::lround(degree)));
  return rest;
}

bool is_odd_half_cycle(const Remainder& rest) {
  return rest.ends.size() % 2 == 1 && rest.ends.size() == rest.degrees.size();
}

// It leans on the heaviest edges, so that much of it can be removed.
std::optional<Halves> vertex_of_smallest_face(const Remainder& rest) {
  Halves halves(rest.values.size(), 0);
  std::vector<std::int32_t> degrees = rest.degrees;
  std::vector<std::int32_t> open;
  for (std::int32_t edge = 0; edge < count_of(rest.values); ++edge) {
    if (rest.values[edge] >= rest.weight - noise) {
      halves[edge] = 2;
      --degrees[rest.ends[edge].u];
      --degrees[rest.ends[edge].v];
    } else if (rest.values[edge] > noise) {
      open.push_back(edge);
    }
  }
  std::stable_sort(open.begin(), open.end(),
                   [&](auto a, auto b) { return rest.values[a] > rest.values[b]; });
  std::vector<NodePair> open_ends;
  open_ends.reserve(open.size());
  for (const std::int32_t edge : open) open_ends.push_back(rest.ends[edge]);
  const std::optional<Halves> found = find_vertex(open_ends, degrees);
  if (!found) return std::nullopt;
  for (std::size_t at = 0; at < open.size(); ++at) halves[open[at]] = (*found)[at];
  return halves;
}

void remove_most_of(const Halves& vertex, Remainder& rest) {
  double share = rest.weight;
  for (std::size_t edge = 0; edge < vertex.size(); ++edge) {
    if (vertex[edge] > 0) share = std::min(share, rest.values[edge] * 2 / vertex[edge]);
    if (vertex[edge] < 2)
      share = std::min(share, (rest.weight - rest.values[edge]) * 2 / (2 - vertex[edge]));
  }
  for (std::size_t edge = 0; edge < vertex.size(); ++edge)
    rest.values[edge] -= share * vertex[edge] / 2;
  rest.weight -= share;
}

void peel(Remainder rest, Decomposition::Component& component) {
  if (is_odd_half_cycle(rest)) {
    component.vertices.emplace_back(rest.values.size(), 1);
    component.ends.push_back(1.0);
    return;
  }
  while (rest.weight > 4 * noise) {
    const std::optional<Halves> vertex = vertex_of_smallest_face(rest);
    // Rounding errors may empty the face of a last crumb, which is too light to hide a cut.
    if (!vertex && rest.weight < tolerance::min_violation) break;
    if (!vertex) throw std::logic_error("the point is not a fractional 2-factor");
    remove_most_of(*vertex, rest);
    component.vertices.push_back(*vertex);
    component.ends.push_back(1.0 - rest.weight);
  }
  component.ends.back() = 1.0;
}

}  // namespace

Decomposition::Decomposition(const SurfaceGraph<double>& point)
    : edge_count_(count_of(point.edges)) {
  const auto is_fractional = [](const auto& edge) { return edge.weight < 1.0 - noise; };
  DisjointSets sets(point.node_count());
  for (const auto& edge : point.edges) {
    if (is_fractional(edge)) sets.join(edge.u, edge.v);
  }
  std::vector<std::int32_t> numbers(point.node_count(), -1);
  for (std::int32_t edge = 0; edge < edge_count_; ++edge) {
    if (!is_fractional(point.edges[edge])) continue;
    std::int32_t& number = numbers[sets.find(point.edges[edge].u)];
    if (number < 0) {
      number = count_of(components_);
      components_.emplace_back();
    }
    components_[number].edges.push_back(edge);
  }

  std::fill(numbers.begin(), numbers.end(), -1);
  for_each_chunk(count_of(components_), components_per_task, [&](const Chunk& chunk) {
    for (std::int32_t at = chunk.first; at < chunk.last; ++at) {
      peel(remainder_of(point, components_[at].edges, numbers), components_[at]);
    }
  });
  merge_components();
}

void Decomposition::merge_components() {
  std::vector<double> ends;
  for (const Component& component : components_)
    ends.insert(ends.end(), component.ends.begin(), component.ends.end() - 1);
  std::sort(ends.begin(), ends.end());
  double start = 0.0;
  for (const double end : ends) {
    if (end - start > noise) shares_.push_back({std::exchange(start, end), end});
  }
  shares_.push_back({start, 1.0});
  std::stable_sort(shares_.begin(), shares_.end(), [](const Share& a, const Share& b) {
    return a.end - a.start > b.end - b.start;
  });
}

Halves Decomposition::vertex(std::int32_t vertex) const {
  const double middle = (shares_[vertex].start + shares_[vertex].end) / 2;
  Halves halves(edge_count_, 2);
  for (const Component& component : components_) {
    const auto end = std::lower_bound(component.ends.begin(), component.ends.end(), middle);
    const Halves& part = component.vertices[end - component.ends.begin()];
    for (std::size_t at = 0; at < part.size(); ++at) halves[component.edges[at]] = part[at];
  }
  return halves;
}

}  // namespace subtour
