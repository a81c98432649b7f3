// The graph that a certificate speaks of, as core/certificate.h defines it.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <utility>

#include "core/instance.h"
#include "verify/rejection.h"

namespace subtour::verify {

class NodeGraph {
 public:
  using Ends = std::pair<std::int32_t, std::int32_t>;  // The smaller node first.

  // Requires a shape whose ends are cities. The instance must outlive the graph.
  NodeGraph(const Instance& instance, const TourShape& shape);

  [[nodiscard]] const Instance& instance() const { return *instance_; }
  [[nodiscard]] bool has_extra_city() const { return cities_ > instance_->city_count; }
  [[nodiscard]] bool is_split() const { return split_; }
  [[nodiscard]] std::int32_t size() const { return split_ ? 2 * cities_ : cities_; }
  [[nodiscard]] const std::set<Ends>& fixed_edges() const { return fixed_edges_; }

  // The edge that leads from one city to another.
  [[nodiscard]] Ends edge_for(std::int32_t from, std::int32_t to) const;
  // Requires two different nodes. `forbidden` if there is no such edge.
  [[nodiscard]] double cost(std::int32_t u, std::int32_t v) const;

  [[nodiscard]] std::string node_name(std::int32_t node) const;
  [[nodiscard]] std::string edge_name(std::int32_t u, std::int32_t v) const;

 private:
  const Instance* instance_;
  std::int32_t cities_;  // With the extra one.
  bool split_;
  std::set<Ends> fixed_edges_;
};

}  // namespace subtour::verify
