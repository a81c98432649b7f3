#include "solver/independent_set/reduce/local_rules.h"

#include <algorithm>

namespace subtour::mis {
namespace {

// Arcs that one rule may look at, so that hubs do not make the reductions quadratic.
constexpr std::int64_t most_arcs_for_rule = 30'000;
constexpr std::size_t most_neighbours_of_twin = 8;

}  // namespace

void LocalRules::take(VertexId v, Rule rule) {
  trace_.note(rule, {.otherwise = v, .offset = graph_.weight(v)});
  const std::span<const VertexId> list = graph_.neighbours(v);
  for (const VertexId u : Vertices(list.begin(), list.end())) graph_.remove(u);
  graph_.remove(v);
}

void LocalRules::apply_at(VertexId v) {
  const std::span<const VertexId> list = graph_.neighbours(v);
  neighbours_.assign(list.begin(), list.end());
  std::int64_t around_weight = 0;
  for (const VertexId u : neighbours_) around_weight += graph_.weight(u);
  if (graph_.weight(v) >= around_weight) return take(v, Rule::heavy);
  if (!measure_overlaps()) return;
  if (transfer_if_simplicial(v) || drop_dominated(v, around_weight)) return;
  if (fold_funnel(v) || merge_twin(v)) return;
  fold_if_independent(v, around_weight);
}

// The longest list is never read: the others tell who is on it.
bool LocalRules::measure_overlaps() {
  const auto degree = [&](VertexId u) { return graph_.degree(u); };
  std::iter_swap(std::ranges::max_element(neighbours_, {}, degree), neighbours_.end() - 1);
  const VertexId hub = neighbours_.back();
  std::int64_t arcs = -degree(hub);
  for (const VertexId u : neighbours_) arcs += degree(u);
  if (arcs > most_arcs_for_rule) return false;

  around_.assign(neighbours_);
  overlaps_.assign(neighbours_.size(), {});
  for (std::size_t at = 0; at + 1 < neighbours_.size(); ++at) {
    for (const VertexId other : graph_.neighbours(neighbours_[at])) {
      if (!around_.has(other)) continue;
      ++overlaps_[at].count;
      overlaps_[at].weight += graph_.weight(other);
      if (other != hub) continue;
      ++overlaps_.back().count;
      overlaps_.back().weight += graph_.weight(neighbours_[at]);
    }
  }
  return true;
}

bool LocalRules::transfer_if_simplicial(VertexId v) {
  const auto touches_all = [&](const Overlap& with) { return with.count + 1 == graph_.degree(v); };
  if (!std::ranges::all_of(overlaps_, touches_all)) return false;
  const std::int64_t weight = graph_.weight(v);
  trace_.note(Rule::simplicial, {.causes = neighbours_, .otherwise = v, .offset = weight});
  graph_.remove(v);
  for (const VertexId u : neighbours_) graph_.add_weight(u, -weight);
  return true;
}

// A set with u has only neighbours of v that u does not touch, and v can take the place of them
// all. That stays true as others are dropped.
bool LocalRules::drop_dominated(VertexId v, std::int64_t around_weight) {
  for (std::size_t at = 0; at < neighbours_.size(); ++at) {
    if (around_weight - overlaps_[at].weight > graph_.weight(v)) continue;
    trace_.note(Rule::dominated);
    graph_.remove(neighbours_[at]);
  }
  return graph_.degree(v) < count_of(neighbours_);
}

bool LocalRules::fold_funnel(VertexId v) {
  const auto missing = [&](std::size_t at) { return graph_.degree(v) - 1 - overlaps_[at].count; };
  std::int64_t all_missing = 0;
  for (std::size_t at = 0; at < neighbours_.size(); ++at) all_missing += missing(at);
  for (std::size_t at = 0; at < neighbours_.size(); ++at) {
    if (2 * missing(at) == all_missing && fold_funnel(v, neighbours_[at])) return true;
  }
  return false;
}

bool LocalRules::fold_funnel(VertexId v, VertexId u) {
  const std::int64_t weight = graph_.weight(v);
  std::int64_t arcs = 0;
  for (const VertexId other : neighbours_) {
    if (other != u && graph_.weight(other) > weight) return false;
    arcs += graph_.degree(other);
  }
  if (arcs > most_arcs_for_rule) return false;

  Vertices only_of_u;
  Vertices only_of_v;
  Vertices shared;
  beside_.assign(graph_.neighbours(u));
  for (const VertexId other : graph_.neighbours(u)) {
    if (other != v && !around_.has(other)) only_of_u.push_back(other);
  }
  std::int64_t lost_edges = graph_.degree(u) + graph_.degree(v);
  for (const VertexId other : neighbours_) {
    if (other == u) continue;
    (beside_.has(other) ? shared : only_of_v).push_back(other);
    if (beside_.has(other)) lost_edges += graph_.degree(other) - 2;
  }
  if (std::ssize(only_of_u) * std::ssize(only_of_v) > lost_edges) return false;

  // What is left of u, or a vertex that keeps v out, stands for u.
  const std::int64_t loss = std::max<std::int64_t>(weight - graph_.weight(u), 0);
  Vertices causes = only_of_v;
  causes.push_back(u);
  trace_.note(Rule::funnel, {.causes = causes, .then = {&u, 1}, .otherwise = v, .offset = weight});
  graph_.remove(v);
  for (const VertexId other : shared) graph_.remove(other);
  graph_.add_weight(u, -weight);
  for (const VertexId other : only_of_v) {
    graph_.add_weight(other, -loss);
    if (graph_.has(other)) graph_.join(other, only_of_u);
  }
  return true;
}

bool LocalRules::merge_twin(VertexId v) {
  if (neighbours_.size() > most_neighbours_of_twin) return false;
  const auto is_around = [&](VertexId u) { return around_.has(u); };
  for (const VertexId twin : graph_.neighbours(neighbours_.front())) {
    if (twin == v || graph_.degree(twin) != graph_.degree(v) ||
        !std::ranges::all_of(graph_.neighbours(twin), is_around)) {
      continue;
    }
    trace_.note(Rule::twin, {.causes = {&twin, 1}, .then = {&v, 1}});
    graph_.remove(v);
    graph_.add_weight(twin, graph_.weight(v));
    return true;
  }
  return false;
}

void LocalRules::fold_if_independent(VertexId v, std::int64_t around_weight) {
  const std::int64_t weight = graph_.weight(v);
  for (std::size_t at = 0; at < neighbours_.size(); ++at) {
    if (overlaps_[at].count > 0 || around_weight - graph_.weight(neighbours_[at]) > weight) return;
  }
  if (graph_.degree(neighbours_.back()) > most_arcs_for_rule) return;
  trace_.note(Rule::fold,
              {.causes = {&v, 1}, .then = neighbours_, .otherwise = v, .offset = weight});
  Vertices beyond;
  for (const VertexId u : neighbours_) {
    const std::span<const VertexId> list = graph_.neighbours(u);
    beyond.insert(beyond.end(), list.begin(), list.end());
    graph_.remove(u);
  }
  graph_.join(v, beyond);
  graph_.add_weight(v, around_weight - 2 * weight);
}

}  // namespace subtour::mis
