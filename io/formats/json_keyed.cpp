#include "io/formats/json_keyed.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/formats/rows_text.h"
#include "io/input_error.h"
#include "io/limits.h"
#include "io/table/column_choice.h"
#include "io/table/header.h"

namespace subtour::formats {
namespace {

using Entry = KeyedTable::Entry;

enum class Members : std::uint8_t { other, columns, records, tuples, neighbours };

Members meaning_of(const KeyedTable& table, const ReadOptions& options) {
  const auto are_headings = [&](const KeyOrder& order) {
    const auto is_here = [&](const auto& choice) { return order.places.contains(choice.second); };
    return order.keys.size() <= most_json_keys &&
           (table::names_columns({.cells = order.keys}) ||
            (options.columns.size() > 1 && std::ranges::all_of(options.columns, is_here)));
  };
  const std::vector<std::string>& keys = table.keys.keys;
  if (!table.has_numbers && keys.empty()) return Members::other;
  if (!keys.empty() && are_headings(table.keys)) return Members::records;
  if (are_headings(table.members)) return Members::columns;
  if (keys.empty())
    return table.longest_array == 2 || table.longest_array == 3 ? Members::tuples : Members::other;
  const auto cities = std::ranges::count_if(
      keys, [&](const std::string& key) { return table.members.places.contains(key); });
  return table.has_numbers && table.longest_array == 0 && 2 * cities >= std::ssize(keys)
             ? Members::neighbours
             : Members::other;
}

// The row and the column.
std::pair<std::int32_t, std::int32_t> spot_of(const Entry& entry, Members members) {
  return members == Members::columns ? std::pair(entry.part, entry.member)
                                     : std::pair(entry.member, entry.part);
}

void sort_entries(const std::string& file, KeyedTable& table, Members members) {
  const auto spot = [&](const Entry& entry) { return spot_of(entry, members); };
  for (Entry& entry : table.entries) {
    if (entry.part < 0) entry.part = count_of(table.keys.keys) + ~entry.part;
  }
  std::ranges::stable_sort(table.entries, {}, spot);
  const auto repeat = std::ranges::adjacent_find(table.entries, {}, spot);
  if (repeat == table.entries.end()) return;
  throw InputError(file, fmt::format("the key {} is there twice",
                                     in_quotes(table.members.keys[repeat->member])));
}

std::string_view value_of(const KeyedTable& table, const Entry& entry) {
  const std::string_view rest = std::string_view(table.values).substr(entry.start);
  return rest.substr(0, rest.find('\n'));
}

std::string edges_of(const KeyedTable& table) {
  std::string text = "from,to,cost\n";
  for (const Entry& entry : table.entries) {
    append_cell(text, table.members.keys[entry.member]);
    text += ',';
    append_cell(text, table.keys.keys[entry.part]);
    const std::string_view cost = value_of(table, entry);
    text.append(",").append(cost.empty() ? "inf" : cost).append("\n");
  }
  return text;
}

// Requires sorted entries.
std::string rows_of(const KeyedTable& table, Members members) {
  const bool is_turned = members == Members::columns;
  std::string text;
  for (const std::string& heading : (is_turned ? table.members : table.keys).keys) {
    append_cell(text, heading);
    text += ',';
  }
  if (!text.empty()) text.back() = '\n';
  const std::int32_t rows =
      is_turned ? count_of(table.keys.keys) + table.longest_array : count_of(table.members.keys);
  auto entry = table.entries.begin();
  for (std::int32_t row = 0; row < rows; ++row) {
    std::int32_t commas = 0;
    const std::size_t start = text.size();
    for (; entry != table.entries.end() && spot_of(*entry, members).first == row; ++entry) {
      const std::int32_t column = spot_of(*entry, members).second;
      const std::string_view value = value_of(table, *entry);
      // An array among the records is no row, and has no headings.
      if (value.empty() || (members == Members::records && column >= count_of(table.keys.keys)))
        continue;
      text.append(column - std::exchange(commas, column), ',').append(value);
    }
    text += text.size() == start ? "null\n" : "\n";  // A row with nothing in it would be skipped.
  }
  return text;
}

// The keys of the cities name them, unless a column does.
void take_names(KeyedTable& table, Members members, const ReadOptions& options,
                LoadedInstance& loaded) {
  const bool is_turned = members == Members::columns;
  std::vector<std::string>& cities = (is_turned ? table.keys : table.members).keys;
  const std::vector<std::string>& headings = (is_turned ? table.members : table.keys).keys;
  const auto is_name = [](const auto& choice) {
    return table::role_named(choice.first) == table::Role::name;
  };
  Instance& instance = loaded.instance;
  if (cities.empty() || instance.points.size() != count_of(cities) ||
      std::ranges::count(headings, table::Role::name, table::role_of) > 0 ||
      std::ranges::any_of(options.columns, is_name))
    return;
  instance.labels = {};
  for (std::string& key : cities) instance.labels.push_back(std::move(key));
  loaded.reading += "; the keys are the names";
}

LoadedInstance read_neighbours(const std::string& file, const KeyedTable& table,
                               const ReadOptions& options) {
  LoadedInstance loaded = read_rows(file, edges_of(table), table::Origin::records, options);
  loaded.reading = "edges from each key to the keys within it";
  if (loaded.instance.directed && !options.directed) {
    loaded.warnings.push_back(
        file +
        ": taking the outer keys as the starts of the edges; in pandas, give orient='index'");
  }
  return loaded;
}

LoadedInstance read_object(const std::string& file, KeyedTable& table, ReadOptions options) {
  const Members members = meaning_of(table, options);
  sort_entries(file, table, members);
  if (members == Members::neighbours) return read_neighbours(file, table, options);
  const bool has_header = members != Members::tuples;
  if (!has_header && table.longest_array == 2 && !options.format) options.format = Format::points;
  LoadedInstance loaded =
      read_rows(file, rows_of(table, members),
                has_header ? table::Origin::records : table::Origin::lists, options);
  take_names(table, members, options, loaded);
  return loaded;
}

}  // namespace

std::int32_t KeyOrder::place_of(std::string_view key) {
  if (!keys.empty() && keys.back() == key) return count_of(keys) - 1;
  const auto [found, is_new] = places.try_emplace(std::string(key), count_of(keys));
  if (is_new) keys.emplace_back(key);
  return found->second;
}

void KeyedTables::add(const JsonCell& cell) {
  auto found = tables_.find(cell.object);
  if (found == tables_.end()) found = tables_.try_emplace(std::string(cell.object)).first;
  if (std::ssize(tables_) > input_limit::json_lists || ++cells_ > input_limit::listed_edges ||
      cell.index >= input_limit::cities) {
    throw InputError(file_, fmt::format("the limit for tables under keys is {} tables, {} rows and "
                                        "{} values; write a list with an object for each city",
                                        input_limit::json_lists, input_limit::cities,
                                        input_limit::listed_edges));
  }
  KeyedTable& table = found->second;
  Entry entry{.member = table.members.place_of(cell.member), .start = table.values.size()};
  if (cell.key) {
    entry.part = table.keys.place_of(*cell.key);
  } else if (cell.index) {
    entry.part = ~static_cast<std::int32_t>(*cell.index);
    table.longest_array = std::max(table.longest_array, ~entry.part + 1);
  } else {
    return;
  }
  table.entries.push_back(entry);
  append_cell(table.values, cell.value);
  table.values += '\n';
  table.has_numbers = table.has_numbers || parse_number(cell.value);
}

LoadedInstance KeyedTables::read(ReadOptions options) && {
  std::erase_if(tables_, [&](const auto& entry) {
    return meaning_of(entry.second, options) == Members::other;
  });
  if (tables_.empty()) {
    throw InputError(file_,
                     "expected GeoJSON, a list of objects, a matrix, or names with their points in "
                     "this JSON, but it has none of them");
  }
  if (tables_.size() > 1) {
    std::vector<std::string> keys;
    keys.reserve(tables_.size());
    for (const auto& [path, keyed] : tables_)
      keys.push_back(in_quotes(path.empty() ? keyed.members.keys[0] : path));
    throw InputError(file_, fmt::format("each of {} may hold cities; put them all into one object",
                                        in_words(keys)));
  }
  auto& [path, keyed] = *tables_.begin();
  LoadedInstance loaded = read_object(file_, keyed, std::move(options));
  if (!path.empty()) loaded.reading = fmt::format("object {}: {}", in_quotes(path), loaded.reading);
  return loaded;
}

}  // namespace subtour::formats
