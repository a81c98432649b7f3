#include "solver/bound/surfaces.h"

#include <algorithm>
#include <utility>

#include "core/buckets.h"
#include "core/parallel.h"
#include "core/rational.h"

namespace subtour {
namespace {

constexpr std::int32_t surfaces_per_task = 256;
constexpr std::int32_t vars_per_task = 1 << 14;

}  // namespace

template <class Number>
std::vector<FoundCuts> Surfaces<Number>::search(const Lp<Number>& lp, const Separator& separator) {
  const LaminarFamily& tree = lp.basis().tree();
  notice_changed_children(tree);
  notice_changed_values(lp);

  const std::int32_t surface_count = count_of(is_clear_);
  const auto is_wanted = [&](RowId row) {
    return surfaces_[row] >= 0 && is_clear_[surfaces_[row]] == 0;
  };
  Buckets<RowId> children;
  Buckets<const SupportEdge*> edges;
  do_both(
      [&] {
        children.fill(surface_count, [&](const auto& put) {
          for (const RowId row : surfaces_.ids()) {
            if (is_wanted(row)) put(surfaces_[row], row);
          }
        });
      },
      [&] {
        edges.fill(surface_count, [&](const auto& put) {
          for (const std::vector<SupportEdge>& list : support_) {
            for (const SupportEdge& edge : list) {
              if (is_wanted(edge.ends.u)) put(surfaces_[edge.ends.u], &edge);
            }
          }
        });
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
    for (const SupportEdge* edge : edges[surface]) {
      graph.edges.push_back({points[edge->ends.u], points[edge->ends.v], edge->value});
    }
    return graph;
  };

  auto found = gather_chunks<FoundCuts>(
      surface_count, surfaces_per_task, [&](const Chunk& chunk, auto& list) {
        for (std::int32_t surface = chunk.first; surface < chunk.last; ++surface) {
          const std::span<const RowId> rows = children[surface];
          Separation result = rows.empty() ? Separation() : separator(graph_of(surface));
          is_clear_[surface] = result.cuts.empty() && result.is_exhaustive ? 1 : 0;
          if (!result.cuts.empty())
            list.push_back({{rows.begin(), rows.end()}, std::move(result.cuts)});
        }
      });
  all_clear_ = std::find(is_clear_.begin(), is_clear_.end(), 0) == is_clear_.end();
  return found;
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
void Surfaces<Number>::notice_changed_values(const Lp<Number>& lp) {
  support_.resize(chunk_count(lp.basis().var_limit(), vars_per_task));
  const auto changed = gather_chunks<std::int32_t>(
      lp.basis().var_limit(), vars_per_task,
      [&](const Chunk& vars, auto& list) { renew_support(lp, vars, list); });
  for (const std::int32_t surface : changed) is_clear_[surface] = 0;
}

// A value that has moved by no more than noise keeps its old one, so that noise cannot add up
// unseen.
template <class Number>
void Surfaces<Number>::renew_support(const Lp<Number>& lp, const Chunk& vars,
                                     std::vector<std::int32_t>& changed) {
  const Basis& basis = lp.basis();
  const auto noise = leeway<Number>(tolerance::tableau_zero);
  const auto ends_of = [&](VarId edge) {
    return basis.tree().climb(basis.ends(edge).u, basis.ends(edge).v, [](RowId) {});
  };
  const auto note_change = [&](const LaminarFamily::Siblings& ends) {
    if (is_clear_[surfaces_[ends.u]] != 0) changed.push_back(surfaces_[ends.u]);
  };
  // Every id is written and only the count depends on its value, which spares a branch.
  std::vector<VarId> used(vars.last - vars.first + 1);
  std::size_t count = 0;
  for (const VarId var : IdRange<VarId>(vars.first, vars.last)) {
    used[count] = var;
    count += lp.value(var) > noise ? 1 : 0;
  }
  used.resize(count);

  const std::vector<SupportEdge> old = std::move(support_[vars.task]);
  std::vector<SupportEdge> now;
  now.reserve(count);
  auto before = old.begin();
  for (const VarId var : used) {
    if (!basis.is_edge(var)) continue;
    for (; before != old.end() && before->var < var; ++before) note_change(ends_of(before->var));
    const Number was = before != old.end() && before->var == var ? (before++)->value : Number(0);
    const bool has_changed = magnitude(lp.value(var) - was) > noise;
    now.push_back({var, ends_of(var), has_changed ? lp.value(var) : was});
    if (has_changed) note_change(now.back().ends);
  }
  for (; before != old.end(); ++before) note_change(ends_of(before->var));
  support_[vars.task] = std::move(now);
}

template class Surfaces<double>;
template class Surfaces<Rational>;

}  // namespace subtour
