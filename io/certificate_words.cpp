#include "io/certificate_words.h"

#include <algorithm>
#include <charconv>
#include <iterator>
#include <limits>
#include <optional>

namespace subtour::certificate_words {
namespace {

constexpr std::int32_t largest_number = std::numeric_limits<std::int32_t>::max();

// In a file, numbers count from 1, and 0 stands for none.
static_assert(Certificate::no_cut == -1);

std::string shape_text(const TourShape& shape) {
  if (!shape.open) return "closed";
  const auto number = [](std::optional<CityId> city) { return city ? index_of(*city) + 1 : 0; };
  return fmt::format("open {} {}", number(shape.from), number(shape.to));
}

bool is_digits(std::string_view word) {
  return !word.empty() && std::all_of(word.begin(), word.end(), is_digit);
}

std::optional<CityId> take_path_end(Tokenizer& text) {
  const std::int32_t number = take_whole(text, "a city number, or 0 for any city");
  return number == 0 ? std::nullopt : std::optional(CityId{number - 1});
}

std::int32_t take_cut(Tokenizer& text) { return take_whole(text, "a cut number, or 0") - 1; }

}  // namespace

std::string heading_text(std::int32_t version, std::uint64_t fingerprint, const TourShape& shape) {
  return fmt::format("{} {}\nfingerprint {:016x}\nshape {}\n", first_word, version, fingerprint,
                     shape_text(shape));
}

void add_line(std::string& text, std::int32_t first, std::int32_t second, const mpq_class& value) {
  fmt::format_to(std::back_inserter(text), "{} {} {}\n", first + 1, second + 1, value.get_str());
}

void add_nested(std::string& text, const std::vector<Certificate::Node>& nodes,
                const std::vector<Certificate::Cut>& cuts) {
  text += fmt::format("nodes {}\n", nodes.size());
  for (std::int32_t at = 0; const auto& [dual, cut] : nodes) add_line(text, at++, cut, dual);
  text += fmt::format("cuts {}\n", cuts.size());
  for (std::int32_t at = 0; const auto& [dual, parent] : cuts) add_line(text, at++, parent, dual);
}

std::string_view peek_word(Tokenizer& text) {
  text.find_token_in_line();
  return text.peek_token();
}

bool take_word_if(Tokenizer& text, std::string_view word) {
  if (peek_word(text) != word) return false;
  text.advance(word.size());
  return true;
}

void end_line(Tokenizer& text) {
  if (text.find_token_in_line()) text.fail_expecting("the end of the line");
}

void start_line(Tokenizer& text, std::string_view keyword) {
  text.find_token();
  if (!take_word_if(text, keyword)) text.fail_expecting(in_quotes(keyword));
}

std::int32_t take_whole(Tokenizer& text, std::string_view what, std::int32_t least) {
  const std::string_view word = peek_word(text);
  const std::optional<std::int64_t> value =
      is_digits(word) && word.size() <= 10 ? parse_integer(word) : std::nullopt;
  if (!value || *value < least || *value > largest_number) text.fail_expecting(what);
  text.advance(word.size());
  return static_cast<std::int32_t>(*value);
}

mpq_class take_fraction(Tokenizer& text, std::string_view what) {
  if (!text.find_token_in_line()) text.fail_expecting(what);
  std::string word;  // It may be longer than the tokenizer shows at once.
  for (std::string_view part = text.peek_token(); !part.empty(); part = text.peek_token()) {
    word += part;
    text.advance(part.size());
    if (part.find_first_not_of("-/0123456789") != std::string_view::npos) break;
  }
  const auto fail = [&](std::string_view detail) {
    text.fail(fmt::format("expected {} {}, found {}", what, detail, in_quotes(word)));
  };
  const std::string_view size = std::string_view(word).substr(word.starts_with('-') ? 1 : 0);
  const std::size_t slash = size.find('/');
  if (!is_digits(size.substr(0, slash)) ||
      (slash != std::string_view::npos && !is_digits(size.substr(slash + 1)))) {
    fail("as a whole number or a fraction");
  }
  mpq_class value(word, /*base=*/10);
  if (value.get_den() == 0) fail("with a denominator other than zero");
  if (gcd(value.get_num(), value.get_den()) != 1) fail("in lowest terms");
  return value;
}

void take_own_number(Tokenizer& text, std::string_view kind, std::int32_t expected) {
  const std::int32_t number = take_whole(text, "a number from 1", 1);
  if (number == expected) return;
  text.fail(fmt::format("expected {0} {1}, found {0} {2}", kind, expected, number));
}

std::uint64_t read_fingerprint(Tokenizer& text) {
  start_line(text, "fingerprint");
  const std::string_view word = peek_word(text);
  const char* const end = word.data() + word.size();
  std::uint64_t value = 0;
  if (word.size() != 16 || std::from_chars(word.data(), end, value, 16).ptr != end) {
    text.fail_expecting("16 hexadecimal digits");
  }
  text.advance(word.size());
  end_line(text);
  return value;
}

TourShape read_shape(Tokenizer& text) {
  start_line(text, "shape");
  TourShape shape;
  if (take_word_if(text, "open")) {
    shape = {.open = true, .from = take_path_end(text), .to = take_path_end(text)};
  } else if (!take_word_if(text, "closed")) {
    text.fail_expecting("'closed' or 'open'");
  }
  end_line(text);
  return shape;
}

void read_nested(Tokenizer& text, std::vector<Certificate::Node>& nodes,
                 std::vector<Certificate::Cut>& cuts) {
  read_section(text, "nodes", [&](std::int32_t number) {
    take_own_number(text, "node", number);
    const std::int32_t cut = take_cut(text);
    nodes.push_back({.dual = take_fraction(text, "a dual"), .cut = cut});
  });
  read_section(text, "cuts", [&](std::int32_t number) {
    take_own_number(text, "cut", number);
    const std::int32_t parent = take_cut(text);
    cuts.push_back({.dual = take_fraction(text, "a dual"), .parent = parent});
  });
}

void read_end(Tokenizer& text) {
  start_line(text, "end");
  if (text.find_token()) text.fail_expecting("nothing after 'end'");
}

}  // namespace subtour::certificate_words
