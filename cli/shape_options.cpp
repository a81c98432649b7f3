#include "cli/shape_options.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/text.h"

namespace subtour::cli {
namespace {

// The numbers, from 1, of the cities that have this label.
std::vector<std::int32_t> numbers_labelled(const Instance& instance, const std::string& label) {
  std::vector<std::int32_t> numbers;
  std::int32_t number = 0;
  for (const std::string& other : instance.labels) {
    ++number;
    if (other == label) numbers.push_back(number);
  }
  return numbers;
}

CityId city_named(std::string_view option, const std::string& word, const Instance& instance,
                  const Warn& warn) {
  const std::vector<std::int32_t> labelled = numbers_labelled(instance, word);
  // "007" and "1e1" are labels, if anything.
  const std::int64_t number = parse_integer(word).value_or(0);
  if (number >= 1 && number <= instance.city_count && std::to_string(number) == word) {
    if (!labelled.empty() && std::ranges::find(labelled, number) == labelled.end()) {
      warn(fmt::format("{0} {1} means city {1} in the order of the file; the label {2} is city {3}",
                       option, number, in_quotes(word), labelled.front()));
    }
    return CityId{static_cast<std::int32_t>(number - 1)};
  }
  if (labelled.empty()) {
    const bool has_labels = instance.labels.begin() != instance.labels.end();
    throw UsageError(fmt::format("{}: expected a city number from 1 to {}{}, found {}", option,
                                 instance.city_count, has_labels ? " or a label of the file" : "",
                                 in_quotes(word)));
  }
  if (labelled.size() > 1) {
    throw UsageError(fmt::format("{}: cities {} and {} both have the label {}; give a number",
                                 option, labelled[0], labelled[1], in_quotes(word)));
  }
  return CityId{labelled.front() - 1};
}

}  // namespace

std::vector<Argument> with_shape_arguments(ShapeOptions& options, std::vector<Argument> own) {
  own.push_back({"--open", "Paths through all cities, not round trips", Flag{&options.open}});
  own.push_back({"--from", "Paths that start here: a number from 1, or a label",
                 Text{&options.from, "CITY"}});
  own.push_back({"--to", "Paths that end here", Text{&options.to, "CITY"}});
  return own;
}

TourShape shape_of(const ShapeOptions& options, const Instance& instance, const Warn& warn) {
  TourShape shape{.open = options.open || options.from || options.to};
  if (options.from) shape.from = city_named("--from", *options.from, instance, warn);
  if (options.to) shape.to = city_named("--to", *options.to, instance, warn);
  if (shape.from && shape.from == shape.to) {
    throw UsageError("--from and --to name the same city; for a round trip, give neither");
  }
  return shape;
}

std::string shape_words(const TourShape& shape) {
  std::string words = shape.open ? "open" : "closed";
  if (shape.from) words += fmt::format(" from {}", index_of(*shape.from) + 1);
  if (shape.to) words += fmt::format(" to {}", index_of(*shape.to) + 1);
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

}  // namespace subtour::cli
