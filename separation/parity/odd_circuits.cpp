#include "separation/parity/odd_circuits.h"

#include <algorithm>
#include <bit>
#include <unordered_set>
#include <utility>

#include "core/buckets.h"
#include "core/hash.h"
#include "core/ids.h"
#include "core/parallel.h"

namespace subtour {
namespace {

constexpr std::int32_t passes = 4;
constexpr std::int32_t most_in_window = 12'000;
constexpr double disturbance = 2.0;  // A weight grows by up to so many times itself.
// In a pass, only so many circuits are made lighter, and none that is heavier than so many limits
// takes part.
constexpr std::size_t most_starts = 300;
constexpr double heaviest_start = 2.0;
constexpr std::int32_t rows_between_clocks = 256;
constexpr double least_gain = 1e-7;

class BitMatrix {
 public:
  BitMatrix(std::int32_t row_count, std::int32_t column_count)
      : width_(chunk_count(column_count, word_bits)), words_(row_count * width_, 0) {}

  [[nodiscard]] bool has(std::int32_t row, std::int32_t column) const {
    return (words_[row * width_ + column / word_bits] >> column % word_bits & 1U) != 0;
  }
  void set(std::int32_t row, std::int32_t column) {
    words_[row * width_ + column / word_bits] |= std::uint64_t{1} << column % word_bits;
  }

  // -1 if the row is 0.
  [[nodiscard]] std::int32_t first_in(std::int32_t row) const {
    for (std::int32_t word = 0; word < static_cast<std::int32_t>(width_); ++word) {
      if (const std::uint64_t bits = words_[row * width_ + word])
        return word * word_bits + std::countr_zero(bits);
    }
    return -1;
  }

  // Requires that `other` is 0 before the column.
  void add(std::int32_t row, std::int32_t other, std::int32_t column) {
    std::uint64_t* const to = &words_[row * width_];
    const std::uint64_t* const from = &words_[other * width_];
    for (std::size_t word = column / word_bits, end = width_; word < end; ++word)
      to[word] ^= from[word];
  }

  // The columns that both rows have.
  template <class Visit>
  void for_each_in(std::int32_t row, std::int32_t mask, const Visit& visit) const {
    for (std::size_t word = 0; word < width_; ++word) {
      std::uint64_t bits = words_[row * width_ + word] & words_[mask * width_ + word];
      for (; bits != 0; bits &= bits - 1)
        visit(static_cast<std::int32_t>(word) * word_bits + std::countr_zero(bits));
    }
  }

 private:
  static constexpr std::int32_t word_bits = 64;

  std::size_t width_;
  std::vector<std::uint64_t> words_;
};

// Some vectors as the columns of a matrix in reduced echelon form, whose pivots are the basis.
class Pass {
 public:
  Pass(std::span<const ParityVector> vectors, std::vector<std::int32_t> order, double limit,
       const Deadline& deadline)
      : order_(std::move(order)), limit_(limit) {
    for (const std::int32_t place : order_) weights_.push_back(vectors[place].weight);
    BitMatrix matrix = matrix_of(vectors);
    const std::vector<std::int32_t> pivots = eliminate(matrix, deadline);
    list_circuits(matrix, pivots);
  }

  void search(std::vector<OddCircuit>& found) {
    std::ranges::sort(starts_, {}, [&](auto start) { return std::pair(totals_[start], start); });
    starts_.resize(std::min(starts_.size(), most_starts));
    shared_.assign(order_.size(), 0.0);
    is_in_.assign(order_.size(), 0);
    for (const std::int32_t start : starts_) {
      OddCircuit circuit{{circuits_[start].begin(), circuits_[start].end()}, totals_[start]};
      while (lighten(circuit)) {
      }
      if (circuit.weight >= limit_) continue;
      for (std::int32_t& column : circuit.vectors) column = order_[column];
      found.push_back(std::move(circuit));
    }
  }

 private:
  // After a row for each coordinate that occurs come that of the parities, and one for a mask.
  [[nodiscard]] std::int32_t parity_row() const { return row_count_; }
  [[nodiscard]] std::int32_t mask_row() const { return row_count_ + 1; }

  BitMatrix matrix_of(std::span<const ParityVector> vectors) {
    std::vector<std::int32_t> rows;
    for (const std::int32_t place : order_) {
      for (const std::int32_t one : vectors[place].ones) {
        if (one >= count_of(rows)) rows.resize(2 * one + 1, -1);
        if (rows[one] < 0) rows[one] = row_count_++;
      }
    }
    BitMatrix matrix(mask_row() + 1, count_of(order_));
    for (std::int32_t column = 0; column < count_of(order_); ++column) {
      for (const std::int32_t one : vectors[order_[column]].ones) matrix.set(rows[one], column);
      if (vectors[order_[column]].is_odd) matrix.set(parity_row(), column);
    }
    return matrix;
  }

