// Gaussian elimination on the columns of a basis. Each pivot is the entry, among those of a few of
// the shortest rows and columns, that promises the least fill and is not small for its column.
#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "core/tolerances.h"
#include "simplex/nested/factors.h"

namespace subtour {
namespace {

constexpr double pivot_spread = 10.0;
constexpr std::int32_t lines_searched = 4;
constexpr std::int32_t none = -1;

// Rows or columns, in a doubly linked list for each length.
class LengthLists {
 public:
  LengthLists(std::int32_t items, std::int32_t longest)
      : heads_(longest + 1, none), links_(items, {none, none, none}) {}

  [[nodiscard]] std::int32_t first(std::int32_t length) const { return heads_[length]; }
  [[nodiscard]] std::int32_t next(std::int32_t item) const { return links_[item].next; }

  // With `none` it leaves the lists.
  void file(std::int32_t item, std::int32_t length) {
    Link& link = links_[item];
    if (link.length == length) return;
    if (link.length != none) {
      (link.previous == none ? heads_[link.length] : links_[link.previous].next) = link.next;
      if (link.next != none) links_[link.next].previous = link.previous;
    }
    link = {none, length == none ? none : heads_[length], length};
    if (link.next != none) links_[link.next].previous = item;
    if (length != none) heads_[length] = item;
  }

 private:
  struct Link {
    std::int32_t previous;
    std::int32_t next;
    std::int32_t length;
  };

  std::vector<std::int32_t> heads_;
  std::vector<Link> links_;
};

// Kept from one elimination to the next, for its capacity.
struct Lines {
  std::vector<SparseVector> columns;  // What is not yet eliminated.
  std::vector<SparseVector> uppers;   // The entries of each column in earlier pivot rows.
  IdVector<RowId, std::vector<std::int32_t>> rows;  // The columns that have met each row.
};

class Eliminator {
 public:
  Eliminator(const Basis& basis, std::span<const VarId> vars, Lines& lines, Elimination& result)
      : vars_(vars),
        lines_(lines),
        result_(result),
        longest_(std::max(basis.row_limit(), count_of(vars))),
        row_lengths_(basis.row_limit(), 0),
        places_(basis.row_limit(), none),
        rows_by_length_(basis.row_limit(), longest_),
        columns_by_length_(count_of(vars), longest_) {
    lines.columns.resize(std::max(lines.columns.size(), vars.size()));
    lines.uppers.resize(lines.columns.size());
    lines.rows.resize(std::max(lines.rows.size(), basis.row_limit()));
    for (const RowId row : basis.row_ids()) lines.rows[row].clear();
    for (std::int32_t column = 0; column < count_of(vars); ++column) {
      lines.columns[column].clear();
      lines.uppers[column].clear();
      basis.for_each_entry(vars[column],
                           [&](RowId row, std::int32_t weight) { add(column, row, weight); });
      columns_by_length_.file(column, count_of(lines.columns[column]));
    }
    for (const RowId row : basis.row_ids()) rows_by_length_.file(index_of(row), row_lengths_[row]);
  }

  void run() {
    while (const std::optional<Pivot> pivot = choose_pivot()) apply(*pivot);
  }

 private:
  struct Pivot {
    RowId row;
    std::int32_t column;
    std::int64_t fill;
  };

  void add(std::int32_t column, RowId row, double value) {
    lines_.columns[column].push_back({row, value});
    lines_.rows[row].push_back(column);
    ++row_lengths_[row];
  }

  // The entries of a column, or just that in one row.
  void consider(std::int32_t column, RowId only, std::optional<Pivot>& best) const {
    const SparseVector& entries = lines_.columns[column];
    double largest = 0.0;
    for (const auto& entry : entries) largest = std::max(largest, std::abs(entry.value));
    const double least = std::max(largest / pivot_spread, tolerance::pivot);
    for (const auto& [row, value] : entries) {
      if ((only != no_row && row != only) || std::abs(value) < least) continue;
      const std::int64_t fill = std::int64_t{row_lengths_[row] - 1} * (count_of(entries) - 1);
      if (!best || fill < best->fill) best = {row, column, fill};
    }
  }

