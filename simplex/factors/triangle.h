// A sparse lower triangular matrix that grows by rows, and solves with it and with its transpose.
//
// There are two ways to solve. One visits only the unknowns that it reaches, and finds the next of
// them in a set of bits, so its time follows the size of the answer. But it mispredicts a branch or
// two at each of them. Where the answer is dense, a *sweep* through all entries, with no branch at
// all, is several times quicker.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/buckets.h"
#include "core/ids.h"
#include "simplex/factors/lanes.h"
#include "simplex/factors/sparse_vector.h"

namespace subtour {

// A place in the order of the pivots of a factorisation.
enum class Position : std::int32_t {};

// The right side of a solve. Invariant: a value other than 0 has its bit set.
class Accumulator {
 public:
  // Makes room for so many positions.
  void grow_to(std::int32_t size) {
    if (size <= values_.size()) return;
    values_.resize(size, 0.0);
    bits_.resize(size / 64 + 1, 0);
  }
  void add(Position at, double amount) {
    const auto index = static_cast<std::uint32_t>(at);
    values_[at] += amount;
    bits_[index / 64] |= std::uint64_t{1} << (index % 64);
  }

  // Takes out each value, from the first position on, and calls visit(position, value). That may
  // add to later positions.
  template <class Visit>
  void drain_upwards(const Visit& visit) {
    for (std::int32_t word = 0; word < count_of(bits_); ++word) {
      while (const std::uint64_t bits = bits_[word]) {
        const Position at{64 * word + std::countr_zero(bits)};
        bits_[word] = bits & (bits - 1);
        visit(at, std::exchange(values_[at], 0.0));
      }
    }
  }
  // The same from the last position on.
  template <class Visit>
  void drain_downwards(const Visit& visit) {
    for (std::int32_t word = count_of(bits_) - 1; word >= 0; --word) {
      while (const std::uint64_t bits = bits_[word]) {
        const int bit = 63 - std::countl_zero(bits);
        const Position at{64 * word + bit};
        bits_[word] = bits ^ (std::uint64_t{1} << bit);
        visit(at, std::exchange(values_[at], 0.0));
      }
    }
  }

 private:
  IdVector<Position, double> values_;
  std::vector<std::uint64_t> bits_;
};

class Triangle {
 public:
  [[nodiscard]] std::int32_t size() const { return inverse_diagonal_.size(); }
  [[nodiscard]] double diagonal(Position at) const { return 1.0 / inverse_diagonal_[at]; }
  // Off the diagonal, as assigned.
  [[nodiscard]] std::int32_t entry_count() const { return count_of(rows_.all()); }

  // Starts afresh with this diagonal, and the entries that source(put) gives by calls
  // put(row, column, value). It is called more than once.
  template <class Source>
  void assign(std::span<const double> diagonal, const Source& source) {
    first_size_ = count_of(diagonal);
    inverse_diagonal_.resize(0);
    for (const double value : diagonal) inverse_diagonal_.push_back(1.0 / value);
    rows_.fill(first_size_, [&](const auto& put) {
      source([&](Position row, Position column, double value) {
        put(index_of(row), Step{row, column, value * inverse_diagonal_[row]});
      });
    });
    columns_.fill(first_size_, [&](const auto& put) {
      source([&](Position row, Position column, double value) {
        put(index_of(column), Step{column, row, value * inverse_diagonal_[column]});
      });
    });
    later_rows_.clear();
    last_links_.assign(first_size_, no_link);
    links_.clear();
  }
  // Adds a last row: `factor` times these entries, and then the diagonal.
  void append_row(SparseView<Position> entries, double factor, double diagonal);
  // Solves then act as if this row and column were not there.
  void strike_out(Position at);

  // Both leave the right side empty. The first result is in ascending order, the second descending.
  void solve(Accumulator& right_side, SparseVector<Position>& result) const;
  void solve_transposed(Accumulator& right_side, SparseVector<Position>& result) const;
  // The same in place, on a value for each position.
  void sweep(IdVector<Position, double>& values) const;
  void sweep_transposed(IdVector<Position, double>& values) const;
  // For several right sides. These two require that no row was appended.
  void sweep(IdVector<Position, Lanes>& values) const;
  void sweep_transposed(IdVector<Position, Lanes>& values) const;

 private:
  static constexpr std::int32_t no_link = -1;

  // Takes a multiple of what is left of one right side off another.
  struct Step {
    Position from;
    Position to;
    double factor;
  };
  // An entry of an appended row, in the list of its column.
  struct Link {
    Position row;
    std::int32_t previous;
    double value;
  };

  IdVector<Position, double> inverse_diagonal_;
  // What assign() gave, each line divided by its diagonal.
  std::int32_t first_size_ = 0;
  Buckets<Step> rows_;
  Buckets<Step> columns_;
  // What was appended, by rows and by columns.
  SparseLines<Position> later_rows_;
  IdVector<Position, std::int32_t> last_links_;
  std::vector<Link> links_;
};

}  // namespace subtour
