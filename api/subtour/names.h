// The words by which every front end knows cities, choices and results.
#pragma once

#include <subtour/bound.h>
#include <subtour/problem.h>
#include <subtour/read.h>
#include <subtour/run.h>
#include <subtour/shape.h>
#include <subtour/tour.h>
#include <subtour/write.h>

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace subtour::api {

struct FoundCity {
  int city = 0;
  std::string warning{};  // Empty, unless the number is also the label of another city.
};

// The city with this number, from 1, or failing that with this label. Refuses a word that names no
// city, or two. Messages begin with `argument`: what the front end calls the word. Among chosen
// stops, a label comes first, and a number is that on the roads.
[[nodiscard]] FoundCity find_city(const Problem& problem, const std::string& word,
                                  std::string_view argument = "city");

// Every value of an enum, with its word.
template <class Enum>
using Names = std::vector<std::pair<std::string, Enum>>;

[[nodiscard]] Names<Format> format_names();
[[nodiscard]] Names<Method> method_names();
[[nodiscard]] Names<PivotRule> pivot_rule_names();
[[nodiscard]] Names<RandomKind> random_kind_names();
[[nodiscard]] Names<Relaxation> relaxation_names();
[[nodiscard]] Names<Separator> separator_names();

[[nodiscard]] std::string name_of(Method method);
[[nodiscard]] std::string name_of(Relaxation relaxation);
// "optimal", "feasible", "infeasible", "time-limit" or "interrupted".
[[nodiscard]] std::string name_of(Status status);
// "closed", or "open" with any ends, from 1, as in "open from 1 to 5".
[[nodiscard]] std::string name_of(const Shape& shape);

// "euclidean", "manhattan", "maximum", "haversine" or a name from TSPLIB, in any letter case.
[[nodiscard]] std::optional<Metric> metric_named(std::string_view name);
// One of those, or "EXPLICIT" for a matrix, or "edges".
[[nodiscard]] std::string metric_name(const Problem& problem);

// Of the library, such as "0.1.0".
[[nodiscard]] std::string version();

}  // namespace subtour::api
