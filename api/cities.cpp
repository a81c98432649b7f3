#include "api/cities.h"

#include <subtour/names.h>

#include <algorithm>
#include <limits>

#include "api/access.h"
#include "api/refusal.h"
#include "io/text.h"
#include "io/unicode.h"

namespace subtour::api {
namespace {

void require_different_ends(const Shape& shape) {
  if (!shape.first_city || shape.first_city != shape.last_city) return;
  throw ArgumentError(fmt::format("first_city and last_city are both {}", *shape.first_city),
                      Rule::ends_differ);
}

// The numbers, from 1, of the cities that have this label.
std::vector<int> numbers_labelled(const Instance& instance, const std::string& label) {
  const std::string wanted = composed(label);
  std::vector<int> numbers;
  for (const CityId city : instance.labels.ids()) {
    if (composed(instance.labels[city]) == wanted) numbers.push_back(index_of(city) + 1);
  }
  return numbers;
}

// Among some of the file's cities, a label comes first, as it does in a list of stops.
int find_stop(const Problem& problem, const std::string& word, std::string_view argument) {
  const std::vector<int> labelled = numbers_labelled(instance_of(problem), word);
  const Numbering& numbering = numbering_of(problem);
  if (labelled.size() == 1) return labelled[0] - 1;
  const bool is_label =
      !numbers_labelled(instance_of(*Access::data_of(problem)->roads), word).empty();
  for (const CityId stop : numbering.listed.ids()) {
    if (!is_label && std::to_string(numbering.position(stop)) == word) return index_of(stop);
  }
  if (labelled.empty())
    reject("{}: {} is not among the cities to visit", argument, in_quotes(word));
  reject("{}: several cities to visit have the label {}; give a number", argument, in_quotes(word));
}

}  // namespace

CityId checked_city(const Instance& instance, int city, std::string_view where) {
  if (city < 0 || city >= instance.city_count) {
    reject("{} names city {}, but the cities are 0 to {}", where, city, instance.city_count - 1);
  }
  return CityId{city};
}

FoundCity find_city(const Problem& problem, const std::string& word, std::string_view argument) {
  if (!numbering_of(problem).listed.empty()) return {.city = find_stop(problem, word, argument)};
  const std::vector<int> labelled = numbers_labelled(instance_of(problem), word);
  // "007" and "1e1" are labels, if anything.
  const std::int64_t number = parse_integer(word).value_or(0);
  if (number >= 1 && number <= problem.city_count() && std::to_string(number) == word) {
    FoundCity found{.city = static_cast<int>(number - 1)};
    if (!labelled.empty() && std::ranges::find(labelled, number) == labelled.end()) {
      found.warning =
          fmt::format("{0} {1} means city {1} in the order of the file; the label {2} is city {3}",
                      argument, number, in_quotes(word), labelled.front());
    }
    return found;
  }
  if (labelled.empty()) {
    reject("{}: expected a city number from 1 to {}{}, found {}", argument, problem.city_count(),
           problem.has_labels() ? " or a label of the file" : "", in_quotes(word));
  }
  if (labelled.size() > 1) {
    reject("{}: cities {} and {} both have the label {}; give a number", argument, labelled[0],
           labelled[1], in_quotes(word));
  }
  return {.city = labelled.front() - 1};
}

Shape paths_between(std::optional<int> first_city, std::optional<int> last_city) {
  const Shape shape{.open_path = true, .first_city = first_city, .last_city = last_city};
  require_different_ends(shape);
  return shape;
}

void check_shape(const Shape& shape) {
  if (!shape.open_path && (shape.first_city || shape.last_city)) {
    reject("first_city and last_city need open_path");
  }
}

TourShape checked_shape(const Instance& instance, const Shape& shape) {
  TourShape checked{.open = shape.open_path};
  if (shape.first_city) checked.from = checked_city(instance, *shape.first_city, "first_city");
  if (shape.last_city) checked.to = checked_city(instance, *shape.last_city, "last_city");
  check_shape(shape);
  if (instance.city_count > 1) require_different_ends(shape);
  return checked;
}

Shape public_shape(const TourShape& shape) {
  Shape result{.open_path = shape.open};
  if (shape.from) result.first_city = index_of(*shape.from);
  if (shape.to) result.last_city = index_of(*shape.to);
  return result;
}

std::string name_of(const Shape& shape) {
  std::string words = shape.open_path ? "open" : "closed";
  if (shape.first_city) words += fmt::format(" from {}", std::int64_t{*shape.first_city} + 1);
  if (shape.last_city) words += fmt::format(" to {}", std::int64_t{*shape.last_city} + 1);
  return words;
}

std::vector<CityId> facing_forward(const Instance& instance, const TourShape& shape,
                                   std::vector<CityId> tour) {
  if (!instance.directed && !tour.empty() &&
      (shape.from == tour.back() || shape.to == tour.front())) {
    std::ranges::reverse(tour);
  }
  return tour;
}

std::vector<int> public_cities(std::span<const CityId> cities) {
  std::vector<int> numbers(cities.size());
  std::ranges::transform(cities, numbers.begin(), index_of<CityId>);
  return numbers;
}

Tour unproved_tour(std::span<const CityId> cities, double length, const Shape& shape) {
  return {.status = Status::feasible,
          .cities = public_cities(cities),
          .length = length,
          .lower_bound = -std::numeric_limits<double>::infinity(),
          .shape = shape};
}

}  // namespace subtour::api
