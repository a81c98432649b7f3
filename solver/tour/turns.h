// How the heuristic and the search share a solve. They take turns, side by side if there are
// threads, and the heuristic's share shrinks with each of its turns that finds no shorter tour.
//
// A turn of the heuristic is one run of its evolution, whose work follows the size of its
// population. The search then gets several times that work, counted in pivots so that no clock
// decides the result. Under a limit it also leaves the heuristic most of the time, for as long as
// that is gaining.
#pragma once

#include <cstdint>
#include <optional>

#include "core/deadline.h"

namespace subtour {

class Turns {
 public:
  using Time = std::optional<Clock::duration>;  // Nothing for no limit.

  // `limit` is what the two have in all, and `lp_time` what the subtour LP took. The heuristic may
  // have had fruitless turns in an earlier solve.
  Turns(Time limit, Clock::duration lp_time, std::int32_t fruitless)
      : limit_(limit), lp_time_(lp_time), fruitless_(fruitless) {}

  void note_heuristic(bool has_gained);
  void note_search(Clock::duration spent) { searched_ += spent; }

  // How many of the heuristic's last turns have gained nothing.
  [[nodiscard]] std::int32_t fruitless() const { return fruitless_; }
  // For a turn of the search, beside a run of so many members.
  [[nodiscard]] std::int64_t pivots(std::int32_t members) const;
  // What the search may still take of the time that is left, as things stand. It may be 0.
  [[nodiscard]] Time search_time(Time left) const;

  // Of the heuristic's first run. A few cities are proved sooner than many members are bred.
  [[nodiscard]] static std::int32_t first_members(std::int32_t city_count);

 private:
  Time limit_;
  Clock::duration lp_time_;
  std::int32_t fruitless_;
  Clock::duration searched_{};
};

}  // namespace subtour
