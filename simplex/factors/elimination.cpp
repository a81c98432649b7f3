// First come the columns and rows with one entry, which cause no fill. In the kernel that is left,
// each pivot is the entry, among those of a few of the shortest rows and columns, that promises the
// least fill and is not small for its column (Markowitz).
#include "simplex/factors/elimination.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "core/buckets.h"
#include "core/tolerances.h"
#include "simplex/factors/length_lists.h"

namespace subtour {
namespace {

constexpr double pivot_spread = 10.0;
constexpr std::int32_t lines_searched = 4;
constexpr std::int32_t none = LengthLists::none;

class Singletons {
 public:
  Singletons(std::int32_t row_count, std::span<const SparseView<RowId>> columns,
             Elimination& result)
      : columns_(columns),
        result_(result),
        columns_at_(row_count,
                    [&](const auto& put) {
                      for (std::int32_t column = 0; column < count_of(columns); ++column) {
                        for (const auto& entry : columns[column]) put(index_of(entry.id), column);
                      }
                    }),
        row_is_open_(row_count, 1),
        column_is_open_(columns.size(), 1) {}

  [[nodiscard]] bool is_open(RowId row) const { return row_is_open_[row] != 0; }
  [[nodiscard]] bool is_open(std::int32_t column) const { return column_is_open_[column] != 0; }

  void take_columns() {
    std::vector<std::int32_t> lengths(columns_.size());
    std::vector<std::int32_t> waiting;
    for (std::int32_t column = 0; column < count_of(columns_); ++column) {
      lengths[column] = count_of(columns_[column]);
      if (lengths[column] == 1) waiting.push_back(column);
    }
    for (std::size_t turn = 0; turn < waiting.size(); ++turn) {
      const std::int32_t column = waiting[turn];
      if (lengths[column] != 1) continue;
      const Entry<RowId> entry =
          *std::find_if(columns_[column].begin(), columns_[column].end(),
                        [&](const Entry<RowId>& at) { return is_open(at.id); });
      if (!take(entry, column)) continue;
      for (const std::int32_t other : columns_at_[index_of(entry.id)]) {
        if (--lengths[other] == 1) waiting.push_back(other);
      }
    }
  }

  // Must come second: until then, an open row meets only open columns.
  void take_rows() {
    IdVector<RowId, std::int32_t> lengths(row_is_open_.size(), 0);
    std::vector<RowId> waiting;
    for (const RowId row : lengths.ids()) {
      if (is_open(row)) lengths[row] = count_of(columns_at_[index_of(row)]);
      if (lengths[row] == 1) waiting.push_back(row);
    }
    for (std::size_t turn = 0; turn < waiting.size(); ++turn) {
      const RowId row = waiting[turn];
      if (lengths[row] != 1) continue;
      const std::span<const std::int32_t> met = columns_at_[index_of(row)];
      const std::int32_t column =
          *std::find_if(met.begin(), met.end(), [&](std::int32_t at) { return is_open(at); });
      const SparseView<RowId> entries = columns_[column];
      if (!take(*std::ranges::find(entries, row, &Entry<RowId>::id), column)) continue;
      for (const Entry<RowId>& other : entries) {
        if (--lengths[other.id] == 1) waiting.push_back(other.id);
      }
    }
  }

 private:
  // False if the entry is too small.
  bool take(Entry<RowId> pivot, std::int32_t column) {
    if (std::abs(pivot.value) < tolerance::pivot) return false;
    for (const auto& [row, value] : columns_[column]) {
      if (!is_open(row)) {
        result_.upper.push(row, value);
      } else if (row != pivot.id) {
        result_.lower.push(row, value / pivot.value);
      }
    }
    result_.upper.close_line();
    result_.lower.close_line();
    result_.pivots.push_back({pivot.id, column, pivot.value});
    row_is_open_[pivot.id] = column_is_open_[column] = 0;
    return true;
  }

