#include "io/table/edge_columns.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "io/table/cells.h"

namespace subtour::table {
namespace {

using Names = std::unordered_set<std::string_view>;

struct Overlap {
  std::size_t rows = 0;  // Other than loops.
  std::size_t starts = 0;
  std::size_t ends = 0;
  std::size_t shared = 0;
  bool has_quantity = false;
};

// A fraction or a time of day, which no city is called.
bool is_quantity(std::string_view cell) {
  return is_number(cell)
             ? !parse_integer(cell)
             : is_digit(cell[0]) && cell.find(':') != std::string_view::npos &&
                   cell.find_first_not_of("0123456789:-./+ APMTZapm") == std::string_view::npos;
}

Overlap overlap_of(const std::vector<Row>& rows, Ends columns) {
  Overlap overlap;
  Names starts;
  Names ends;
  for (const Row& row : rows) {
    const std::string_view from = row.at(columns.from);
    const std::string_view to = row.at(columns.to);
    if (from == to || from.empty() || to.empty()) continue;
    ++overlap.rows;
    starts.insert(from);
    ends.insert(to);
    overlap.has_quantity = overlap.has_quantity || is_quantity(from) || is_quantity(to);
  }
  overlap.starts = starts.size();
  overlap.ends = ends.size();
  for (const std::string_view name : starts) overlap.shared += ends.count(name);
  return overlap;
}

// Such as "stop1" and "stop2", or "City A" and "City B".
bool are_twins(const Column& first, const Column& second) {
  std::string one = key_of(first.heading);
  const std::string other = key_of(second.heading);
  if (one.size() < 2 || (one.back() != '1' && one.back() != 'A')) return false;
  ++one.back();
  if (one != other) return false;
  const Role stem = role_of(one.substr(0, one.size() - 1));
  return first.content == Content::text || stem == Role::name || stem == Role::id;
}

bool are_ends(const Layout& layout, const Columns& all, Ends ends) {
  const Overlap overlap = overlap_of(layout.sample, ends);
  if (overlap.has_quantity || overlap.rows == 0) return false;
  const bool repeats = overlap.starts < overlap.rows;
  if (ends.are_twins && (repeats || overlap.shared > 0)) return true;
  // The head of a long list of pairs may not get beyond the first city.
  const bool has_costs = names_cost(all);
  if (!layout.sample_is_all && (has_costs || all.size() == 3) && overlap.starts == 1 &&
      overlap.ends == overlap.rows && all[ends.from].content == all[ends.to].content)
    return true;
  // Numbers that each stand once in their column are more likely the points' own.
  if (!repeats && all[ends.from].content == Content::numbers && !has_costs &&
      all[ends.from].role != Role::from)
    return false;
  return overlap.shared > 0 && 2 * overlap.shared >= std::min(overlap.starts, overlap.ends);
}

Ends choose_ends(const Table& table, const Columns& all) {
  const Layout& layout = table.layout();
  const std::vector<std::size_t> from = all.with(Role::from);
  const std::vector<std::size_t> to = all.with(Role::to);
  if (from.size() == 1 && to.size() == 1) return {from[0], to[0]};
  const bool may_guess = !all.chosen(Role::from) && !all.chosen(Role::to);
  const bool is_bare = may_guess && (from.empty() || to.empty());
  const std::size_t width = layout.sample[0].width();
  const std::size_t first = width == 4 && counts_down(layout.sample, 0) ? 1 : 0;
  const bool has_three =
      is_bare && width == first + 3 && all.chosen(Role::cost).value_or(first + 2) == first + 2;
  if (has_three && !layout.header && all[first + 2].content != Content::text)
    return {first, first + 1};
  if (const std::optional<Ends> ends = find_ends(layout, all);
      ends && (may_guess || !(from.empty() || to.empty())))
    return *ends;
  if (has_three) return {first, first + 1};
  table.fail(layout.top().line,
             "cannot tell which columns are the ends of the edges; name them, as in --columns "
             "from=1,to=2,cost=3");
}

std::size_t choose_cost(const Table& table, const Columns& all, Ends ends,
                        const std::vector<std::size_t>& extras) {
  const Layout& layout = table.layout();
  const auto is_taken = [&](std::size_t column) {
    return column == ends.from || column == ends.to ||
           (std::ranges::count(extras, column) > 0 && all.chosen(Role::cost) != column);
  };
  std::vector<std::size_t> costs;
  for (const Role role : {Role::cost, Role::measure}) {
    if (costs.empty()) costs = all.with(role);
    std::erase_if(costs, is_taken);
  }
  if (costs.empty()) {
    costs = all.with(Content::numbers);
    std::erase_if(costs, [&](std::size_t column) {
      const Role role = all[column].role;
      const bool is_index = column < ends.from && all[column].heading.size() < 2 &&
                            counts_down(layout.sample, column);
      return is_taken(column) || is_index || role == Role::id || role == Role::name ||
             role == Role::from || role == Role::to || role == Role::reverse_cost ||
             role == Role::one_way || (layout.named && all[column].heading.empty());
    });
  }
  if (costs.empty()) costs = extras;
  if (costs.empty() && !layout.named && all.size() == ends.to + 2) return ends.to + 1;
  if (costs.empty())
    table.fail(layout.top().line,
               "the edges have no column of costs; add one called 'cost', or name it with "
               "--columns cost=COLUMN");
  if (costs.size() > 1) {
    table.fail(
        layout.top().line,
        fmt::format("each of the columns {} may be the cost; choose one, as in --columns cost={}",
                    all.names(costs), all.name(costs[0])));
  }
  return costs[0];
}

// "reverse_time" goes with "time", and "rcost" with "cost" or with the only cost there is. A bare
// "reverse" may also be a flag, so it gets a warning, and is left out if the user chose the cost.
std::optional<std::size_t> choose_reverse_cost(Table& table, const Columns& all, std::size_t cost) {
  std::vector<std::size_t> reverse = all.with(Role::reverse_cost);
  std::erase_if(reverse, [&](std::size_t column) {
    if (all[column].content == Content::empty) {
      table.warn(
          table.layout().top().line,
          fmt::format("ignoring {}, which is empty in the first rows; -1 there closes the way back",
                      all.name(column)));
    }
    return all[column].content == Content::text || all[column].content == Content::empty;
  });
  const auto says_cost = [&](std::size_t column) {
    return key_of(all[column].heading).ends_with("COST");
  };
  for (const std::size_t column : reverse) {
    std::string rest;
    for (const std::string& word : words_of(all[column].heading))
      rest += role_of(word) == Role::reverse_cost ? "" : word;
    if (rest == key_of(all[cost].heading) ||
        (rest.empty() && all[cost].role == Role::cost && says_cost(column)))
      return column;
  }
  if (reverse.size() == 1 && !all.chosen(Role::cost) &&
      all.with(Role::cost).size() + all.with(Role::measure).size() == 1) {
    if (!says_cost(reverse[0])) {
      table.warn(
          table.layout().top().line,
          fmt::format("taking {} as the cost of the way back; --columns cost={} leaves it out",
                      all.name(reverse[0]), all.name(cost)));
    }
    return reverse[0];
  }
  if (!reverse.empty()) {
    table.warn(table.layout().top().line,
               fmt::format("ignoring {}, which does not go with the costs in {}",
                           all.names(reverse), all.name(cost)));
  }
  return std::nullopt;
}

}  // namespace

bool names_cost(const Column& column) {
  return column.heading.size() > 1 && (column.role == Role::cost || column.role == Role::measure);
}

bool names_cost(const Columns& all) {
  for (std::size_t column = 0; column < all.size(); ++column) {
    if (names_cost(all[column])) return true;
  }
  return false;
}

std::optional<Ends> find_ends(const Layout& layout, const Columns& all) {
  constexpr std::size_t most_columns = 12;
  if (all.size() < 3) return std::nullopt;
  if (all.has(Role::from) && all.has(Role::to)) {
    std::vector<std::size_t> from = all.with(Role::from);
    std::vector<std::size_t> to = all.with(Role::to);
    from.resize(std::min(from.size(), most_columns));
    to.resize(std::min(to.size(), most_columns));
    for (const std::size_t start : from) {
      for (const std::size_t end : to) {
        if (are_ends(layout, all, {start, end})) return Ends{start, end};
      }
    }
    return std::nullopt;
  }
  // The ends stand side by side. Unless the cost is named, numbers must come first, but for an
  // index.
  for (std::size_t from = 0; from + 1 < all.size() && all.size() <= most_columns; ++from) {
    const bool are_numbers = all[from].content == Content::numbers;
    const bool is_beside_cost =
        names_cost(all) && !names_cost(all[from]) && !names_cost(all[from + 1]);
    const bool is_first = is_beside_cost || from == 0 ||
                          (from == 1 && all.size() > 3 && counts_down(layout.sample, 0));
    if (are_numbers != (all[from + 1].content == Content::numbers) || (are_numbers && !is_first))
      continue;

    if (all.chosen(Role::cost) == from || all.chosen(Role::cost) == from + 1) continue;
    if (all.size() > 3 && from == 0 && are_numbers && counts_down(layout.sample, 0)) continue;
    const Ends ends{from, from + 1, are_twins(all[from], all[from + 1])};
    if (are_ends(layout, all, ends)) return ends;
  }
  return std::nullopt;
}

bool has_room_for_cost(const Layout& layout, const Columns& all, Ends ends) {
  for (std::size_t column = 0; column < all.size(); ++column) {
    const Role role = all[column].role;
    if (column == ends.from || column == ends.to) continue;
    if (role == Role::cost || role == Role::measure) return true;
    if (role == Role::other && all[column].content == Content::numbers &&
        !counts_down(layout.sample, column))
      return true;
  }
  return false;
}

bool lists_all_pairs(const std::vector<Row>& rows, Ends ends) {
  const Overlap overlap = overlap_of(rows, ends);
  const std::size_t cities = overlap.starts + overlap.ends - overlap.shared;
  const bool has_no_loop = overlap.rows == rows.size();  // A full grid of points has them.
  return cities > 3 && has_no_loop &&
         (2 * overlap.rows == cities * (cities - 1) || overlap.rows == cities * (cities - 1));
}

bool lists_ring(const std::vector<Row>& rows) {
  const Overlap overlap = overlap_of(rows, {0, 1});
  return overlap.rows == rows.size() && overlap.ends == rows.size() &&
         overlap.shared + 1 >= rows.size();
}

EdgeColumns find_edge_columns(Table& table, const Columns& all,
                              const std::vector<std::size_t>& extras) {
  const Ends ends = choose_ends(table, all);
  const std::size_t cost = choose_cost(table, all, ends, extras);
  EdgeColumns columns{
      .ends = ends, .cost = cost, .reverse_cost = choose_reverse_cost(table, all, cost)};
  // An option on direction says it for all edges.
  if (all.has(Role::one_way) && !columns.reverse_cost && !table.options().directed) {
    columns.one_way = all.with(Role::one_way)[0];
    columns.has_b_for_both_ways = std::ranges::any_of(table.layout().sample, [&](const Row& row) {
      return upper_case(row.at(*columns.one_way)) == "B";
    });
  }
  return columns;
}

}  // namespace subtour::table
