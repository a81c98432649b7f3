// How to turn an independent set of a reduced graph into one of the graph that it came from.
//
// Invariant: lifting a set adds at least `offset` to its weight, and a heaviest one stays heaviest.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/weighted_graph.h"

namespace subtour::mis {

// local_rules.h, confinement.h and crown.h explain them.
enum class Rule : std::uint8_t {
  heavy,
  simplicial,
  dominated,
  funnel,
  twin,
  fold,
  unconfined,
  crown
};
inline constexpr std::size_t rule_count = 8;
using RuleCounts = std::array<std::int64_t, rule_count>;

class Trace {
 public:
  // If one of the `causes` is chosen, so are those of `then`. Otherwise `otherwise` is, unless it
  // is no_vertex, and in the first case it is not. Later steps are undone first.
  struct Step {
    std::span<const VertexId> causes{};
    std::span<const VertexId> then{};
    VertexId otherwise = no_vertex;
    std::int64_t offset = 0;
  };

  void note(Rule rule) { ++counts_[static_cast<std::size_t>(rule)]; }
  void note(Rule rule, const Step& step);

  [[nodiscard]] std::int64_t offset() const { return offset_; }
  [[nodiscard]] const RuleCounts& counts() const { return counts_; }
  void lift(VertexMarks& set) const;

 private:
  struct Stored {
    std::int32_t cause_count;
    std::int32_t then_count;
    VertexId otherwise;
  };

  std::vector<Stored> steps_;
  Vertices lists_;  // The causes and then the consequences of each step.
  std::int64_t offset_ = 0;
  RuleCounts counts_{};
};

}  // namespace subtour::mis
