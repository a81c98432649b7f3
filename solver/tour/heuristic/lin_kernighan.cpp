#include "solver/tour/heuristic/lin_kernighan.h"

#include <algorithm>
#include <cstdlib>

namespace subtour {
namespace {

// How many steps are tried at the first depths. Further on it is one.
constexpr std::array breadths = {5, 2};

}  // namespace

LinKernighan::Move LinKernighan::find_move(CityId base) {
  base_ = base;
  best_gain_ = 0;
  shapes_[0].intervals[0] = {0, tour_.size() - 1};
  for (const std::int32_t direction : {1, -1}) {
    direction_ = direction;
    origin_ = tour_.wrap(tour_.place_of(base) + direction);
    const Weight removed = tour_.weight_after(direction > 0 ? tour_.place_of(base) : origin_);
    if (removed == pinned_weight) continue;
    extend(0, removed);
    if (best_gain_ > 0) return best_move();
  }
  return {};
}

// Lists the steps that keep the invariant, best first, and returns their number.
std::int32_t LinKernighan::list_steps(std::int32_t depth, Weight gain, Steps& steps) const {
  const Shape& shape = shapes_[depth];
  const std::int32_t loose = shape.intervals[shape.loop_size].from;
  std::int32_t count = 0;
  for (const auto& [city, added] : district_.candidates(tour_.city_at(place_at(loose)))) {
    if (gain - added <= best_gain_) break;
    const std::int32_t head = tour_.wrap(direction_ * (tour_.place_of(city) - origin_));
    const std::int32_t apart = std::abs(head - loose);
    if (apart == 1 || apart == tour_.size() - 1) continue;  // An edge of the tour.
    std::int32_t at = 0;
    while (static_cast<std::int64_t>(head - shape.intervals[at].from) *
               (head - shape.intervals[at].to) >
           0)
      ++at;
    if (shape.loop_size > 0 && at >= shape.loop_size) continue;  // A loop is opened at once.
    const auto offer = [&, open_gain = gain - added](std::int32_t end, bool cuts_before_head) {
      const Weight removed = weight_between(head, end);
      if (removed == pinned_weight) return;
      std::int32_t slot = count++;
      for (; slot > 0 && steps[slot - 1].gain < open_gain + removed; --slot)
        steps[slot] = steps[slot - 1];
      steps[slot] = {open_gain + removed, at, head, end, cuts_before_head};
    };
    const auto [from, to] = shape.intervals[at];
    const std::int32_t onward = from < to ? 1 : -1;
    if (head != from) offer(head - onward, true);
    if (head != to) offer(head + onward, false);
  }
  return count;
}

// Makes the shape of the next depth.
void LinKernighan::take(std::int32_t depth, const Step& step) {
  const std::int32_t loop_size = shapes_[depth].loop_size;
  Shape& next = shapes_[depth + 1];
  next.loop_size = 0;
  Interval* out = next.intervals.data();
  const Interval* const in = shapes_[depth].intervals.data();
  const auto keep = [&](std::int32_t first, std::int32_t last) {
    for (std::int32_t at = first; at < last; ++at) *out++ = in[at];
  };
  const auto reverse = [&](std::int32_t first, std::int32_t last) {
    for (std::int32_t at = last - 1; at >= first; --at) *out++ = {in[at].to, in[at].from};
  };
  const std::int32_t cut = step.interval;
  const auto [from, to] = in[cut];
  if (cut < loop_size && step.cuts_before_head) {  // Opens the loop, backwards.
    *out++ = {step.end, from};
    reverse(0, cut);
    reverse(cut + 1, loop_size);
    *out++ = {to, step.head};
  } else if (cut < loop_size) {  // Opens the loop, forwards.
    *out++ = {step.end, to};
    keep(cut + 1, loop_size);
    keep(0, cut);
    *out++ = {from, step.head};
  } else if (step.cuts_before_head) {  // Reverses the front of the path.
    *out++ = {step.end, from};
    reverse(0, cut);
    *out++ = {step.head, to};
  } else {  // Splits off a loop.
    keep(0, cut);
    *out++ = {from, step.head};
    *out++ = {step.end, to};
    next.loop_size = cut + 1;
  }
  keep(std::max(cut + 1, loop_size), depth + 1);
}

// Searches on from a shape, until some chain has gained. False if it is a loop with no way on.
bool LinKernighan::extend(std::int32_t depth, Weight gain) {
  const Shape& shape = shapes_[depth];
  if (shape.loop_size == 0 && depth > 0) {
    const Weight closed =
        gain - district_.weight(tour_.city_at(place_at(shape.intervals[0].from)), base_);
    if (closed > best_gain_) {
      best_gain_ = closed;
      best_.assign(shape.intervals.begin(), shape.intervals.begin() + depth + 1);
    }
  }
  if (depth == most_steps) return true;
  Steps steps;
  const std::int32_t count = list_steps(depth, gain, steps);
  std::int32_t tries = depth < count_of(breadths) ? breadths[depth] : 1;
  for (std::int32_t at = 0; at < count; ++at) {
    take(depth, steps[at]);
    ++step_count_;
    if (extend(depth + 1, steps[at].gain) && (--tries == 0 || best_gain_ > 0)) break;
  }
  return count > 0 || shape.loop_size == 0;
}

LinKernighan::Move LinKernighan::best_move() {
  pieces_.clear();
  for (std::int32_t at = 0; at < count_of(best_); ++at) {
    const auto [from, to] = best_[at];
    const std::int32_t next = best_[at + 1 < count_of(best_) ? at + 1 : 0].from;
    pieces_.push_back(
        {.first = place_at(from),
         .last = place_at(to),
         .is_forward = (from <= to) == (direction_ > 0),
         .link = district_.weight(tour_.city_at(place_at(to)), tour_.city_at(place_at(next)))});
  }
  return {best_gain_, pieces_};
}

}  // namespace subtour
