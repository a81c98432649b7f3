#include "io/tour_file.h"

#include <fmt/core.h>

#include <string>
#include <string_view>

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

}  // namespace

std::vector<CityId> read_tour(Tokenizer& text, std::int32_t city_count) {
  read_header(text, city_count);
  if (at_end(text)) text.fail_expecting("a city number");
  std::vector<CityId> tour;
  while (!at_end(text)) {
    const std::int64_t number = text.take_integer("a city number");
    if (number == -1) break;
    if (number < 1 || number > city_count) {
      text.fail(fmt::format("expected a city from 1 to {}, found {}", city_count, number));
    }
    if (count_of(tour) == city_count) {
      text.fail(fmt::format("the tour goes on to city {} after {} cities, which is all there are",
                            number, city_count));
    }
    tour.push_back(CityId{static_cast<std::int32_t>(number - 1)});
  }
  // In TSPLIB, a second -1 ends the list of tours.
  if (text.find_token() && text.peek_token() == "-1") text.advance(2);
  if (!at_end(text)) text.fail_expecting("nothing after the tour");
  text.skip_to_end();
  return tour;
}

}  // namespace subtour
