#include "solver/independent_set/cuts/cliques.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>
#include <utility>

#include "core/tolerances.h"
#include "solver/independent_set/cuts/inequality.h"

namespace subtour::mis {
namespace {

// The listing is given up beyond so many cliques for each vertex, or steps for each arc.
constexpr std::int64_t most_cliques_per_vertex = 8;
constexpr std::int64_t most_listing_steps_per_arc = 2000;
constexpr std::size_t most_candidates_compared = 64;

Vertices common(std::span<const VertexId> a, std::span<const VertexId> b) {
  Vertices both;
  both.reserve(std::min(a.size(), b.size()));
  if (a.size() * 16 < b.size()) {
    std::ranges::copy_if(a, std::back_inserter(both),
                         [&](VertexId v) { return std::ranges::binary_search(b, v); });
  } else {
    std::ranges::set_intersection(a, b, std::back_inserter(both));
  }
  return both;
}

class CliqueLister {
 public:
  explicit CliqueLister(const WeightedGraph& graph)
      : graph_(graph), steps_left_(most_listing_steps_per_arc * (2 * graph.edge_count() + 1)) {}

  std::optional<std::vector<Vertices>> run(const Deadline& deadline) && {
    for (const VertexId v : graph_.ids()) {
      deadline.check();
      const std::span<const VertexId> list = graph_.neighbours(v);
      const auto later = std::ranges::lower_bound(list, v);
      clique_ = {v};
      if (!extend({later, list.end()}, {list.begin(), later})) return std::nullopt;
    }
    return std::move(found_);
  }

 private:
  // By some candidates, so that none of the excluded could join. False if it gives up.
  bool extend(Vertices candidates, Vertices excluded) {
    if (candidates.empty()) {
      if (excluded.empty()) std::ranges::sort(found_.emplace_back(clique_));
      return std::ssize(found_) <= most_cliques_per_vertex * graph_.size();
    }
    const Vertices skipped = candidates_beside_pivot(candidates, excluded);
    if (steps_left_ < 0) return false;
    for (const VertexId v : Vertices(candidates)) {
      if (std::ranges::binary_search(skipped, v)) continue;
      clique_.push_back(v);
      if (!extend(common(candidates, graph_.neighbours(v)), common(excluded, graph_.neighbours(v))))
        return false;
      clique_.pop_back();
      std::erase(candidates, v);
      excluded.insert(std::ranges::lower_bound(excluded, v), v);
    }
    return true;
  }

  // The pivot is the vertex that has most of them.
  Vertices candidates_beside_pivot(const Vertices& candidates, const Vertices& excluded) {
    Vertices most;
    for (const Vertices* group : {&excluded, &candidates}) {
      for (const VertexId pivot : *group) {
        steps_left_ -= graph_.degree(pivot);
        Vertices own = common(candidates, graph_.neighbours(pivot));
        if (own.size() > most.size()) most = std::move(own);
        if (most.size() + (group == &candidates ? 1 : 0) >= candidates.size()) return most;
      }
    }
    return most;
  }

  const WeightedGraph& graph_;
  std::int64_t steps_left_;
  Vertices clique_;
  std::vector<Vertices> found_;
};

// Makes a clique maximal, each time with the candidate of the highest score(candidate, candidates).
template <class Score>
Vertices grown(const WeightedGraph& graph, Vertices clique, const Score& score) {
  Vertices candidates = common(graph.neighbours(clique.front()), graph.neighbours(clique.back()));
  while (!candidates.empty()) {
    std::pair best(-infinity, no_vertex);
    for (const VertexId v : candidates) best = std::max(best, {score(v, candidates), v});
    clique.push_back(best.second);
    candidates = common(candidates, graph.neighbours(best.second));
  }
  std::ranges::sort(clique);
  return clique;
}

std::vector<Vertices> cover_edges(const WeightedGraph& graph, const Deadline& deadline) {
  const auto keeps_most = [&](VertexId v, const Vertices& candidates) -> double {
    if (candidates.size() > most_candidates_compared) return graph.degree(v);
    return count_of(common(candidates, graph.neighbours(v)));
  };
  std::vector<Vertices> cliques;
  IdVector<VertexId, std::vector<std::int32_t>> cliques_at(graph.size());
  IdVector<VertexId, VertexId> covered_with(graph.size(), no_vertex);
  for (const VertexId v : graph.ids()) {
    const auto note_covered = [&](const Vertices& clique) {
      for (const VertexId u : clique) covered_with[u] = v;
    };
    for (const std::int32_t at : cliques_at[v]) note_covered(cliques[at]);
    if (graph.degree(v) == 0) cliques.push_back({v});
    for (const VertexId u : graph.neighbours(v)) {
      if (covered_with[u] == v) continue;
      deadline.check();
      note_covered(cliques.emplace_back(grown(graph, {u, v}, keeps_most)));
      for (const VertexId member : cliques.back())
        cliques_at[member].push_back(count_of(cliques) - 1);
    }
  }
  return cliques;
}

}  // namespace

Cliques list_cliques(const WeightedGraph& graph, const Deadline& deadline) {
  if (auto all = CliqueLister(graph).run(deadline)) return {std::move(*all), true};
  return {cover_edges(graph, deadline), false};
}

std::vector<Vertices> find_violated_cliques(const WeightedGraph& graph, const VertexValues& point,
                                            const Deadline& deadline) {
  std::vector<Vertices> cliques;
  const auto offer = [&](Vertices clique) {
    if (sum_of(point, clique) > 1.0 + tolerance::factored_violation)
      cliques.push_back(std::move(clique));
  };
  for (const VertexId v : graph.ids()) {
    if (!is_fractional(point[v])) continue;
    deadline.check();
    offer(grown(graph, {v}, [&](VertexId u, const Vertices&) { return point[u]; }));
    offer(
        grown(graph, {v}, [&](VertexId u, const Vertices&) { return -std::abs(point[u] - 0.5); }));
  }
  std::ranges::sort(cliques);
  cliques.erase(std::unique(cliques.begin(), cliques.end()), cliques.end());
  return cliques;
}

}  // namespace subtour::mis