  std::span<const SparseView<RowId>> columns_;
  Elimination& result_;
  Buckets<std::int32_t> columns_at_;
  IdVector<RowId, std::uint8_t> row_is_open_;
  std::vector<std::uint8_t> column_is_open_;
};

// Kept from one elimination to the next, for its capacity.
struct Lines {
  std::vector<SparseVector<RowId>> columns;  // What is not yet eliminated.
  std::vector<SparseVector<RowId>> uppers;   // The entries of each column in earlier pivot rows.
  IdVector<RowId, std::vector<std::int32_t>> rows;  // The columns that have met each row.
};

class Kernel {
 public:
  Kernel(std::int32_t row_count, std::span<const SparseView<RowId>> columns,
         const Singletons& singletons, Lines& lines, Elimination& result)
      : lines_(lines),
        result_(result),
        longest_(std::max(row_count, count_of(columns))),
        row_lengths_(row_count, 0),
        spread_(row_count),
        rows_by_length_(row_count, longest_),
        columns_by_length_(count_of(columns), longest_) {
    lines.columns.resize(std::max(lines.columns.size(), columns.size()));
    lines.uppers.resize(lines.columns.size());
    lines.rows.resize(std::max(lines.rows.size(), row_count));
    for (const RowId row : row_lengths_.ids()) lines.rows[row].clear();
    for (std::int32_t column = 0; column < count_of(columns); ++column) {
      if (!singletons.is_open(column)) continue;
      lines.columns[column].clear();
      lines.uppers[column].clear();
      for (const Entry<RowId>& entry : columns[column]) {
        if (singletons.is_open(entry.id)) {
          add(column, entry.id, entry.value);
        } else {
          lines.uppers[column].push_back(entry);
        }
      }
      columns_by_length_.file(column, count_of(lines.columns[column]));
    }
    for (const RowId row : row_lengths_.ids()) {
      if (singletons.is_open(row)) rows_by_length_.file(index_of(row), row_lengths_[row]);
    }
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

  struct Spread {
    double multiplier = 0.0;  // Of the present pivot.
    std::int64_t turn = 0;    // The last whose column had an entry in the row.
  };

  void add(std::int32_t column, RowId row, double value) {
    lines_.columns[column].push_back({row, value});
    lines_.rows[row].push_back(column);
    ++row_lengths_[row];
  }

  // The entries of a column, or just that in one row.
  void consider(std::int32_t column, RowId only, std::optional<Pivot>& best) const {
    const SparseVector<RowId>& entries = lines_.columns[column];
    const auto fill_at = [&](RowId row) {
      return std::int64_t{row_lengths_[row] - 1} * (count_of(entries) - 1);
    };
    if (only != no_row && best && fill_at(only) >= best->fill) return;
    double largest = 0.0;
    for (const auto& entry : entries) largest = std::max(largest, std::abs(entry.value));
    const double least = std::max(largest / pivot_spread, tolerance::pivot);
    for (const auto& [row, value] : entries) {
      if ((only != no_row && row != only) || std::abs(value) < least) continue;
      if (!best || fill_at(row) < best->fill) best = {row, column, fill_at(row)};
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
    SparseVector<RowId>& entries = lines_.columns[column];
    const auto place = std::find_if(entries.begin(), entries.end(),
                                    [&](const auto& entry) { return entry.id == row; });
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
      spread_[row].multiplier = value;
      result_.lower.push(row, value);
    }
    result_.lower.close_line();
    for (const std::int32_t column : lines_.rows[pivot.row]) {
      const double value = extract(column, pivot.row);
      if (value == 0.0) continue;
      lines_.uppers[column].push_back({pivot.row, value});
      if (!multipliers_.empty()) subtract_multipliers(column, value);
      columns_by_length_.file(column, count_of(lines_.columns[column]));
    }
    for (const auto& entry : multipliers_) {
      spread_[entry.id] = {};
      rows_by_length_.file(index_of(entry.id), row_lengths_[entry.id]);
    }
    rows_by_length_.file(index_of(pivot.row), none);
    columns_by_length_.file(pivot.column, none);

    result_.pivots.push_back({pivot.row, pivot.column, diagonal});
    for (const auto& [row, value] : lines_.uppers[pivot.column]) result_.upper.push(row, value);
    result_.upper.close_line();
  }

  void subtract_multipliers(std::int32_t column, double factor) {
    SparseVector<RowId>& entries = lines_.columns[column];
    double smallest = 1.0;
    ++turn_;
    for (auto& [row, value] : entries) {
      value -= factor * spread_[row].multiplier;
      spread_[row].turn = turn_;
      smallest = std::min(smallest, std::abs(value));
    }
    for (const auto& [row, value] : multipliers_) {
      if (spread_[row].turn != turn_ && std::abs(factor * value) > tolerance::factor_zero)
        add(column, row, -factor * value);
    }
    if (smallest > tolerance::factor_zero) return;
    std::size_t kept = 0;
    for (const Entry<RowId> entry : entries) {
      const bool stays = std::abs(entry.value) > tolerance::factor_zero;
      if (!stays) --row_lengths_[entry.id];
      entries[kept] = entry;
      kept += stays ? 1 : 0;
    }
    entries.resize(kept);
  }

  Lines& lines_;
  Elimination& result_;
  std::int32_t longest_;
  IdVector<RowId, std::int32_t> row_lengths_;
  IdVector<RowId, Spread> spread_;
  std::int64_t turn_ = 0;  // Counts the columns that have been changed.
  LengthLists rows_by_length_;
  LengthLists columns_by_length_;
  SparseVector<RowId> multipliers_;
};

}  // namespace

void eliminate(std::int32_t row_count, std::span<const SparseView<RowId>> columns,
               Elimination& result) {
  result.pivots.clear();
  result.lower.clear();
  result.upper.clear();
  Singletons singletons(row_count, columns, result);
  singletons.take_columns();
  singletons.take_rows();
  thread_local Lines lines;
  Kernel(row_count, columns, singletons, lines, result).run();
}

}  // namespace subtour