  [[nodiscard]] std::optional<Pivot> choose_pivot() const {
    std::optional<Pivot> best;
    std::int32_t searched = 0;
    for (std::int32_t length = 1; length <= longest_; ++length) {
      const auto will_do = [&] {
        return best &&
               (++searched >= lines_searched || best->fill <= std::int64_t{length - 1} * length);
      };
      for (std::int32_t column = columns_by_length_.first(length); column != none;
           column = columns_by_length_.next(column)) {
        consider(column, no_row, best);
        if (will_do()) return best;
      }
      for (std::int32_t row = rows_by_length_.first(length); row != none;
           row = rows_by_length_.next(row)) {
        for (const std::int32_t column : lines_.rows[RowId{row}])
          consider(column, RowId{row}, best);
        if (will_do()) return best;
      }
    }
    return best;
  }

  // Takes the entry in a row out of a column. 0 if it has cancelled since.
  double extract(std::int32_t column, RowId row) {
    SparseVector& entries = lines_.columns[column];
    const auto place = std::find_if(entries.begin(), entries.end(),
                                    [&](const auto& entry) { return entry.row == row; });
    if (place == entries.end()) return 0.0;
    const double value = std::exchange(*place, entries.back()).value;
    entries.pop_back();
    return value;
  }

  void apply(const Pivot& pivot) {
    const double diagonal = extract(pivot.column, pivot.row);
    multipliers_.assign(lines_.columns[pivot.column].begin(), lines_.columns[pivot.column].end());
    lines_.columns[pivot.column].clear();
    for (auto& [row, value] : multipliers_) {
      value /= diagonal;
      --row_lengths_[row];
      result_.lower.push_entry(row, value);
    }
    result_.lower.close(pivot.row);
    for (const std::int32_t column : lines_.rows[pivot.row]) {
      const double value = extract(column, pivot.row);
      if (value == 0.0) continue;
      lines_.uppers[column].push_back({pivot.row, value});
      if (!multipliers_.empty()) subtract_multipliers(column, value);
      columns_by_length_.file(column, count_of(lines_.columns[column]));
    }
    for (const auto& entry : multipliers_)
      rows_by_length_.file(index_of(entry.row), row_lengths_[entry.row]);
    rows_by_length_.file(index_of(pivot.row), none);
    columns_by_length_.file(pivot.column, none);

    result_.owned[pivot.row] = vars_[pivot.column];
    result_.order.push_back(pivot.row);
    result_.diagonal[pivot.row] = diagonal;
    result_.upper[pivot.row].swap(lines_.uppers[pivot.column]);
  }

  void subtract_multipliers(std::int32_t column, double factor) {
    SparseVector& entries = lines_.columns[column];
    for (std::int32_t at = 0; at < count_of(entries); ++at) places_[entries[at].row] = at;
    for (const auto& [row, value] : multipliers_) {
      if (places_[row] == none) {
        add(column, row, -factor * value);
      } else {
        entries[places_[row]].value -= factor * value;
      }
    }
    std::size_t kept = 0;
    for (const RowEntry<double> entry : entries) {
      const bool stays = std::abs(entry.value) > tolerance::factor_zero;
      places_[entry.row] = none;
      row_lengths_[entry.row] -= stays ? 0 : 1;
      entries[kept] = entry;
      kept += stays ? 1 : 0;
    }
    entries.resize(kept);
  }

  std::span<const VarId> vars_;
  Lines& lines_;
  Elimination& result_;
  std::int32_t longest_;
  IdVector<RowId, std::int32_t> row_lengths_;
  IdVector<RowId, std::int32_t> places_;  // In the column being changed.
  LengthLists rows_by_length_;
  LengthLists columns_by_length_;
  SparseVector multipliers_;
};

}  // namespace

void eliminate(const Basis& basis, std::span<const VarId> columns, Elimination& result) {
  result.owned.assign(basis.row_limit(), no_var);
  result.order.clear();
  result.diagonal.assign(basis.row_limit(), 1.0);
  result.lower.clear();
  result.upper.resize(basis.row_limit());
  for (SparseVector& column : result.upper) column.clear();
  thread_local Lines lines;
  Eliminator(basis, columns, lines, result).run();
  for (const RowId row : basis.row_ids()) {
    if (!basis.in_use(row) || result.owned[row] != no_var) continue;
    result.owned[row] = basis.tree().is_city(row) ? Basis::loop(city_of(row)) : basis.slack(row);
    result.order.push_back(row);
  }
}

}  // namespace subtour
