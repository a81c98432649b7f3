#include "solver/independent_set/search/set_model.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "core/hash.h"

namespace subtour::mis {
namespace {

constexpr double least_dual_that_matters = 0.01;  // Of the lightest vertex of the clique.

std::uint64_t hash_of(const Inequality& inequality) {
  std::uint64_t hash = inequality.limit;
  for (const auto& [v, coefficient] : inequality.terms)
    hash = scramble(scramble(hash) + index_of(v)) + coefficient;
  return hash;
}

class SetRow final : public search::Row {
 public:
  explicit SetRow(Inequality inequality)
      : Row({-infinity, 1.0 * inequality.limit}, hash_of(inequality),
            static_cast<std::size_t>(inequality.kind)),
        inequality_(std::move(inequality)) {}

  [[nodiscard]] const Inequality& inequality() const { return inequality_; }
  [[nodiscard]] bool equals(const Row& other) const override {
    return inequality_.limit == inequality_of(other).limit &&
           inequality_.terms == inequality_of(other).terms;
  }

 private:
  Inequality inequality_;
};

class VertexExpander final : public search::Expander {
 public:
  VertexExpander(std::int32_t vertex_count, std::span<const search::ColumnKey> keys)
      : columns_(vertex_count, -1) {
    for (std::int32_t at = 0; at < count_of(keys); ++at) columns_[vertex_of(keys[at])] = at;
  }

  SparseVector<search::ColumnId> coefficients(const search::Row& row) override {
    SparseVector<search::ColumnId> entries;
    entries.reserve(inequality_of(row).terms.size());
    for (const auto& [v, coefficient] : inequality_of(row).terms) {
      if (columns_[v] >= 0) entries.push_back({search::ColumnId{columns_[v]}, 1.0 * coefficient});
    }
    return entries;
  }

 private:
  IdVector<VertexId, std::int32_t> columns_;
};

class SetPoint final : public search::Point {
 public:
  SetPoint(VertexValues values, std::span<const search::RowRef> cliques)
      : values_(std::move(values)), cliques_(cliques) {}

  std::vector<search::RowRef> violated_constraints() override {
    std::vector<search::RowRef> violated;
    for (const search::RowRef& clique : cliques_) {
      if (violation(*clique) > tolerance::factored_violation) violated.push_back(clique);
    }
    return violated;
  }
  double violation(const search::Row& row) override {
    return inequality_of(row).violation(values_);
  }
  // The distance from the point, within its support.
  double merit(const search::Row& row) override {
    const double excess = violation(row);
    if (excess <= tolerance::factored_violation) return 0.0;
    double square = 0.0;
    for (const auto& [v, coefficient] : inequality_of(row).terms)
      square += values_[v] > 0.0 ? 1.0 * coefficient * coefficient : 0.0;
    return excess / std::sqrt(square);
  }

 private:
  VertexValues values_;
  std::span<const search::RowRef> cliques_;
};

}  // namespace

search::RowRef row_for(Inequality inequality) {
  return std::make_shared<const SetRow>(std::move(inequality));
}

const Inequality& inequality_of(const search::Row& row) {
  return static_cast<const SetRow&>(row).inequality();
}

SetModel::SetModel(const WeightedGraph& graph, const Incumbent& incumbent, const Cliques& cliques,
                   std::span<const double> duals)
    : graph_(graph), incumbent_(incumbent) {
  for (const Vertices& clique : cliques.list)
    cliques_.push_back(row_for(Inequality::of_clique(clique)));
  std::vector<std::int32_t> order(cliques_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::int32_t at) { return duals[at]; });
  VertexMarks is_covered(graph.size(), 0);
  for (const std::int32_t at : order) {
    bool covers_more = false;
    double lightest = infinity;
    for (const VertexId v : cliques.list[at]) {
      covers_more |= std::exchange(is_covered[v], 1) == 0;
      lightest = std::min(lightest, 1.0 * graph.weight(v));
    }
    if (covers_more) {
      base_rows_.push_back(cliques_[at]);
    } else if (duals[at] > least_dual_that_matters * lightest) {
      first_cliques_.push_back(cliques_[at]);
    }
  }
}

VertexValues SetModel::values_of(const search::NodeLp& lp) const {
  VertexValues values(graph_.size(), 0.0);
  for (const search::ColumnId column : lp.lp().column_ids())
    values[vertex_of(lp.key(column))] = lp.value(column);
  return values;
}

std::unique_ptr<search::Expander> SetModel::expander(
    std::span<const search::ColumnKey> columns) const {
  return std::make_unique<VertexExpander>(graph_.size(), columns);
}

std::unique_ptr<search::Point> SetModel::point(const search::NodeLp& lp) const {
  return std::make_unique<SetPoint>(values_of(lp), cliques_);
}

void SetModel::check(std::span<const search::RowRef> cuts) const {
  const std::shared_ptr<const VertexMarks> set = incumbent_.set();
  for (const search::RowRef& cut : cuts) {
    if (inequality_of(*cut).violation(*set) > 0.0)
      throw std::logic_error("an independent set violates a cut");
  }
}

double SetModel::largest_dual_sum(const search::NodeLp& lp,
                                  const IdVector<RowId, double>& multipliers) const {
  VertexValues sums(graph_.size(), 0.0);
  const auto add = [&](const search::Row& row, RowId id) {
    if (multipliers[id] == 0.0) return;
    for (const auto& [v, coefficient] : inequality_of(row).terms)
      sums[v] += coefficient * std::abs(multipliers[id]);
  };
  for (std::int32_t at = 0; at < count_of(base_rows_); ++at) add(*base_rows_[at], RowId{at});
  for (const search::NodeLp::Row& row : lp.rows()) add(*row.row, row.id);
  return std::ranges::max(sums);
}

}  // namespace subtour::mis
