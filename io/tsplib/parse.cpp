#include "io/tsplib/parse.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/tsplib/header.h"
#include "io/tsplib/sections.h"

namespace subtour::tsplib {
namespace {

constexpr std::size_t most_warnings = 10;

struct Keyword {
  std::string name;  // In upper case.
  std::string as_written;
  bool has_colon = false;
};

Keyword take_keyword(Tokenizer& text) {
  if (!is_letter(text.peek())) text.fail_expecting("a TSPLIB keyword");
  const std::string_view token = text.peek_token();
  const std::string_view word = token.substr(0, token.find(':'));
  Keyword keyword{.name = upper_case(word), .as_written = std::string(word)};
  text.advance(word.size());
  keyword.has_colon = text.find_token_in_line() && text.peek() == ':';
  if (keyword.has_colon) text.advance(1);
  return keyword;
}

// Returns false if `name` is no section.
bool read_section(Tokenizer& text, std::string_view name, const ReadOptions& options,
                  Document& document) {
  const auto require_first = [&](const auto& section) {
    if (section) text.fail(fmt::format("{} is given twice", name));
  };
  if (name == "NODE_COORD_SECTION") {
    require_first(document.coordinates);
    document.coordinates = read_point_section(text, document.header);
  } else if (name == "DISPLAY_DATA_SECTION") {
    require_first(document.display);
    document.display = read_point_section(text, document.header);
  } else if (name == "EDGE_WEIGHT_SECTION") {
    require_first(document.weights);
    document.weights = read_weight_section(text, document.header, options.missing);
  } else if (name == "EDGE_DATA_SECTION") {
    require_first(document.edges);
    document.edges = read_edge_section(text, document.header);
  } else if (name == "FIXED_EDGES_SECTION" || name == "FIXED_EDGES") {
    require_first(document.fixed_edges);
    document.fixed_edges = read_edge_section(text, document.header);
  } else if (name == "DEPOT_SECTION") {
    require_first(document.depots);
    document.depots = read_edge_section(text, document.header);
  } else {
    return false;
  }
  return true;
}

// An unknown "KEYWORD : value" is harmless. Anything else may be data, which must not get lost.
void skip_unknown(Tokenizer& text, const Keyword& keyword, Document& document) {
  const std::string shown = in_quotes(keyword.as_written);
  if (keyword.name.ends_with("_SECTION")) text.fail(fmt::format("unsupported section {}", shown));
  if (!keyword.has_colon) text.fail(fmt::format("expected a TSPLIB keyword, found {}", shown));
  if (document.warnings.size() < most_warnings) {
    document.warnings.push_back(
        fmt::format("{}:{}: ignoring the unknown keyword {}", text.file(), text.line(), shown));
  }
  text.take_rest_of_line();
}

}  // namespace

bool looks_like_tsplib(std::string_view head) {
  constexpr std::array<std::string_view, 9> telling_keywords = {
      "NODE_COORD_SECTION",  "EDGE_WEIGHT_SECTION",  "EDGE_DATA_SECTION",
      "FIXED_EDGES_SECTION", "DISPLAY_DATA_SECTION", "TOUR_SECTION",
      "EDGE_WEIGHT_TYPE",    "EDGE_WEIGHT_FORMAT",   "EDGE_DATA_FORMAT"};
  bool has_keyword = false;
  while (!head.empty()) {
    const std::string_view line = head.substr(0, head.find_first_of("\r\n"));
    head.remove_prefix(std::min(line.size() + 1, head.size()));
    const std::size_t start = line.find_first_not_of(" \t");
    if (start == std::string_view::npos) continue;
    const std::size_t stop = std::min(line.find_first_of(" \t:", start), line.size());
    const std::string word = upper_case(line.substr(start, stop - start));
    if (std::ranges::find(telling_keywords, word) != telling_keywords.end()) return true;
    // These may also start the title or the header of a table.
    if (word == "NAME" || word == "TYPE" || word == "DIMENSION" || word == "COMMENT") {
      has_keyword = has_keyword || line.find(':') != std::string_view::npos;
    } else if (line.find(':') == std::string_view::npos && word != "EOF") {
      has_keyword = false;
    }
  }
  return has_keyword;
}

Document parse(Tokenizer& text, const ReadOptions& options) {
  Document document{.file = text.file()};
  while (text.find_token()) {
    if (text.peek() == '#' || text.peek() == '`') {
      text.take_rest_of_line();
      continue;
    }
    const Keyword keyword = take_keyword(text);
    if (keyword.name == "EOF") break;
    if (read_section(text, keyword.name, options, document)) continue;
    if (read_header_value(text, keyword.name, document.header)) continue;
    skip_unknown(text, keyword, document);
  }
  document.last_line = text.line();
  text.skip_to_end();
  return document;
}

}  // namespace subtour::tsplib
