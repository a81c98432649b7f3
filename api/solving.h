// What the solves have in common, between the public terms and the internal ones.
#pragma once

#include <subtour/run.h>

#include <functional>
#include <optional>

#include "api/cities.h"
#include "api/enums.h"
#include "core/deadline.h"
#include "search/statistics.h"
#include "solver/common/progress.h"
#include "solver/common/statistics.h"

namespace subtour::api {

void check_limits(int threads, std::optional<double> time_limit);
void check_gap(double gap);

[[nodiscard]] Progress public_progress(const subtour::Progress& progress);
[[nodiscard]] Statistics public_statistics(const subtour::Statistics& statistics);
// `kinds` names the cuts by Row::kind. Those with an empty name are left out.
[[nodiscard]] Statistics public_statistics(const search::Statistics& spent,
                                           const std::vector<std::string>& kinds);

// These take the options of a bound or of a tour.
template <class AnyOptions>
[[nodiscard]] Shape shape_in(const AnyOptions& options) {
  return {options.open_path, options.first_city, options.last_city};
}

// Requires checked options, which outlive the result. The time limit runs from now.
template <class Internal, class AnyOptions>
[[nodiscard]] Internal shared_options(const Instance& instance, const AnyOptions& options) {
  Internal result;
  result.shape = checked_shape(instance, shape_in(options));
  result.pivot_rule = internal(options.pivot_rule);
  result.threads = options.threads;
  result.end_time = time_after(Clock::now(), options.time_limit);
  result.cancel = options.cancel;
  if (options.progress) {
    result.track_bound = options.track_bound;
    result.progress = [&options](const subtour::Progress& now) {
      options.progress(public_progress(now));
    };
  }
  return result;
}

}  // namespace subtour::api
