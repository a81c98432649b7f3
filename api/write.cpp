#include <subtour/text.h>
#include <subtour/write.h>

#include "api/bound_data.h"
#include "api/cities.h"
#include "api/enums.h"
#include "api/refusal.h"
#include "io/certificate_file.h"
#include "io/text.h"
#include "io/write/route.h"
#include "io/write/solution_csv.h"
#include "io/write/svg.h"
#include "io/write/tour_text.h"

namespace subtour::api {
namespace {

// Checks what the writers rely on. Whether the tour is valid is for the verifier.
std::vector<CityId> checked_order(const Instance& instance, const Tour& tour) {
  if (!tour.length) reject("there is no tour to write");
  if (std::ssize(tour.cities) != instance.city_count) {
    reject("the tour has {} cities, but the problem has {}", tour.cities.size(),
           instance.city_count);
  }
  std::vector<bool> is_visited(tour.cities.size());
  std::vector<CityId> order;
  order.reserve(tour.cities.size());
  for (const int city : tour.cities) {
    order.push_back(checked_city(instance, city, "the tour"));
    if (is_visited[city]) reject("the tour visits city {} twice", city);
    is_visited[city] = true;
  }
  return order;
}

const Instance& drawable_instance(const Problem& problem) {
  if (!problem.has_points()) reject("a picture needs coordinates, and the problem has none");
  return instance_of(problem);
}

}  // namespace

TourFormat tour_format_of(const std::string& path) {
  const std::string name = upper_case(path);
  if (name.ends_with(".GEOJSON")) return TourFormat::geojson;
  if (name.ends_with(".GPX")) return TourFormat::gpx;
  return name.ends_with(".CSV") ? TourFormat::csv : TourFormat::tsplib;
}

void check_tour_format(const Problem& problem, TourFormat format) {
  const bool is_map = format == TourFormat::geojson || format == TourFormat::gpx;
  if (!is_map || is_spherical(instance_of(problem).metric)) return;
  throw ArgumentError("GeoJSON and GPX need latitudes and longitudes, and the problem has none",
                      Rule::map_needs_places);
}

std::string tour_text(const Problem& problem, const Tour& tour, TourFormat format) {
  const Instance& instance = instance_of(problem);
  const std::vector<CityId> order = checked_order(instance, tour);
  const TourShape shape = checked_shape(instance, tour.shape);
  const Numbering& numbering = numbering_of(problem);
  check_tour_format(problem, format);
  switch (format) {
    case TourFormat::tsplib:
      return tsplib_tour_text(instance, shape, order, *tour.length, numbering);
    case TourFormat::csv:
      return tour_csv(instance, shape, order, numbering);
    case TourFormat::geojson:
      return route_geojson(instance, shape, order, *tour.length, numbering);
    case TourFormat::gpx:
      return route_gpx(instance, shape, order, numbering);
  }
  reject("unknown format {}", static_cast<int>(format));
}

std::string tour_svg(const Problem& problem, const Tour& tour) {
  const Instance& instance = drawable_instance(problem);
  const std::vector<CityId> order = checked_order(instance, tour);
  const std::string kind = tour.shape.open_path ? "path" : "tour";
  return subtour::tour_svg(instance, checked_shape(instance, tour.shape), order,
                           kind + " of length " + format_cost(*tour.length));
}

std::string solution_csv(const Solution& solution) {
  const auto& data = Access::data_of(solution);
  return subtour::solution_csv(instance_of(data->problem), data->lp, numbering_of(data->problem));
}

std::string solution_svg(const Solution& solution) {
  const auto& data = Access::data_of(solution);
  return subtour::solution_svg(drawable_instance(data->problem), data->lp);
}

std::string certificate_text(const Certificate& certificate) {
  return std::visit([](const auto& proof) { return subtour::certificate_text(proof); },
                    Access::data_of(certificate)->proof);
}

LpFormat lp_format_of(const std::string& path) {
  const std::optional<subtour::LpFormat> format = subtour::lp_format_of(path);
  if (!format) throw InputError(printable(path) + ": expected a name that ends in .mps or .lp");
  return public_format(*format);
}

std::string lp_text(const Solution& solution, LpFormat format) {
  const auto& data = Access::data_of(solution);
  if (!data->has_all_columns) reject("an LP file needs a solution from Keep::linear_program");
  return lp_file_text(data->lp, internal(format), data->problem.name());
}

void generate_problem(RandomKind kind, int city_count, std::uint64_t seed,
                      const std::function<void(std::string_view)>& write) {
  if (city_count < 1) reject("the number of cities must be 1 or more, but is {}", city_count);
  generate_instance(internal(kind), city_count, seed, write);
}

}  // namespace subtour::api
