#include "io/tour_listing.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "io/input_error.h"
#include "io/table/cells.h"
#include "io/table/rows.h"

namespace subtour {
namespace {

using Entries = std::vector<TourListing::Entry>;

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

void note_comment(std::string_view comment, TourListing& listing) {
  if (comment == node_numbers_comment) listing.has_node_numbers = true;
  for (const std::string_view start : {"Length ", "Open path of length "}) {
    if (!comment.starts_with(start)) continue;
    listing.stated_length = parse_number(comment.substr(start.size()));
    listing.is_open = start.starts_with("Open");
  }
}

// Reads up to the first city.
void read_header(Tokenizer& text, std::int32_t city_count, TourListing& listing) {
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
    const std::string rest = text.take_rest_of_line();
    if (keyword == "COMMENT") note_comment(rest, listing);
  }
}

bool at_end(Tokenizer& text) {
  return !text.find_token() || (is_letter(text.peek()) && upper_case(text.peek_token()) == "EOF");
}

[[noreturn]] void fail_on_surplus(const Tokenizer& text, const Entries& entries,
                                  std::size_t count) {
  const TourListing::Entry& next = entries[count];
  throw InputError(
      text.file(), next.line,
      fmt::format("the tour goes on to city {} after {} cities, which is all there are",
                  next.number, count));
}

// Many programs end a round trip with its first city.
void drop_return(Entries& entries, std::size_t count) {
  if (entries.size() <= count || entries[count].number != entries[0].number) return;
  // Or else that city starts a further tour.
  if (entries.size() == count + 1 || entries[count].line == entries[count - 1].line)
    entries.erase(entries.begin() + static_cast<std::ptrdiff_t>(count));
}

// The separator of a table with a column "order", perhaps below a title. A line of TSPLIB has no
// such cell, except after a colon.
std::optional<char> table_separator(Tokenizer& text) {
  constexpr int most_titles = 30;
  if (!text.find_token()) return std::nullopt;
  std::string_view ahead = text.peek_ahead();
  for (int line = 0; line < most_titles && !ahead.empty(); ++line) {
    std::string header = upper_case(ahead.substr(0, ahead.find_first_of(":\r\n")));
    std::erase_if(header, [](char letter) { return letter == '"' || letter == ' '; });
    for (const char separator : {',', ';', '\t', '|'}) {
      const std::string cells = fmt::format("{0}{1}{0}", separator, header);
      const bool names_order =
          cells.find(fmt::format("{0}ORDER{0}", separator)) != std::string::npos;
      if (names_order && header.find(separator) != std::string::npos) return separator;
    }
    ahead.remove_prefix(
        std::min(ahead.find_first_not_of("\r\n", ahead.find_first_of("\r\n")), ahead.size()));
  }
  return std::nullopt;
}

Entries read_column(Tokenizer& text, char separator, std::size_t count) {
  table::RowReader rows(text);
  rows.rewind(separator);
  table::Row row;
  const auto column_named = [&](std::string_view heading) {
    return static_cast<std::size_t>(std::ranges::find(row.cells, heading, upper_case) -
                                    row.cells.begin());
  };
  while (rows.next(row) && (row.width() < 2 || column_named("ORDER") == row.width())) {
  }
  const auto fail = [&](const std::string& cause) {
    throw InputError(text.file(), row.line, cause);
  };
  const std::size_t column = column_named("CITY");
  if (column == row.width()) fail("expected a column named 'city'");
  Entries entries;
  while (rows.next(row)) {
    const std::optional<std::int64_t> number = parse_integer(row.at(column));
    if (!number && (row.marked || table::key_of(row.at(0)) == "TOTAL")) continue;
    if (!number) fail("expected a city number, found " + in_quotes(row.at(column)));
    entries.push_back({*number, row.line});
    if (entries.size() > count + 1) fail_on_surplus(text, entries, count);
  }
  drop_return(entries, count);
  if (entries.size() > count) fail_on_surplus(text, entries, count);
  if (entries.empty()) fail("expected a row for each city after the header");
  return entries;
}

// Up to a -1, and as many as tell the forms of a list apart.
Entries read_numbers(Tokenizer& text, std::size_t count) {
  if (at_end(text)) text.fail_expecting("a city number");
  Entries entries;
  while (!at_end(text) && entries.size() < 3 * count + 3) {
    const std::int64_t number = text.take_integer("a city number");
    if (number == -1) break;
    entries.push_back({number, text.line()});
  }
  while (!at_end(text)) text.take_integer("a city number of a further tour");
  text.skip_to_end();
  return entries;
}

// Concorde puts the number of cities first. Its linkern puts it twice, and then a line for each
// edge: the two ends and the cost.
void drop_counts(std::size_t count, TourListing& listing) {
  Entries& entries = listing.entries;
  const auto is_count = [&](std::size_t at) {
    return entries[at].number == static_cast<std::int64_t>(count);
  };
  if (entries.size() <= count || !is_count(0)) return;
  if (entries.size() == 3 * count + 2 && is_count(1) && entries[0].line == entries[1].line) {
    for (std::size_t edge = 0; edge < count; ++edge) entries[edge] = entries[2 + 3 * edge];
    entries.resize(count);
    listing.has_positions = true;
    return;
  }
  const auto first = entries.begin() + 1;
  const auto last = first + static_cast<std::ptrdiff_t>(count);
  const bool has_zero = std::ranges::find(first, last, 0, &TourListing::Entry::number) != last;
  const bool stands_alone =
      count > 1 && entries[0].line < entries[1].line && entries[1].line == entries[2].line;
  if (!has_zero && !stands_alone) return;
  entries.erase(entries.begin());
  listing.has_positions = has_zero;
}

}  // namespace

TourListing read_tour_listing(Tokenizer& text, std::int32_t city_count) {
  const auto count = static_cast<std::size_t>(city_count);
  if (const auto separator = table_separator(text))
    return {.entries = read_column(text, *separator, count), .has_positions = true};
  TourListing listing;
  read_header(text, city_count, listing);
  Entries& entries = listing.entries;
  entries = read_numbers(text, count);
  drop_counts(count, listing);
  drop_return(entries, count);
  if (entries.size() <= count) return listing;
  // Another tour is whole, and starts on a line of its own.
  if (entries.size() < 2 * count || entries[count].line == entries[count - 1].line)
    fail_on_surplus(text, entries, count);
  entries.resize(count);
  return listing;
}

}  // namespace subtour
