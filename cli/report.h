// The parts of the output that all solving commands share, as JSON and as lines for people.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <string_view>

#include "cli/exit_status.h"
#include "cli/json_object.h"
#include "core/instance.h"
#include "solver/common/statistics.h"

namespace subtour::cli {

// The wall-clock seconds that the solver does not see.
struct RunSeconds {
  std::optional<double> read;
  double total = 0.0;
};

[[nodiscard]] ExitStatus exit_status_of(Status status);

// An object with the status and a description of the instance, which is null until it is read.
[[nodiscard]] JsonObject start_json(Status status, const Instance* instance);
// A run that looks for tours has more to tell.
enum class Work : std::uint8_t { relaxation, tours };
void add_statistics(JsonObject& json, const Statistics& statistics, const RunSeconds& seconds,
                    Work work = Work::relaxation);
// The same keys, for a run whose solver has not returned.
void add_unknown_statistics(JsonObject& json, const RunSeconds& seconds,
                            Work work = Work::relaxation);
// The key `exact`: a fraction as a string, or null.
void add_exact(JsonObject& json, const std::optional<mpq_class>& exact);

// A label and its value, aligned with the other lines, and a line break.
[[nodiscard]] std::string report_line(std::string_view label, std::string_view value);
[[nodiscard]] std::string instance_line(const Instance* instance);
[[nodiscard]] std::string time_line(const RunSeconds& seconds);
// The value, and what stopped the run.
[[nodiscard]] std::string unfinished(const std::string& value, Status status);
// Empty without a value.
[[nodiscard]] std::string exact_line(const std::optional<mpq_class>& exact);
[[nodiscard]] std::string statistics_lines(const Statistics& statistics, const RunSeconds& seconds);

// (length - bound) / |length|. It is 0 if the two are equal, and otherwise unknown at length 0.
[[nodiscard]] std::optional<double> gap_of(std::optional<double> length,
                                           std::optional<double> bound);
// As a percentage.
[[nodiscard]] std::string format_gap(double gap);

// Six decimals, or as many as give seven significant digits, without trailing zeros.
[[nodiscard]] std::string format_cost(double cost);
// The same, but rounded down where rounding up would hide more than floating-point noise.
[[nodiscard]] std::string format_lower_bound(double bound);

}  // namespace subtour::cli
