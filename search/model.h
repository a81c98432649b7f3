// What the LPs of a search are made of. A problem describes its rows and columns through these
// classes, and the search never looks inside them.
//
// The objective is minimised, and every variable and coefficient is a whole number. Columns are far
// too many to list, and one that an LP lacks is 0 there. So are rows: the *base rows* are in every
// LP, and the others are added when a point violates them.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/safe_bound.h"
#include "simplex/general/lp.h"

namespace subtour::search {

using general::ColumnId;

// The problem's own name for a column.
enum class ColumnKey : std::uint64_t {};

struct Column {
  ColumnKey key;
  std::int32_t lower;
  std::int32_t upper;
  general::State state = general::State::at_lower;
};

// A constraint with a coefficient on every column. It never changes.
class Row {
 public:
  Row(Interval bounds, std::uint64_t hash, std::size_t kind)
      : bounds_(bounds), hash_(hash), kind_(kind) {}
  Row(const Row&) = delete;
  Row& operator=(const Row&) = delete;
  virtual ~Row() = default;

  // Of its left side, in every solution.
  [[nodiscard]] const Interval& bounds() const { return bounds_; }
  [[nodiscard]] std::uint64_t hash() const { return hash_; }
  // A small number, under which the statistics count it.
  [[nodiscard]] std::size_t kind() const { return kind_; }
  // Requires a row of the same model.
  [[nodiscard]] virtual bool equals(const Row& other) const = 0;

 private:
  Interval bounds_;
  std::uint64_t hash_;
  std::size_t kind_;
};

using RowRef = std::shared_ptr<const Row>;

// Gives rows their coefficients on one list of columns. For one thread.
class Expander {
 public:
  virtual ~Expander() = default;
  [[nodiscard]] virtual SparseVector<ColumnId> coefficients(const Row& row) = 0;
};

// Values of the columns, at which rows are measured. For one thread.
class Point {
 public:
  virtual ~Point() = default;
  // Some of the problem's own constraints that it violates. If there are none, and its values are
  // whole, it is a solution.
  [[nodiscard]] virtual std::vector<RowRef> violated_constraints() = 0;
  // Quick, as the whole pool is asked. If the row holds, any number up to 0 will do.
  [[nodiscard]] virtual double violation(const Row& row) = 0;
  // How much the row is worth adding; 0 unless it is clearly violated.
  [[nodiscard]] virtual double merit(const Row& row) = 0;
};

// Multipliers of the rows of an LP. They lie on a grid on which their sums over a column are exact.
struct Duals {
  IdVector<RowId, double> multipliers;
  bool is_ray;  // All costs then count as 0.
  double step;  // Of the grid.

  [[nodiscard]] double operator[](RowId row) const { return multipliers[row]; }
};

struct Pricing {
  std::vector<Column>
      wanted{};  // Some of the columns that the LP lacks, and that are worth adding.
  // If the bound took less from those columns than the sum of their negative reduced costs: changes
  // on the grid to the multipliers of base rows, after which that plain sum is no weaker.
  SparseVector<RowId> corrections{};
};

class NodeLp;

// Several threads use it at once.
class Model {
 public:
  virtual ~Model() = default;

  [[nodiscard]] virtual std::span<const RowRef> base_rows() const = 0;
  [[nodiscard]] virtual double cost(ColumnKey column) const = 0;
  // Pricing builds such a column, and could not avoid building it again. So it is never branched
  // on, and its upper bound must be out of reach. Other columns or rows make a solution whole.
  [[nodiscard]] virtual bool is_generated(ColumnKey /*column*/) const { return false; }
  [[nodiscard]] virtual std::unique_ptr<Expander> expander(
      std::span<const ColumnKey> columns) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Point> point(const NodeLp& lp) const = 0;
  // Throws std::logic_error if one of these cuts is known not to hold for every solution.
  virtual void check(std::span<const RowRef> cuts) const = 0;

  // At least the sum of the magnitudes of multiplier * coefficient, on any column.
  [[nodiscard]] virtual double largest_dual_sum(
      const NodeLp& lp, const IdVector<RowId, double>& multipliers) const = 0;
  // Adds to the bound the columns that the LP lacks, and all that are generated.
  [[nodiscard]] virtual Pricing price(const NodeLp& lp, const Duals& duals,
                                      SafeBound& bound) const = 0;
};

}  // namespace subtour::search
