// Lin and Kernighan's search for a chain of exchanges that shortens a tour, with Or-opt moves.
//
// Removing one edge leaves a path from a loose end to a base. Each step adds a candidate edge at
// the loose end, and removes an edge at its head. That reverses the front of the path, or splits it
// off as a loop, or opens the loop into the path again. The last two together move a segment, and
// are all that a directed tour allows. With no loop, the edge to the base closes a tour.
//
// The search never changes the tour. It holds the path as a short list of intervals of the array,
// so a step costs O(depth) at any size, and going back costs nothing. Only edges within an interval
// are removed, so no added edge ever is.
//
// Invariant: the removed edges outweigh the added ones by more than the best gain so far.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/tour/heuristic/array_tour.h"
#include "solver/tour/heuristic/district.h"

namespace subtour {

class LinKernighan {
 public:
  struct Move {
    Weight gain = 0;                           // 0 if there is no move.
    std::span<const ArrayTour::Piece> pieces;  // Valid until the next search.
  };

  // Both must outlive it.
  LinKernighan(District& district, const ArrayTour& tour) : district_(district), tour_(tour) {}

  // A move that removes an edge at the city.
  [[nodiscard]] Move find_move(CityId base);
  // Of all searches so far.
  [[nodiscard]] std::int64_t step_count() const { return step_count_; }

 private:
  static constexpr std::int32_t most_steps = 50;

  // Of offsets, which count along the tour from the first loose end, at 0, to the base.
  struct Interval {
    std::int32_t from;
    std::int32_t to;
  };

  // After d steps there are d + 1 intervals: those of the loop, then those of the path.
  struct Shape {
    std::int32_t loop_size = 0;
    std::array<Interval, most_steps + 1> intervals{};
  };

  struct Step {
    Weight gain;            // Of the chain up to and with this step.
    std::int32_t interval;  // The one that it cuts,
    std::int32_t head;      // between this offset
    std::int32_t end;       // and this, the new loose end.
    bool cuts_before_head;
  };
  using Steps = std::array<Step, std::size_t{2} * most_candidates>;

  [[nodiscard]] std::int32_t place_at(std::int32_t offset) const {
    return tour_.wrap(origin_ + direction_ * offset);
  }
  [[nodiscard]] Weight weight_between(std::int32_t offset, std::int32_t next) const {
    return tour_.weight_after(
        place_at(direction_ > 0 ? std::min(offset, next) : std::max(offset, next)));
  }
  std::int32_t list_steps(std::int32_t depth, Weight gain, Steps& steps) const;
  void take(std::int32_t depth, const Step& step);
  bool extend(std::int32_t depth, Weight gain);
  [[nodiscard]] Move best_move();

  District& district_;
  const ArrayTour& tour_;
  CityId base_{};
  std::int32_t origin_ = 0;                     // The place of offset 0.
  std::int32_t direction_ = 1;                  // In which offsets grow.
  std::array<Shape, most_steps + 1> shapes_{};  // By depth.
  std::int64_t step_count_ = 0;
  Weight best_gain_ = 0;
  std::vector<Interval> best_;
  std::vector<ArrayTour::Piece> pieces_;
};

}  // namespace subtour
