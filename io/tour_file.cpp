#include "io/tour_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "io/input_error.h"
#include "io/table/rows.h"

namespace subtour {
namespace {

// Takes a keyword, and the colon if one follows. Returns it in upper case.
std::string take_keyword(Tokenizer& text) {
  const std::string_view token = text.peek_token();
  std::string keyword = upper_case(token.substr(0, token.find(':')));
  if (keyword != "NAME" && keyword != "COMMENT" && keyword != "TYPE" && keyword != "DIMENSION" &&
      keyword != "TOUR_SECTION") {
    text.fail_expecting("TOUR_SECTION or another keyword of a tour file");
  }
  text.advance(keyword.size());
  if (text.find_token_in_line() && text.peek() == ':') text.advance(1);
  text.find_token_in_line();
  return keyword;
}

// Reads up to the first city.
void read_header(Tokenizer& text, std::int32_t city_count) {
  while (text.find_token() && is_letter(text.peek())) {
    const std::string keyword = take_keyword(text);
    if (keyword == "TOUR_SECTION") return;
    if (keyword == "TYPE" && upper_case(text.peek_token()) != "TOUR") {
      text.fail_expecting("the type TOUR");
    }
    if (keyword == "DIMENSION") {
      const std::int64_t dimension = text.take_integer("the number of cities");
      if (dimension != city_count) {
        text.fail(
            fmt::format("the tour has {} cities, but the instance has {}", dimension, city_count));
      }
    }
    text.take_rest_of_line();
  }
}

bool at_end(Tokenizer& text) {
  return !text.find_token() || (is_letter(text.peek()) && upper_case(text.peek_token()) == "EOF");
}

// Why the city with this number cannot come next, if it cannot.
std::optional<std::string> add_city(std::vector<CityId>& tour, std::int64_t number,
                                    std::int32_t city_count) {
  if (number < 1 || number > city_count) {
    return fmt::format("expected a city from 1 to {}, found {}", city_count, number);
  }
  if (count_of(tour) == city_count) {
    return fmt::format("the tour goes on to city {} after {} cities, which is all there are",
                       number, city_count);
  }
  tour.push_back(CityId{static_cast<std::int32_t>(number - 1)});
  return std::nullopt;
}

// The separator of a table whose header names a column "order". A line of TSPLIB has no
// such cell, except after a colon.
std::optional<char> table_separator(Tokenizer& text) {
  if (!text.find_token()) return std::nullopt;
  const std::string_view ahead = text.peek_ahead();
  std::string header = upper_case(ahead.substr(0, ahead.find_first_of(":\r\n")));
  std::erase_if(header, [](char letter) { return letter == '"' || letter == ' '; });
  for (const char separator : {',', ';', '\t'}) {
    const std::string cells = fmt::format("{0}{1}{0}", separator, header);
    const bool names_order = cells.find(fmt::format("{0}ORDER{0}", separator)) != std::string::npos;
    if (names_order && header.find(separator) != std::string::npos) return separator;
  }
  return std::nullopt;
}

std::vector<CityId> read_table(Tokenizer& text, char separator, std::int32_t city_count) {
  table::RowReader rows(text);
  rows.rewind(separator);
  table::Row row;
  rows.next(row);
  const auto fail = [&](const std::string& cause) {
    throw InputError(text.file(), row.line, cause);
  };
  const auto column = static_cast<std::size_t>(std::ranges::find(row.cells, "CITY", upper_case) -
                                               row.cells.begin());
  if (column == row.width()) fail("expected a column named 'city'");
  std::vector<CityId> tour;
  while (rows.next(row)) {
    const std::optional<std::int64_t> number = parse_integer(row.at(column));
    if (!number) fail("expected a city number, found " + in_quotes(row.at(column)));
    if (const auto fault = add_city(tour, *number, city_count)) fail(*fault);
  }
  if (tour.empty()) fail("expected a row for each city after the header");
  return tour;
}

}  // namespace

std::vector<CityId> read_tour(Tokenizer& text, std::int32_t city_count) {
  if (const auto separator = table_separator(text)) return read_table(text, *separator, city_count);
  read_header(text, city_count);
  if (at_end(text)) text.fail_expecting("a city number");
  std::vector<CityId> tour;
  while (!at_end(text)) {
    const std::int64_t number = text.take_integer("a city number");
    if (number == -1) break;
    if (const auto fault = add_city(tour, number, city_count)) text.fail(*fault);
  }
  // In TSPLIB, a second -1 ends the list of tours.
  if (text.find_token() && text.peek_token() == "-1") text.advance(2);
  if (!at_end(text)) text.fail_expecting("nothing after the tour");
  text.skip_to_end();
  return tour;
}

}  // namespace subtour
