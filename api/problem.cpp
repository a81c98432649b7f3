// What a Problem tells of itself.
#include <utility>

#include "api/access.h"
#include "api/cities.h"
#include "api/enums.h"
#include "api/refusal.h"
#include "io/write/svg.h"

namespace subtour::api {

Problem::Problem(Data data) : data_(std::make_shared<const Data>(std::move(data))) {}

int Problem::city_count() const { return data_->instance.city_count; }

Direction Problem::direction() const {
  return data_->instance.directed ? Direction::directed : Direction::undirected;
}

CostSource Problem::cost_source() const {
  if (has_coordinates(data_->instance.metric)) return CostSource::points;
  return data_->instance.metric == subtour::Metric::matrix ? CostSource::matrix : CostSource::edges;
}

std::optional<Metric> Problem::metric() const {
  if (cost_source() != CostSource::points) return std::nullopt;
  return public_metric(data_->instance.metric);
}

double Problem::cost(int from, int to) const {
  const CityId u = checked_city(data_->instance, from, "from");
  const CityId v = checked_city(data_->instance, to, "to");
  if (u == v) reject("no edge joins city {} to itself", from);
  return cost_of(data_->instance, u, v);
}

std::vector<FixedEdge> Problem::fixed_edges() const {
  std::vector<FixedEdge> edges;
  edges.reserve(data_->instance.fixed_edges.size());
  for (const auto& [u, v] : data_->instance.fixed_edges) {
    edges.push_back({index_of(u), index_of(v)});
  }
  return edges;
}

bool Problem::has_points() const { return can_draw(data_->instance); }

Point Problem::point(int city) const {
  if (!has_points()) reject("the problem has no coordinates");
  const auto& [x, y, z] = data_->instance.points[checked_city(data_->instance, city, "the call")];
  return {x, y, z};
}

const std::string& Problem::name() const { return data_->instance.name; }

bool Problem::has_labels() const { return !data_->instance.labels.empty(); }

const std::string& Problem::label(int city) const {
  static const std::string none;
  const CityId id = checked_city(data_->instance, city, "the call");
  return has_labels() ? data_->instance.labels[id] : none;
}

}  // namespace subtour::api
