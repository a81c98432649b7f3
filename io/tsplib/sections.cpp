#include "io/tsplib/sections.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/limits.h"

namespace subtour::tsplib {
namespace {

// Moves to the next token, and says whether it is data. Only a new line can start with a keyword,
// but for EOF; "inf" and "nan" are data.
bool find_data(Tokenizer& text) {
  const bool same_line = text.find_token_in_line();
  if (!same_line && !text.find_token()) return false;
  if (!is_letter(text.peek())) return true;
  const std::string_view token = text.peek_token();
  return same_line ? upper_case(token) != "EOF" : parse_number(token).has_value();
}

// Returns how many coordinates the line has.
int take_coordinates(Tokenizer& text, Point& point) {
  int count = 0;
  while (text.find_token_in_line() || count < 2) {
    if (count == 3) text.fail_expecting("the end of the line after three coordinates");
    point[count++] = text.take_number("a coordinate");
  }
  return count;
}

}  // namespace

PointSection read_point_section(Tokenizer& text, const Header& header) {
  PointSection section{.line = text.line()};
  while (find_data(text)) {
    const std::int64_t id = text.take_integer("a city's number");
    if (id == -1 && !text.find_token_in_line()) break;
    if (section.points.size() == header.dimension)
      text.fail(fmt::format("DIMENSION is {}, but the section has more cities", *header.dimension));
    if (section.points.size() == input_limit::cities)
      text.fail(fmt::format("the limit is {} cities", input_limit::cities));
    Point point{};
    const int dimensions = take_coordinates(text, point);
    if (section.cities.empty()) section.dimensions = dimensions;
    if (dimensions != section.dimensions) {
      text.fail(fmt::format("city {} has {} coordinates, but those before it have {}", id,
                            dimensions, section.dimensions));
    }
    section.cities.push_back({.id = id, .line = text.line()});
    section.points.push_back(point);
  }
  return section;
}

WeightSection read_weight_section(Tokenizer& text, const Header& header,
                                  const std::optional<std::string>& missing) {
  WeightSection section{.last_line = text.line()};
  if (header.dimension > input_limit::matrix_cities) {
    text.fail(fmt::format("DIMENSION is {}, but the limit for a matrix is {} cities",
                          *header.dimension, input_limit::matrix_cities));
  }
  if (header.dimension && header.layout) section.builder.emplace(*header.dimension, *header.layout);
  if (section.builder) text.expect_costs(section.builder->entries_expected());
  // A surplus is counted as far as a whole square, since it may show the format to be wrong.
  const std::int64_t size = header.dimension.value_or(input_limit::matrix_cities);
  const std::optional<double> missing_weight = missing ? parse_number(*missing) : std::nullopt;
  for (;;) {
    double weight = forbidden;
    const bool is_data = find_data(text);
    if (missing && text.find_token() && text.peek_token() == *missing) {
      text.advance(missing->size());
    } else if (is_data) {
      weight = text.take_number("a weight", /*allow_infinity=*/true);
      if (weight == missing_weight) weight = forbidden;
    } else {
      break;
    }
    if (section.count == (size + 1) * (size + 1))
      text.fail(fmt::format("there are more weights than a matrix of DIMENSION {} has", size));
    if (!section.builder) {
      section.waiting.push_back(weight);
      if (header.dimension) text.expect_costs(1);
    } else if (!section.builder->complete()) {
      section.builder->add(weight);
    }
    ++section.count;
    section.last_line = text.line();
  }
  return section;
}

EdgeSection read_edge_section(Tokenizer& text, const Header& header) {
  constexpr std::int64_t repeats = 100'000;
  const std::int64_t size = header.dimension.value_or(input_limit::cities);
  const std::int64_t most_edges = std::min(size * size + repeats, input_limit::listed_edges);
  EdgeSection section;
  while (find_data(text)) {
    if (std::ssize(section) > 2 * most_edges) {
      text.fail(most_edges == input_limit::listed_edges
                    ? fmt::format("the limit is {} edges", most_edges)
                    : fmt::format("DIMENSION is {}, but the section lists far more edges than so "
                                  "many cities have",
                                  size));
    }
    section.push_back({.id = text.take_integer("a city's number"), .line = text.line()});
  }
  return section;
}

}  // namespace subtour::tsplib
