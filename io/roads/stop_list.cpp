#include "io/roads/stop_list.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "io/code_page.h"
#include "io/input_error.h"
#include "io/limits.h"
#include "io/table/cells.h"
#include "io/table/city_names.h"
#include "io/table/header.h"
#include "io/tokenizer.h"

namespace subtour::roads {
namespace {

struct StopLine {
  std::string word;
  std::int64_t line;
  std::vector<CityId> labelled;  // The first two cities with this label.
};

// As a spreadsheet saves a column.
std::string without_quotes(std::string_view word) {
  if (word.size() < 2 || word.front() != '"' || word.back() != '"') return std::string(word);
  std::string text(word.substr(1, word.size() - 2));
  for (std::size_t at = 0; (at = text.find("\"\"", at)) != std::string::npos; ++at)
    text.erase(at, 1);
  return text;
}

// Those that differ, in order.
std::vector<StopLine> read_stop_lines(Tokenizer& text, std::int64_t most) {
  constexpr std::int64_t remarks = 1000;
  std::vector<StopLine> lines;
  IdVector<CityId, std::string> words;
  std::unordered_set<std::string> seen;
  while (text.find_token()) {
    const std::int64_t line = text.line();
    std::string word = without_quotes(table::trimmed(text.take_rest_of_line()));
    if (word.empty() || !seen.insert(word).second) continue;
    if (std::ssize(lines) > most + remarks)
      text.fail(fmt::format("the limit here is {} cities to visit", most));
    words.push_back(std::move(word));
    lines.push_back({.line = line});
  }
  recode_labels(words);
  for (const CityId at : words.ids())
    lines[static_cast<std::size_t>(at)].word = table::CityNames::exact_form(words[at]);
  return lines;
}

void find_labels(const Instance& instance, std::vector<StopLine>& lines) {
  std::unordered_map<std::string_view, std::vector<CityId>> cities;
  for (const StopLine& line : lines) cities.try_emplace(line.word);
  for (const CityId city : instance.labels.ids()) {
    const auto found = cities.find(table::CityNames::exact_form(instance.labels[city]));
    if (found != cities.end() && found->second.size() < 2) found->second.push_back(city);
  }
  for (StopLine& line : lines) line.labelled = cities.at(line.word);
}

}  // namespace

std::vector<CityId> read_stop_list(std::unique_ptr<ByteSource> source, const Instance& instance) {
  Tokenizer text(std::move(source));
  const std::int64_t most =
      has_coordinates(instance.metric) ? instance.city_count : input_limit::stops;
  std::vector<StopLine> lines = read_stop_lines(text, most);
  find_labels(instance, lines);
  std::erase_if(lines, [](const StopLine& line) {
    return line.labelled.empty() && line.word.starts_with('#');
  });
  if (lines.size() > 1 && lines[0].labelled.empty()) {
    const table::Role role = table::role_of(lines[0].word);
    const bool is_one_word =
        table::words_of(lines[0].word).size() == 1 || lines[0].word.find('_') != std::string::npos;
    if (is_one_word && (role == table::Role::name || role == table::Role::id))
      lines.erase(lines.begin());
  }
  if (lines.empty())
    throw InputError(text.file(), "expected the cities to visit, one a line, but found none");
  // Where labels are numbers, one that is missing must not pass for a position.
  const auto is_whole = [](const std::string& word) { return parse_integer(word).has_value(); };
  const bool has_numeric_labels =
      (!instance.labels.empty() && std::ranges::all_of(instance.labels, is_whole)) ||
      std::ranges::any_of(lines, [&](const StopLine& line) {
        return !line.labelled.empty() && is_whole(line.word);
      });
  std::vector<CityId> stops;
  std::unordered_set<CityId> seen;
  for (const auto& [word, line, labelled] : lines) {
    if (labelled.size() > 1) {
      throw InputError(
          text.file(), line,
          fmt::format("cities {} and {} both have the label {}; give a number",
                      index_of(labelled[0]) + 1, index_of(labelled[1]) + 1, in_quotes(word)));
    }
    const std::int64_t number = has_numeric_labels ? 0 : parse_integer(word).value_or(0);
    if (labelled.empty() && (number < 1 || number > instance.city_count)) {
      throw InputError(text.file(), line,
                       instance.labels.empty()
                           ? fmt::format("expected a city from 1 to {}, found {}",
                                         instance.city_count, in_quotes(word))
                           : fmt::format("no city has the label {}", in_quotes(word)));
    }
    const CityId city =
        labelled.empty() ? CityId{static_cast<std::int32_t>(number - 1)} : labelled[0];
    if (seen.insert(city).second) stops.push_back(city);
  }
  return stops;
}

}  // namespace subtour::roads
