#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <unordered_map>
#include <unordered_set>

#include "io/limits.h"
#include "io/table/header.h"
#include "io/table/readers.h"

namespace subtour::table {
namespace {

using Labels = IdVector<CityId, std::string>;

struct Columns {
  std::size_t from;
  std::size_t to;
  std::size_t cost;
  std::size_t width;
};

// A row of the file, with u < v.
struct Listing {
  CityId u;
  CityId v;
  bool reversed;  // The file has it from v to u.
  std::int64_t line;
  double cost;

  [[nodiscard]] bool same_ends(const Listing& other) const { return u == other.u && v == other.v; }
};

Columns find_columns(const Table& table) {
  const Layout& layout = table.layout();
  if (!layout.named || !names_edges(*layout.header)) {
    const std::size_t width = layout.sample[0].width();
    const std::size_t first = width == 4 && counts_down(layout.sample, 0) ? 1 : 0;
    if (width != first + 3)
      table.fail(layout.sample[0].line, "expected three columns, or a header such as from,to,cost");
    return {.from = first, .to = first + 1, .cost = first + 2, .width = width};
  }
  const Row& header = *layout.header;
  const std::vector<std::size_t> from = columns_with(header, Role::from);
  const std::vector<std::size_t> to = columns_with(header, Role::to);
  if (from.size() > 1 || to.size() > 1)
    table.fail(header.line,
               "several columns name the same end of an edge; keep one 'from' and one 'to'");
  std::vector<std::size_t> cost = columns_with(header, Role::cost);
  if (cost.empty()) cost = columns_with(header, Role::measure);
  if (cost.empty()) {
    cost = columns_with(header, Role::other);
    std::erase_if(cost, [&](std::size_t column) {
      return header.at(column).empty() || has_text(layout.sample, column);
    });
  }
  if (cost.empty())
    table.fail(header.line, "the edges have no column of costs; add one called 'cost'");
  if (cost.size() > 1) {
    table.fail(
        header.line,
        fmt::format("both {} and {} may be the cost; call only one column 'cost' or 'weight'",
                    in_quotes(header.at(cost[0])), in_quotes(header.at(cost[1]))));
  }
  return {.from = from[0], .to = to[0], .cost = cost[0], .width = header.width()};
}

std::vector<Listing> read_listings(Table& table, Labels& labels) {
  const Columns columns = find_columns(table);
  table.choose_decimal_mark(std::array{columns.cost}, false);
  std::unordered_map<std::string, CityId> cities;
  std::unordered_set<std::string> spellings;
  const auto city_in = [&](const Row& row, std::size_t column) {
    const std::string label(row.at(column));
    if (label.empty())
      table.fail(row.line,
                 fmt::format("expected a city in column {}, found an empty cell", column + 1));
    const auto [entry, is_new] = cities.try_emplace(label, CityId{labels.size()});
    if (!is_new) return entry->second;
    if (labels.size() == input_limit::cities)
      table.fail(row.line, fmt::format("the limit is {} cities", input_limit::cities));
    if (!spellings.insert(upper_case(label)).second)
      table.warn(row.line,
                 fmt::format("taking {} as a new city, though another differs only in letter case",
                             in_quotes(label)));
    return labels.push_back(label);
  };
  std::vector<Listing> listings;
  for (Row row; table.next(row);) {
    if (std::ssize(listings) == input_limit::listed_edges)
      table.fail(row.line, fmt::format("the limit is {} edges", input_limit::listed_edges));
    table.check_width(row, columns.width);
    const CityId from = city_in(row, columns.from);
    const CityId to = city_in(row, columns.to);
    if (from == to) continue;
    listings.push_back(
        {.u = std::min(from, to),
         .v = std::max(from, to),
         .reversed = to < from,
         .line = row.line,
         .cost = table.number(row, columns.cost, "a cost", /*allow_infinity=*/true)});
  }
  return listings;
}

std::string describe(const Listing& edge, const Labels& labels) {
  return fmt::format("the edge from {} to {}", in_quotes(labels[edge.reversed ? edge.v : edge.u]),
                     in_quotes(labels[edge.reversed ? edge.u : edge.v]));
}

// Leaves the two directions of a pair next to each other.
void merge_repeats(const Table& table, const Labels& labels, std::vector<Listing>& listings) {
  std::sort(listings.begin(), listings.end(), [](const Listing& a, const Listing& b) {
    return std::tie(a.u, a.v, a.reversed, a.line) < std::tie(b.u, b.v, b.reversed, b.line);
  });
  const auto repeats = [&](const Listing& first, const Listing& second) {
    if (!first.same_ends(second) || first.reversed != second.reversed) return false;
    if (first.cost == second.cost) return true;
    table.fail(second.line,
               fmt::format("{} costs {} here, but {} on line {}", describe(second, labels),
                           second.cost, first.cost, first.line));
  };
  listings.erase(std::unique(listings.begin(), listings.end(), repeats), listings.end());
}

bool is_directed(const Table& table, const Labels& labels, const std::vector<Listing>& listings,
                 std::optional<bool> directed) {
  if (directed.value_or(false)) return true;
  const Listing* one_way = nullptr;
  bool has_two_way = false;
  for (std::size_t at = 0; at < listings.size(); ++at) {
    const Listing& edge = listings[at];
    if (at + 1 == listings.size() || !edge.same_ends(listings[at + 1])) {
      if (one_way == nullptr) one_way = &edge;
      continue;
    }
    has_two_way = true;
    const Listing& back = listings[++at];
    if (edge.cost == back.cost) continue;
    if (!directed) return true;
    table.fail(back.line,
               fmt::format(
                   "--undirected was given, but {} costs {} and the way back, on line {}, costs {}",
                   describe(back, labels), back.cost, edge.line, edge.cost));
  }
  if (!directed && has_two_way && one_way != nullptr) {
    table.fail(
        one_way->line,
        fmt::format("{} is listed one way, but others both ways; choose --directed or --undirected",
                    describe(*one_way, labels)));
  }
  return false;
}

}  // namespace

Instance read_edges(Table& table, std::optional<bool> directed) {
  Instance instance{.metric = Metric::edge_list};
  std::vector<Listing> listings = read_listings(table, instance.labels);
  merge_repeats(table, instance.labels, listings);
  instance.city_count = instance.labels.size();
  instance.directed = is_directed(table, instance.labels, listings, directed);
  for (std::size_t at = 0; at < listings.size(); ++at) {
    const Listing& edge = listings[at];
    if (edge.cost == forbidden ||
        (!instance.directed && at > 0 && edge.same_ends(listings[at - 1])))
      continue;
    const bool turn = instance.directed && edge.reversed;
    instance.edges.push_back(
        {.u = turn ? edge.v : edge.u, .v = turn ? edge.u : edge.v, .cost = edge.cost});
  }
  std::sort(instance.edges.begin(), instance.edges.end(),
            [](const Edge& a, const Edge& b) { return std::tie(a.u, a.v) < std::tie(b.u, b.v); });
  return instance;
}

}  // namespace subtour::table
