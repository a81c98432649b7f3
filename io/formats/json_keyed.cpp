#include "io/formats/json_keyed.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>
#include <vector>

#include "io/formats/rows_text.h"
#include "io/input_error.h"
#include "io/limits.h"
#include "io/table/column_choice.h"
#include "io/table/header.h"

namespace subtour::formats {
namespace {

// Distinct keys, in the order of the file.
struct KeyOrder {
  std::vector<std::string> keys;
  std::unordered_map<std::string, std::size_t> places;

  std::size_t place_of(const std::string& key) {
    const auto [found, is_new] = places.emplace(key, keys.size());
    if (is_new) keys.push_back(key);
    return found->second;
  }
};

// The members of one object, and the values in them.
struct KeyedTable {
  KeyOrder members;
  KeyOrder parts;
  std::map<std::pair<std::size_t, std::size_t>, std::string_view> values;  // By member and part.
  const JsonCell* repeat = nullptr;
  bool has_numbers = false;
  bool has_objects = false;

  void add(const JsonCell& cell) {
    const std::size_t member = members.place_of(cell.member);
    if (!cell.part) return;
    if (!values.emplace(std::pair(member, parts.place_of(*cell.part)), cell.value).second)
      repeat = &cell;
    has_numbers = has_numbers || parse_number(cell.value);
    has_objects = has_objects || !cell.is_in_array;
  }

  [[nodiscard]] std::string_view value(std::size_t member, std::size_t part) const {
    const auto found = values.find({member, part});
    return found == values.end() ? std::string_view() : found->second;
  }
};

enum class Members : std::uint8_t { other, columns, records, tuples };

Members meaning_of(const KeyedTable& table, const ReadOptions& options) {
  const auto are_headings = [&](const KeyOrder& order) {
    const auto is_here = [&](const auto& choice) { return order.places.contains(choice.second); };
    return order.keys.size() <= most_json_keys &&
           (table::names_columns({.cells = order.keys}) ||
            (options.columns.size() > 1 && std::ranges::all_of(options.columns, is_here)));
  };
  if (!table.has_numbers && !table.has_objects) return Members::other;
  if (table.has_objects && are_headings(table.parts)) return Members::records;
  if (are_headings(table.members)) return Members::columns;
  const std::size_t width = table.parts.keys.size();
  return !table.has_objects && (width == 2 || width == 3) ? Members::tuples : Members::other;
}

std::string rows_of(const KeyedTable& table, Members members) {
  const bool is_turned = members == Members::columns;
  const std::vector<std::string>& headings = is_turned ? table.members.keys : table.parts.keys;
  std::string text;
  const auto add_row = [&](const auto& cell_at) {
    bool is_empty = true;
    for (std::size_t at = 0; at < headings.size(); ++at) {
      if (at > 0) text += ',';
      append_cell(text, cell_at(at));
      is_empty = is_empty && cell_at(at).empty();
    }
    text += is_empty ? "null\n" : "\n";  // A row with nothing in it would be skipped.
  };
  if (members != Members::tuples) add_row([&](std::size_t at) { return headings[at]; });
  for (std::size_t city = 0; city < (is_turned ? table.parts : table.members).keys.size(); ++city)
    add_row(
        [&](std::size_t at) { return is_turned ? table.value(at, city) : table.value(city, at); });
  return text;
}

// The keys of the cities name them, unless a column does.
void take_names(const KeyedTable& table, Members members, const ReadOptions& options,
                LoadedInstance& loaded) {
  const bool is_turned = members == Members::columns;
  const std::vector<std::string>& cities = (is_turned ? table.parts : table.members).keys;
  const std::vector<std::string>& headings = (is_turned ? table.members : table.parts).keys;
  const auto is_name = [](const auto& choice) {
    return table::role_named(choice.first) == table::Role::name;
  };
  Instance& instance = loaded.instance;
  if ((is_turned && !table.has_objects) || instance.points.size() != count_of(cities) ||
      std::ranges::count(headings, table::Role::name, table::role_of) > 0 ||
      std::ranges::any_of(options.columns, is_name))
    return;
  instance.labels = {};
  for (const std::string& key : cities) instance.labels.push_back(key);
  loaded.reading += "; the keys are the names";
}

}  // namespace

LoadedInstance read_keyed_table(const std::string& file, const JsonRest& rest,
                                ReadOptions options) {
  std::map<std::string, KeyedTable> tables;
  for (const JsonCell& cell : rest.cells) tables[cell.object].add(cell);
  std::erase_if(tables, [&](const auto& entry) {
    return meaning_of(entry.second, options) == Members::other;
  });
  if (tables.empty()) {
    throw InputError(file,
                     "expected GeoJSON, a list of objects, a matrix, or names with their points in "
                     "this JSON, but it has none of them");
  }
  if (rest.has_more_cells) {
    throw InputError(file, fmt::format("the limit for a table under keys is {} values; write a "
                                       "list with an object for each city",
                                       input_limit::row_cells));
  }
  if (tables.size() > 1) {
    std::vector<std::string> keys;
    keys.reserve(tables.size());
    for (const auto& [path, keyed] : tables)
      keys.push_back(in_quotes(path.empty() ? keyed.members.keys[0] : path));
    throw InputError(file, fmt::format("each of {} may hold cities; put them all into one object",
                                       in_words(keys)));
  }
  const auto& [path, keyed] = *tables.begin();
  if (keyed.repeat != nullptr)
    throw InputError(file,
                     fmt::format("the key {} is there twice", in_quotes(keyed.repeat->member)));
  const Members members = meaning_of(keyed, options);
  const bool has_header = members != Members::tuples;
  if (!has_header && keyed.parts.keys.size() == 2 && !options.format)
    options.format = Format::points;
  LoadedInstance loaded =
      read_rows(file, rows_of(keyed, members),
                has_header ? table::Origin::records : table::Origin::lists, options);
  take_names(keyed, members, options, loaded);
  if (!path.empty()) loaded.reading = fmt::format("object {}: {}", in_quotes(path), loaded.reading);
  return loaded;
}

}  // namespace subtour::formats
