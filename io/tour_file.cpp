#include "io/tour_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/input_error.h"
#include "io/tour_listing.h"

namespace subtour {
namespace {

// The cities of a list that counts from `first`, as far as the first number that has none.
std::vector<CityId> cities_from(std::int64_t first, const TourListing& listing,
                                std::int32_t city_count) {
  std::vector<CityId> cities;
  for (const auto& [number, line] : listing.entries) {
    if (number < first || number >= first + city_count) break;
    cities.push_back(CityId{static_cast<std::int32_t>(number - first)});
  }
  return cities;
}

// The same for the cities that `number_of` gives these numbers.
template <class NumberOf>
std::vector<CityId> cities_in(const TourListing& listing, std::int32_t city_count,
                              const NumberOf& number_of) {
  std::vector<std::pair<std::int64_t, CityId>> known;
  known.reserve(static_cast<std::size_t>(city_count));
  for (const CityId city : IdRange<CityId>(city_count)) known.emplace_back(number_of(city), city);
  if (!std::ranges::is_sorted(known)) std::ranges::sort(known);
  std::vector<CityId> cities;
  for (const TourListing::Entry& entry : listing.entries) {
    const auto found = std::ranges::lower_bound(known, std::pair(entry.number, CityId{0}));
    if (found == known.end() || found->first != entry.number) break;
    cities.push_back(found->second);
  }
  return cities;
}

bool has_stated_length(const Instance& instance, const TourListing& listing,
                       const std::vector<CityId>& tour) {
  constexpr double rounding = 1e-9;  // Relative. The sum may have been taken in another order.
  double length = 0.0;
  double magnitude = 0.0;
  for (std::size_t at = listing.is_open ? 1 : 0; at < tour.size(); ++at) {
    const CityId before = tour[(at + tour.size() - 1) % tour.size()];
    const double cost = before == tour[at] ? 0.0 : cost_of(instance, before, tour[at]);
    length += cost;
    magnitude += std::abs(cost);
  }
  return listing.stated_length && length != forbidden &&
         std::abs(length - *listing.stated_length) <= rounding * magnitude;
}

}  // namespace

std::vector<CityId> read_tour(Tokenizer& text, const Instance& instance,
                              const Numbering& numbering) {
  const std::int32_t count = instance.city_count;
  const TourListing listing = read_tour_listing(text, count);
  const auto is_whole = [&](const std::vector<CityId>& cities) {
    return cities.size() == listing.entries.size();
  };
  std::vector<CityId> by_position =
      numbering.listed.empty()
          ? cities_from(1, listing, count)
          : cities_in(listing, count, [&](CityId city) { return numbering.position(city); });
  std::size_t understood = by_position.size();
  const bool may_have_nodes = !numbering.nodes.empty() && !listing.has_positions;
  if (may_have_nodes) {
    std::vector<CityId> by_node =
        cities_in(listing, count, [&](CityId city) { return numbering.node(city); });
    const bool shows_positions = !listing.has_node_numbers && is_whole(by_position) &&
                                 has_stated_length(instance, listing, by_position);
    if (is_whole(by_node) && !shows_positions) return by_node;
    understood = std::max(understood, by_node.size());
  }
  if (is_whole(by_position)) return by_position;
  if (numbering.listed.empty() && count_of(listing.entries) == count) {
    std::vector<CityId> from_zero = cities_from(0, listing, count);
    if (is_whole(from_zero)) return from_zero;
  }
  const auto [number, line] = listing.entries[understood];
  std::string expected = fmt::format("a city from 1 to {}", count);
  if (may_have_nodes) expected = "the number of a node of the instance";
  if (!numbering.listed.empty()) expected = "the number of a city that is to be visited";
  throw InputError(text.file(), line, fmt::format("expected {}, found {}", expected, number));
}

}  // namespace subtour
