#include "io/write/generate.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "core/hash.h"

namespace subtour {
namespace {

// Coordinates of centres and of uniform cities, and costs in a matrix, are below this.
constexpr std::int64_t side = 1'000'000;
constexpr std::int64_t cities_per_cluster = 100;
constexpr std::size_t piece_size = 1U << 16U;

class Draws {
 public:
  explicit Draws(std::uint64_t seed) : key_(scramble(seed)) {}

  std::int64_t below(std::int64_t limit) {
    return static_cast<std::int64_t>(scramble(key_++) % static_cast<std::uint64_t>(limit));
  }
  // Twelve uniform numbers add up to nearly a normal one, with no call to a maths library.
  std::int64_t normal(std::int64_t deviation) {
    std::int64_t sum = 0;
    for (int term = 0; term < 12; ++term) sum += below(side + 1);
    return (sum - 6 * side) * deviation / side;
  }

 private:
  std::uint64_t key_;
};

class Pieces {
 public:
  explicit Pieces(const std::function<void(std::string_view)>& write) : write_(write) {}

  void add(std::string_view text) {
    if (piece_.size() >= piece_size) flush();
    piece_ += text;
  }
  void add(std::int64_t number, char after) {
    const fmt::format_int digits(number);
    add({digits.data(), digits.size()});
    piece_ += after;
  }
  void flush() {
    write_(piece_);
    piece_.clear();
  }

 private:
  const std::function<void(std::string_view)>& write_;
  std::string piece_;
};

void add_points(bool is_clustered, std::int64_t count, std::uint64_t seed, Pieces& text) {
  text.add("EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n");
  const std::int64_t clusters = std::max<std::int64_t>(1, count / cities_per_cluster);
  // Unlike a logarithm or a sine, a square root is rounded the same way everywhere.
  const auto deviation = static_cast<std::int64_t>(side / std::sqrt(static_cast<double>(count)));
  Draws draws(seed);
  for (std::int64_t city = 1; city <= count; ++city) {
    // A centre is drawn again each time that it is needed, so none is stored.
    Draws centre(scramble(~seed) + static_cast<std::uint64_t>(draws.below(clusters)));
    text.add(city, ' ');
    for (const char after : {' ', '\n'})
      text.add(is_clustered ? centre.below(side) + draws.normal(deviation) : draws.below(side),
               after);
  }
}

void add_matrix(std::int64_t count, std::uint64_t seed, Pieces& text) {
  text.add(
      "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : LOWER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n");
  Draws draws(seed);
  for (std::int64_t row = 0; row < count; ++row) {
    for (std::int64_t column = 0; column < row; ++column) text.add(draws.below(side), ' ');
    text.add("0\n");
  }
}

}  // namespace

void generate_instance(RandomKind kind, std::int32_t city_count, std::uint64_t seed,
                       const std::function<void(std::string_view)>& write) {
  constexpr std::array names = {"uniform", "clustered", "matrix"};
  Pieces text(write);
  text.add(
      fmt::format("NAME : {0}{1}.{2}\nCOMMENT : subtour generate {0} {1} --seed {2}\nTYPE : TSP\n"
                  "DIMENSION : {1}\n",
                  names[static_cast<std::size_t>(kind)], city_count, seed));
  if (kind == RandomKind::matrix)
    add_matrix(city_count, seed, text);
  else
    add_points(kind == RandomKind::clustered, city_count, seed, text);
  text.add("EOF\n");
  text.flush();
}

}  // namespace subtour
