#include "io/tsplib/header.h"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "io/encoding.h"
#include "io/limits.h"

namespace subtour::tsplib {
namespace {

template <class Value, std::size_t count>
using Choices = std::array<std::pair<std::string_view, Value>, count>;

constexpr Choices<ProblemType, 3> problem_types = {
    {{"TSP", ProblemType::tsp}, {"ATSP", ProblemType::atsp}, {"HCP", ProblemType::hcp}}};

constexpr Choices<WeightType, 11> weight_types = {{
    {"EUC_2D", {Metric::rounded_euclidean, 2}},
    {"EUC_3D", {Metric::rounded_euclidean, 3}},
    {"MAN_2D", {Metric::rounded_manhattan, 2}},
    {"MAN_3D", {Metric::rounded_manhattan, 3}},
    {"MAX_2D", {Metric::rounded_maximum, 2}},
    {"MAX_3D", {Metric::rounded_maximum, 3}},
    {"CEIL_2D", {Metric::ceiling, 2}},
    {"ATT", {Metric::att, 2}},
    {"GEO", {Metric::geo, 2}},
    {"GEOM", {Metric::geom, 2}},
    {"EXPLICIT", {Metric::matrix, 2}},
}};

constexpr Choices<std::optional<MatrixLayout>, 10> layouts = {{
    {"FULL_MATRIX", MatrixLayout{.lower = true, .diagonal = true, .upper = true}},
    {"UPPER_ROW", MatrixLayout{.upper = true}},
    {"LOWER_ROW", MatrixLayout{.lower = true}},
    {"UPPER_DIAG_ROW", MatrixLayout{.diagonal = true, .upper = true}},
    {"LOWER_DIAG_ROW", MatrixLayout{.lower = true, .diagonal = true}},
    {"UPPER_COL", MatrixLayout{.lower = true}},
    {"LOWER_COL", MatrixLayout{.upper = true}},
    {"UPPER_DIAG_COL", MatrixLayout{.lower = true, .diagonal = true}},
    {"LOWER_DIAG_COL", MatrixLayout{.diagonal = true, .upper = true}},
    {"FUNCTION", std::nullopt},
}};

constexpr Choices<EdgeDataFormat, 2> edge_data_formats = {
    {{"EDGE_LIST", EdgeDataFormat::edge_list}, {"ADJ_LIST", EdgeDataFormat::adjacency_list}}};

// A remark may follow the choice, as in "TYPE: TSP (M.~Hofmeister)".
template <class Value, std::size_t count>
Value take_choice(Tokenizer& text, std::string_view keyword, const Choices<Value, count>& choices) {
  const std::string word = upper_case(text.peek_token());
  std::string names;
  for (const auto& [name, value] : choices) {
    if (name == word) {
      text.take_rest_of_line();
      return value;
    }
    if (!names.empty()) names += name == choices.back().first ? " or " : ", ";
    names += name;
  }
  text.fail_expecting(fmt::format("{} {}", keyword, names));
}

std::int32_t take_dimension(Tokenizer& text) {
  const std::int64_t count = text.take_integer("the number of cities after DIMENSION");
  if (count < 1 || count > input_limit::cities) {
    text.fail(fmt::format("DIMENSION must be from 1 to {}, but is {}", input_limit::cities, count));
  }
  text.take_rest_of_line();
  return static_cast<std::int32_t>(count);
}

}  // namespace

bool read_header_value(Tokenizer& text, std::string_view keyword, Header& header) {
  const auto set = [&](auto& field, const auto& value) {
    if (field && field != value) {
      text.fail(fmt::format("{} is given twice, with different values", keyword));
    }
    field = value;
  };
  text.find_token_in_line();
  if (keyword == "NAME") {
    header.name = printable(text.take_rest_of_line());
  } else if (keyword == "TYPE") {
    set(header.type, take_choice(text, keyword, problem_types));
  } else if (keyword == "DIMENSION") {
    set(header.dimension, take_dimension(text));
  } else if (keyword == "EDGE_WEIGHT_TYPE") {
    set(header.weight_type, take_choice(text, keyword, weight_types));
  } else if (keyword == "EDGE_WEIGHT_FORMAT") {
    set(header.layout, take_choice(text, keyword, layouts));
  } else if (keyword == "EDGE_DATA_FORMAT") {
    set(header.edge_data_format, take_choice(text, keyword, edge_data_formats));
  } else if (keyword == "COMMENT" || keyword == "NODE_COORD_TYPE" ||
             keyword == "DISPLAY_DATA_TYPE") {
    text.take_rest_of_line();
  } else {
    return false;
  }
  return true;
}

}  // namespace subtour::tsplib
