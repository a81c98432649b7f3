// The parts of the output that all solving commands share, as JSON and as lines for people.
#pragma once

#include <gmpxx.h>

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "cli/exit_status.h"
#include "cli/json_object.h"
#include "core/instance.h"
#include "solver/statistics.h"

namespace subtour::cli {

// The wall-clock seconds that the solver does not see.
struct RunSeconds {
  double read = 0.0;
  double total = 0.0;
};

class RunClock {
 public:
  // The seconds since it was made.
  [[nodiscard]] double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

[[nodiscard]] ExitStatus exit_status_of(Status status);

// An object with the status and a description of the instance.
[[nodiscard]] JsonObject start_json(Status status, const Instance& instance);
void add_statistics(JsonObject& json, const Statistics& statistics, const RunSeconds& seconds);
// The key `exact`: a fraction as a string, or null.
void add_exact(JsonObject& json, const std::optional<mpq_class>& exact);

// A label and its value, aligned with the other lines, and a line break.
[[nodiscard]] std::string report_line(std::string_view label, std::string_view value);
[[nodiscard]] std::string instance_line(const Instance& instance);
// Empty without a value.
[[nodiscard]] std::string exact_line(const std::optional<mpq_class>& exact);
[[nodiscard]] std::string statistics_lines(const Statistics& statistics, const RunSeconds& seconds);

// Six decimals, or as many as give seven significant digits, without trailing zeros.
[[nodiscard]] std::string format_cost(double cost);
// The same, but rounded down where rounding up would hide more than floating-point noise.
[[nodiscard]] std::string format_lower_bound(double bound);

}  // namespace subtour::cli
