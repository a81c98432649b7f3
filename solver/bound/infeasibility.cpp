#include "solver/bound/infeasibility.h"

#include <fmt/format.h>

#include <optional>

#include "core/disjoint_sets.h"

namespace subtour {
namespace {

using Reason = std::optional<std::string>;

std::string name_of(const Instance& instance, CityId city) {
  const bool has_label = !instance.labels.empty() && !instance.labels[city].empty();
  return has_label ? fmt::format("city '{}'", instance.labels[city])
                   : fmt::format("city {}", index_of(city) + 1);
}

// How many edges leave and enter each city. An undirected edge does both at either end.
struct Degrees {
  IdVector<CityId, std::int32_t> out;
  IdVector<CityId, std::int32_t> in;
  DisjointSets parts;
  bool directed;

  explicit Degrees(const Instance& instance)
      : out(instance.city_count, 0),
        in(out),
        parts(instance.city_count),
        directed(instance.directed) {}

  // False if the cities were connected already.
  bool add(CityId u, CityId v) {
    ++out[u];
    ++in[v];
    out[v] += directed ? 0 : 1;
    in[u] += directed ? 0 : 1;
    return parts.join(index_of(u), index_of(v));
  }
};

Reason fault_in_fixed_edges(const Instance& instance, const TourShape& shape) {
  Degrees fixed(instance);
  std::optional<CityId> on_cycle;
  for (const auto& [u, v] : instance.fixed_edges) {
    if (cost_of(instance, u, v) == forbidden) {
      return fmt::format("the edge from {} to {} is both fixed and forbidden", name_of(instance, u),
                         name_of(instance, v));
    }
    if (!fixed.add(u, v)) on_cycle = u;
  }
  const std::int32_t most = instance.directed ? 1 : 2;
  for (const CityId city : fixed.out.ids()) {
    const bool ends = city == shape.to || (!instance.directed && city == shape.from);
    if (fixed.out[city] + (ends ? 1 : 0) > most ||
        fixed.in[city] + (city == shape.from ? 1 : 0) > most) {
      return fmt::format("{} has more fixed edges than a tour can use", name_of(instance, city));
    }
  }
  if (!on_cycle) return std::nullopt;
  return fmt::format("the fixed edges close a cycle through {} too early",
                     name_of(instance, *on_cycle));
}

Reason fault_in_graph(const Instance& instance, const TourShape& shape) {
  if (has_coordinates(instance.metric)) return std::nullopt;
  Degrees allowed(instance);
  for (const Edge& edge : instance.edges) allowed.add(edge.u, edge.v);
  for (const CityId u :
       IdRange<CityId>(instance.metric == Metric::matrix ? instance.city_count : 0)) {
    const std::span<const double> row = instance.matrix.row(u);
    for (const CityId v : IdRange<CityId>(count_of(row))) {
      if (v != u && row[index_of(v)] != forbidden) allowed.add(u, v);
    }
  }
  for (const CityId city : allowed.out.ids()) {
    const std::string name = name_of(instance, city);
    const bool may_start = shape.open && shape.from.value_or(city) == city;
    const bool may_end = shape.open && shape.to.value_or(city) == city;
    if (allowed.out[city] + allowed.in[city] == 0) return name + " has no edges";
    if (allowed.out[city] == 0 && !may_end) return "no edge leaves " + name;
    if (allowed.in[city] == 0 && !may_start) return "no edge leads to " + name;
    if (!instance.directed && allowed.out[city] == 1 && !may_start && !may_end)
      return name + " has only one edge";
  }
  for (const CityId city : allowed.out.ids()) {
    if (allowed.parts.find(index_of(city)) == 0) continue;
    return fmt::format("no edges connect {} with {}", name_of(instance, CityId{0}),
                       name_of(instance, city));
  }
  return std::nullopt;
}

}  // namespace

bool has_too_few_edges(const Instance& instance) {
  return instance.metric == Metric::edge_list && count_of(instance.edges) < instance.city_count - 1;
}

std::string explain_infeasibility(const Instance& instance, const TourShape& shape) {
  if (has_too_few_edges(instance)) {
    return fmt::format("{} edges cannot connect {} cities", instance.edges.size(),
                       instance.city_count);
  }
  if (Reason reason = fault_in_fixed_edges(instance, shape)) return *reason;
  return fault_in_graph(instance, shape)
      .value_or("the edges allow no tour, not even a fractional one");
}

}  // namespace subtour
