#include "bench/rounds/recorder.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <random>
#include <stdexcept>
#include <string>

namespace subtour {
namespace {

constexpr std::int32_t no_position = -1;
constexpr std::uint64_t free_id_hash = 0;

// The sum of a random number for each city of the row.
IdVector<RowId, std::uint64_t> hash_rows(const LaminarFamily& tree) {
  IdVector<RowId, std::uint64_t> hashes(tree.id_limit(), free_id_hash);
  const auto add_to_parent = [&](RowId node) {
    if (tree.parent(node) != no_row) hashes[tree.parent(node)] += hashes[node];
  };
  std::mt19937_64 random(tree.city_count());
  for (const RowId city : IdRange<RowId>(tree.city_count())) {
    hashes[city] = random();
    add_to_parent(city);
  }
  const std::vector<RowId> cuts = tree.cuts_in_preorder();
  std::for_each(cuts.rbegin(), cuts.rend(), add_to_parent);
  return hashes;
}

std::vector<VarId> edges_of(const Basis& basis) {
  std::vector<VarId> edges;
  for (const VarId var : basis.var_ids()) {
    if (basis.is_edge(var)) edges.push_back(var);
  }
  return edges;
}

bool starts_with(const Basis& basis, const std::vector<VarId>& edges,
                 const std::vector<CityPair>& first) {
  const auto has_ends = [&](const CityPair& ends, VarId edge) {
    const auto [u, v] = basis.ends(edge);
    const auto [old_u, old_v] = ends;
    return u == old_u && v == old_v;
  };
  return first.size() <= edges.size() &&
         std::equal(first.begin(), first.end(), edges.begin(), has_ends);
}

}  // namespace

void RoundRecorder::end_solve(const Lp<double>& lp) {
  if (tree_) write_step(lp, *tree_);
  tree_.reset();
}

void RoundRecorder::write_step(const Lp<double>& lp, const LaminarFamily& tree) {
  const std::vector<VarId> edges = edges_of(lp.basis());
  if (!starts_with(lp.basis(), edges, edges_)) throw std::logic_error("an edge has left the LP");
  const IdVector<RowId, std::uint64_t> hashes = hash_rows(tree);
  const std::vector<std::int32_t> removed = drop_rows_not_in(hashes);
  const std::int32_t old_rows = count_of(rows_);
  const std::int32_t old_edges = count_of(edges_);
  const IdVector<RowId, std::int32_t> positions = place_rows(hashes);

  std::vector<std::string> columns;
  std::vector<std::vector<std::int32_t>> members(count_of(rows_) - old_rows);
  std::vector<std::int32_t> met;
  for (std::int32_t column = 0; column < count_of(edges); ++column) {
    const VarId edge = edges[column];
    const auto meet = [&](RowId row) {
      if (positions[row] < old_rows) {
        met.push_back(positions[row]);
      } else {
        members[positions[row] - old_rows].push_back(column);
      }
    };
    const auto [u, v] = lp.basis().ends(edge);
    met.clear();
    meet(row_of(u));
    meet(row_of(v));
    tree.climb(u, v, meet);
    if (column < old_edges) continue;
    edges_.push_back({u, v});
    columns.push_back(fmt::format("[{},{},{},[{}]]", lp.true_cost(edge), lp.bounds(edge).lower,
                                  lp.bounds(edge).upper, fmt::join(met, ",")));
  }

  std::vector<std::string> rows;
  for (std::int32_t at = old_rows; at < count_of(rows_); ++at) {
    const RowId row = rows_[at].id;
    rows.push_back(fmt::format("[{},{},[{}]]", tree.is_city(row), lp.right_side(row),
                               fmt::join(members[at - old_rows], ",")));
  }
  if (columns.empty() && rows.empty() && removed.empty()) return;
  out_ << fmt::format("[[{}],[{}],[{}]]\n", fmt::join(removed, ","), fmt::join(columns, ","),
                      fmt::join(rows, ","));
}

std::vector<std::int32_t> RoundRecorder::drop_rows_not_in(
    const IdVector<RowId, std::uint64_t>& hashes) {
  const auto is_gone = [&](const Row& row) {
    return index_of(row.id) >= hashes.size() || hashes[row.id] != row.hash;
  };
  std::vector<std::int32_t> removed;
  for (std::int32_t at = 0; at < count_of(rows_); ++at) {
    if (is_gone(rows_[at])) removed.push_back(at);
  }
  std::erase_if(rows_, is_gone);
  return removed;
}

IdVector<RowId, std::int32_t> RoundRecorder::place_rows(
    const IdVector<RowId, std::uint64_t>& hashes) {
  IdVector<RowId, std::int32_t> positions(hashes.size(), no_position);
  for (std::int32_t at = 0; at < count_of(rows_); ++at) positions[rows_[at].id] = at;
  for (const RowId row : hashes.ids()) {
    if (hashes[row] == free_id_hash || positions[row] != no_position) continue;
    positions[row] = count_of(rows_);
    rows_.push_back({row, hashes[row]});
  }
  return positions;
}

}  // namespace subtour
