#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/io/read_text.h"

namespace subtour {
namespace {

double symmetric_weight(int row, int column) {
  return 1000.0 * std::max(row, column) + std::min(row, column);
}

// The file, written from the definition of `format`.
template <class Weight>
std::string matrix_file(int size, const std::string& format, const Weight& weight) {
  std::string text = fmt::format(
      "DIMENSION: {}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {}\nEDGE_WEIGHT_SECTION\n",
      size, format);
  const bool by_column = format.ends_with("COL");
  const bool has_diagonal = format.find("DIAG") != std::string::npos;
  for (int outer = 0; outer < size; ++outer) {
    for (int inner = 0; inner < size; ++inner) {
      const int row = by_column ? inner : outer;
      const int column = by_column ? outer : inner;
      const bool in_triangle = format.starts_with("UPPER") ? row < column : row > column;
      if (format == "FULL_MATRIX" || in_triangle || (row == column && has_diagonal)) {
        text += fmt::format("{} ", weight(row, column));
      }
    }
    text += '\n';
  }
  return text;
}

template <class Weight>
int count_wrong_costs(const Instance& instance, const Weight& weight) {
  int wrong = 0;
  for (int row = 0; row < instance.city_count; ++row) {
    for (int column = 0; column < instance.city_count; ++column) {
      if (row == column) continue;
      if (cost_of(instance, CityId{row}, CityId{column}) != weight(row, column)) ++wrong;
    }
  }
  return wrong;
}

TEST(Matrix, AllNineLayoutsGiveTheSameCosts) {
  for (const char* format :
       {"FULL_MATRIX", "UPPER_ROW", "LOWER_ROW", "UPPER_DIAG_ROW", "LOWER_DIAG_ROW", "UPPER_COL",
        "LOWER_COL", "UPPER_DIAG_COL", "LOWER_DIAG_COL"}) {
    for (const int size : {1, 2, 3, 4, 7, 17, 300}) {
      SCOPED_TRACE(fmt::format("{} of size {}", format, size));
      const Instance instance = read_text(matrix_file(size, format, symmetric_weight)).instance;
      EXPECT_EQ(instance.city_count, size);
      EXPECT_FALSE(instance.directed);
      EXPECT_EQ(count_wrong_costs(instance, symmetric_weight), 0);
    }
  }
}

TEST(Matrix, OneAsymmetricEntryAnywhereMakesItDirected) {
  constexpr int size = 18;
  for (int odd = 0; odd < size * size; ++odd) {
    SCOPED_TRACE(odd);
    const auto weight = [&](int row, int column) {
      return row * size + column == odd ? -0.5 : symmetric_weight(row, column);
    };
    const Instance instance = read_text(matrix_file(size, "FULL_MATRIX", weight)).instance;
    EXPECT_EQ(instance.directed, odd / size != odd % size);
    EXPECT_EQ(count_wrong_costs(instance, weight), 0);
  }
}

}  // namespace
}  // namespace subtour
