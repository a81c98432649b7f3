#include "solver/bound/surfaces.h"

#include <algorithm>
#include <utility>

#include "core/buckets.h"
#include "core/parallel.h"
#include "core/rational.h"

namespace subtour {
namespace {

constexpr std::int32_t surfaces_per_task = 256;

}  // namespace

template <class Number>
std::vector<FoundCuts> Surfaces<Number>::search(const Lp<Number>& lp, const Separator& separator) {
  const LaminarFamily& tree = lp.basis().tree();
  notice_changed_children(tree);
  const std::vector<SupportEdge> support = notice_changed_values(lp);

  const std::int32_t surface_count = count_of(is_clear_);
  const auto is_wanted = [&](RowId row) {
    return surfaces_[row] >= 0 && is_clear_[surfaces_[row]] == 0;
  };
  const Buckets<RowId> children(surface_count, [&](const auto& put) {
    for (const RowId row : surfaces_.ids()) {
      if (is_wanted(row)) put(surfaces_[row], row);
    }
  });
  const Buckets<SupportEdge> edges(surface_count, [&](const auto& put) {
    for (const SupportEdge& edge : support) {
      if (is_wanted(edge.ends.u)) put(surfaces_[edge.ends.u], edge);
    }
  });

  IdVector<RowId, std::int32_t> points(tree.id_limit());
  const auto graph_of = [&](std::int32_t surface) {
    SurfaceGraph<Number> graph;
    graph.has_outside = surface != 0;
    graph.sizes.reserve(children[surface].size());
    graph.degrees.reserve(children[surface].size());
    graph.edges.reserve(edges[surface].size());
    for (const RowId row : children[surface]) {
      points[row] = graph.node_count();
      graph.sizes.push_back(tree.size(row));
      graph.degrees.push_back(Number(lp.right_side(row)));
    }
    for (const auto& [var, ends] : edges[surface]) {
      graph.edges.push_back({points[ends.u], points[ends.v], lp.value(var)});
    }
    return graph;
  };

  std::vector<std::vector<FoundCuts>> found(chunk_count(surface_count, surfaces_per_task));
  for_each_chunk(surface_count, surfaces_per_task, [&](const Chunk& chunk) {
    for (std::int32_t surface = chunk.first; surface < chunk.last; ++surface) {
      const std::span<const RowId> rows = children[surface];
      Separation result = rows.empty() ? Separation() : separator(graph_of(surface));
      is_clear_[surface] = result.cuts.empty() && result.is_exhaustive ? 1 : 0;
      if (result.cuts.empty()) continue;
      found[chunk.task].push_back({{rows.begin(), rows.end()}, std::move(result.cuts)});
    }
  });
  all_clear_ = std::find(is_clear_.begin(), is_clear_.end(), 0) == is_clear_.end();

  std::vector<FoundCuts> all;
  for (auto& part : found) std::move(part.begin(), part.end(), std::back_inserter(all));
  return all;
}

// A child that is another set under an old id needs no care: the children of a node make up that
// node, so what moved in or out of it shows at some city or cut that has a new parent.
template <class Number>
void Surfaces<Number>::notice_changed_children(const LaminarFamily& tree) {
  is_clear_.resize(tree.id_limit() - tree.city_count() + 1, 0);
  surfaces_.resize(tree.id_limit(), -1);
  for (const RowId row : surfaces_.ids()) {
    const std::int32_t now = tree.in_use(row) ? surface_above(tree, row) : -1;
    const std::int32_t before = std::exchange(surfaces_[row], now);
    if (now == before) continue;
    for (const std::int32_t surface : {before, now}) {
      if (surface < 0) continue;
      is_clear_[surface] = 0;
      const RowId node{surface + tree.city_count() - 1};
      if (surface > 0 && tree.in_use(node)) is_clear_[surface_above(tree, node)] = 0;
    }
  }
}

template <class Number>
auto Surfaces<Number>::notice_changed_values(const Lp<Number>& lp) -> std::vector<SupportEdge> {
  const Basis& basis = lp.basis();
  const auto noise = leeway<Number>(tolerance::tableau_zero);
  values_.resize(basis.var_limit(), Number(0));
  std::vector<SupportEdge> support;
  support.reserve(basis.row_limit() + basis.city_count() / 2);
  for (const VarId var : IdRange<VarId>(basis.city_count(), basis.var_limit())) {
    const bool has_changed = magnitude(lp.value(var) - values_[var]) > noise;
    const bool is_used = lp.value(var) > noise;
    if ((!has_changed && !is_used) || !basis.is_edge(var)) continue;
    const auto [u, v] = basis.ends(var);
    const LaminarFamily::Siblings ends = basis.tree().climb(u, v, [](RowId) {});
    if (is_used) support.push_back({var, ends});
    if (has_changed) {
      is_clear_[surfaces_[ends.u]] = 0;
      values_[var] = lp.value(var);
    }
  }
  return support;
}

template class Surfaces<double>;
template class Surfaces<Rational>;

}  // namespace subtour
