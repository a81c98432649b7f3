// What a search has to tell, for someone else to repeat its proof with no search.
//
// Each bound of a node, and each column that is fixed or eliminated, rests on some *evidence*. The
// journal hears of that before the search relies on it. Evidence holds for the node and all below.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "search/model.h"

namespace subtour::search {

// A digest of the LPs on the way to a node, so that nodes of different searches do not meet.
enum class NodeId : std::uint64_t {};
inline constexpr NodeId root_id{0};

// In every solution, a column or the left side of a row lies in one of two intervals.
struct Branching {
  ColumnKey column{};
  RowRef row{};  // If there is one, it takes the place of the column.
  std::array<Interval, 2> sides{};
};

// Multipliers whose sum over all rows and columns, each at its better bound, reaches `bound`.
struct Evidence {
  double bound;
  bool is_ray;
  double step;  // A power of two that divides them all.
  std::vector<double> base_rows{};
  SparseVector<RowId> corrections{};  // To be added to those.
  std::vector<std::pair<RowRef, double>> rows{};
};

// Several threads use it at once.
class Journal {
 public:
  virtual ~Journal() = default;
  virtual void note(NodeId node, const Evidence& evidence) = 0;
  // If a node is solved again, the last of its branchings counts.
  virtual void note(NodeId node, const Branching& branching, std::array<NodeId, 2> children) = 0;
};

class NodeLp;
class Prices;

// The best bound that any pricing has proved for one node.
class NodeBound {
 public:
  NodeBound() = default;
  // The journal may be null.
  NodeBound(Journal* journal, NodeId node, double known)
      : journal_(journal), node_(node), value_(known) {}

  [[nodiscard]] double value() const { return value_; }
  // Both require prices of the LP as it stands.
  void offer(const NodeLp& lp, const Prices& prices);
  void rely_on(const NodeLp& lp, const Prices& prices);
  // The value, once the journal has its evidence.
  double settle();

 private:
  Journal* journal_ = nullptr;
  NodeId node_ = root_id;
  double value_ = -infinity;
  std::optional<Evidence> unsettled_;
};

}  // namespace subtour::search
