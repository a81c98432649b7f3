#include "api/checked_tour.h"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>
#include <utility>

#include "api/solving.h"
#include "verify/verify.h"

namespace subtour::api {
namespace {

std::optional<std::string> find_defect(const Instance& instance, const TourShape& shape,
                                       const TourResult& result) {
  const Status status = public_status(result.status);
  if (!result.tour) {
    if (status != Status::optimal && status != Status::feasible) return std::nullopt;
    return fmt::format("the result is {}, but has no tour", name_of(status));
  }
  if (status == Status::infeasible) return "the result is infeasible, but has a tour";
  const TourVerdict verdict = subtour::verify_tour(instance, shape, result.tour->cities);
  if (!verdict.length) return "the tour is not valid: " + verdict.reason;
  if (*verdict.length != result.tour->length) {
    return fmt::format("the tour has the length {}, not {}", *verdict.length, result.tour->length);
  }
  if (!result.lower_bound || std::isnan(*result.lower_bound)) return "the tour has no lower bound";
  if (*result.lower_bound > *verdict.length) {
    return fmt::format("the lower bound {} is above the length {} of a tour", *result.lower_bound,
                       *verdict.length);
  }
  return std::nullopt;
}

}  // namespace

Tour checked_tour(const Instance& instance, const TourShape& shape, TourResult result) {
  if (const std::optional<std::string> defect = find_defect(instance, shape, result)) {
    throw std::logic_error("internal error: " + *defect);
  }
  Tour tour{.status = public_status(result.status),
            .lower_bound = result.lower_bound,
            .reason = std::move(result.reason),
            .shape = public_shape(shape),
            .has_whole_costs = result.has_whole_costs,
            .statistics = public_statistics(result.statistics)};
  if (result.tour) {
    tour.cities = public_cities(result.tour->cities);
    tour.length = result.tour->length;
  }
  return tour;
}

}  // namespace subtour::api
