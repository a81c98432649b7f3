// The parts of the output that all solving commands share, as JSON and as lines for people.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/exit_status.h"
#include "cli/json_object.h"
#include "cli/run_state.h"

namespace subtour::cli {

[[nodiscard]] ExitStatus exit_status_of(api::Status status);

// An object with the status and a description of the problem, which is null until it is read.
[[nodiscard]] JsonObject start_json(const RunState& state);
void add_shape(JsonObject& json, const std::optional<api::Shape>& shape);
// The key `exact`: a fraction as a string, or null if that is empty.
void add_exact(JsonObject& json, const std::string& exact);
// A run that looks for tours has more to tell.
enum class Work : std::uint8_t { relaxation, tours };
void add_statistics(JsonObject& json, const api::Statistics& statistics, const RunSeconds& seconds,
                    Work work = Work::relaxation);
// The same keys, for a run whose solver has not returned.
void add_unknown_statistics(JsonObject& json, const RunSeconds& seconds,
                            Work work = Work::relaxation);
// The whole output of such a run: its value is unknown or, in JSON, these keys are null.
[[nodiscard]] std::string unknown_answer(const RunState& state, bool as_json,
                                         std::string_view value_label,
                                         const std::vector<std::string>& keys);

[[nodiscard]] std::string counted(std::int64_t count, const char* one, const char* several);
// A label and its value, aligned with the other lines, and a line break.
[[nodiscard]] std::string report_line(std::string_view label, std::string_view value);
[[nodiscard]] std::string instance_lines(const api::Problem* problem, const std::string& reading);
[[nodiscard]] std::string no_tour_lines(const std::string& reason);
[[nodiscard]] std::string time_line(const RunSeconds& seconds);
[[nodiscard]] std::string statistics_lines(const api::Statistics& statistics,
                                           const RunSeconds& seconds);
// These three are empty where there is nothing to say.
[[nodiscard]] std::string shape_line(const std::optional<api::Shape>& shape);
[[nodiscard]] std::string exact_line(const std::string& exact);
[[nodiscard]] std::string gap_line(std::optional<double> length, std::optional<double> bound);

// The value, and what stopped the run.
[[nodiscard]] std::string unfinished(const std::string& value, api::Status status);
// The number, or "unknown".
[[nodiscard]] std::string bound_words(std::optional<double> bound);
// As a percentage.
[[nodiscard]] std::string format_gap(double gap);
[[nodiscard]] std::string format_fixed(double number, int decimals);

}  // namespace subtour::cli
