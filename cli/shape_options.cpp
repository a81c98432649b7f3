#include "cli/shape_options.h"

#include <subtour/names.h>

namespace subtour::cli {

std::vector<Argument> with_shape_arguments(ShapeOptions& options, std::vector<Argument> own) {
  own.push_back({"--open", "Paths through all cities, not round trips", Flag{&options.open}});
  own.push_back({"--from", "Paths that start here: a number from 1, or a label",
                 Text{&options.from, "CITY"}});
  own.push_back({"--to", "Paths that end here", Text{&options.to, "CITY"}});
  return own;
}

api::Shape shape_of(const ShapeOptions& options, const api::Problem& problem, const Warn& warn) {
  if (!options.open && !options.from && !options.to) return {};
  const auto city = [&](const char* option,
                        const std::optional<std::string>& word) -> std::optional<int> {
    if (!word) return std::nullopt;
    const api::FoundCity found = api::find_city(problem, *word, option);
    if (!found.warning.empty()) warn(found.warning);
    return found.city;
  };
  const std::optional<int> first = city("--from", options.from);
  return api::paths_between(first, city("--to", options.to));
}

}  // namespace subtour::cli