  // Returns the pivot of each row. The parity of a column becomes that of its circuit.
  std::vector<std::int32_t> eliminate(BitMatrix& matrix, const Deadline& deadline) const {
    std::vector<std::int32_t> pivots(row_count_);
    for (std::int32_t row = 0; row < row_count_; ++row) {
      if (row % rows_between_clocks == 0) deadline.check();
      const std::int32_t pivot = pivots[row] = matrix.first_in(row);
      for (std::int32_t other = 0; pivot >= 0 && other <= parity_row(); ++other) {
        if (matrix.has(other, pivot) && other != row) matrix.add(other, row, pivot);
      }
    }
    return pivots;
  }

  void list_circuits(BitMatrix& matrix, std::span<const std::int32_t> pivots) {
    totals_ = weights_;
    for (std::int32_t row = 0; row < row_count_; ++row)
      matrix.for_each_in(row, row, [&](auto column) { totals_[column] += weights_[pivots[row]]; });
    for (const std::int32_t pivot : pivots) {
      if (pivot >= 0) totals_[pivot] = heaviest_start * limit_;
    }
    std::vector<std::int32_t> evens;
    for (std::int32_t column = 0; column < count_of(order_); ++column) {
      if (totals_[column] >= heaviest_start * limit_) continue;
      matrix.set(mask_row(), column);
      (matrix.has(parity_row(), column) ? starts_ : evens).push_back(column);
    }
    circuits_.fill(count_of(order_), [&](const auto& put) {
      matrix.for_each_in(mask_row(), mask_row(), [&](auto column) { put(column, column); });
      for (std::int32_t row = 0; row < row_count_; ++row)
        matrix.for_each_in(row, mask_row(), [&](auto column) { put(column, pivots[row]); });
    });
    evens_at_.fill(count_of(order_), [&](const auto& put) {
      for (const std::int32_t even : evens) {
        for (const std::int32_t column : circuits_[even]) put(column, even);
      }
    });
  }

  // Adds the even circuit that gains most, if one does.
  bool lighten(OddCircuit& circuit) {
    std::int32_t best = -1;
    double best_gain = least_gain;
    for (const std::int32_t column : circuit.vectors) {
      for (const std::int32_t even : evens_at_[column]) {
        const double gain = 2.0 * (shared_[even] += weights_[column]) - totals_[even];
        if (gain <= best_gain) continue;
        best_gain = gain;
        best = even;
      }
    }
    std::ranges::fill(shared_, 0.0);
    if (best < 0) return false;

    circuit.vectors.insert(circuit.vectors.end(), circuits_[best].begin(), circuits_[best].end());
    for (const std::int32_t column : circuit.vectors) is_in_[column] ^= 1U;
    std::erase_if(circuit.vectors, [&](auto at) { return std::exchange(is_in_[at], 0) == 0; });
    circuit.weight -= best_gain;
    return true;
  }

  std::vector<std::int32_t> order_;  // The vector in each column.
  double limit_;
  std::int32_t row_count_ = 0;
  std::vector<double> weights_;
  std::vector<double> totals_;        // The weight of each column's circuit.
  Buckets<std::int32_t> circuits_;    // The light ones, by the column that closes them.
  std::vector<std::int32_t> starts_;  // The columns that close the odd ones.
  Buckets<std::int32_t> evens_at_;    // Those that close the even ones, by each column in them.
  // These two are all zero between calls.
  std::vector<double> shared_;
  std::vector<std::uint8_t> is_in_;
};

// So many from the first on, and round the end, the lightest first after a disturbance.
std::vector<std::int32_t> window_of(std::span<const ParityVector> vectors, std::int32_t first,
                                    std::int32_t count, std::uint64_t seed) {
  std::vector<std::pair<double, std::int32_t>> keyed;
  keyed.reserve(count);
  for (std::int32_t at = first; at < first + count; ++at) {
    const std::int32_t place = at % count_of(vectors);
    const double factor = 1.0 + disturbance * random_fraction(seed + place);
    keyed.emplace_back(vectors[place].weight * factor, place);
  }
  std::ranges::sort(keyed);
  std::vector<std::int32_t> order(count);
  std::ranges::transform(keyed, order.begin(), [](const auto& pair) { return pair.second; });
  return order;
}

}  // namespace

std::vector<OddCircuit> find_odd_circuits(std::span<const ParityVector> vectors, double limit,
                                          std::uint64_t seed, const Deadline& deadline) {
  if (vectors.empty()) return {};
  const std::int32_t windows = chunk_count(count_of(vectors), most_in_window);
  const std::int32_t size = chunk_count(count_of(vectors), windows);
  std::vector<OddCircuit> found = gather_chunks<OddCircuit>(
      passes * windows, 1, [&](const Chunk& chunk, std::vector<OddCircuit>& list) {
        const std::uint64_t own = scramble(seed + chunk.task / windows);
        const auto first = static_cast<std::int32_t>(own % size) + chunk.task % windows * size;
        Pass(vectors, window_of(vectors, first, size, own), limit, deadline).search(list);
      });

  std::unordered_set<std::uint64_t> hashes;
  std::erase_if(found, [&](const OddCircuit& circuit) {
    std::uint64_t hash = 0;
    for (const std::int32_t place : circuit.vectors) hash += scramble(place);
    return !hashes.insert(hash).second;
  });
  std::ranges::stable_sort(found, {}, &OddCircuit::weight);
  return found;
}

}  // namespace subtour
