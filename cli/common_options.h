// The arguments of every command that reads an instance.
#pragma once

#include <subtour/read.h>
#include <subtour/run.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.h"

namespace subtour::cli {

struct CommonOptions {
  std::string file;
  std::optional<api::Format> format;
  std::optional<api::Metric> metric;
  bool directed = false;
  bool undirected = false;
  std::optional<std::string> columns;
  std::optional<std::string> missing;
  std::optional<std::string> sheet;
  bool revisit = false;  // In a command that has it, like the next.
  std::optional<std::string> visit;
  api::PivotRule pivot_rule = api::PivotRule::fast;
  int threads = 0;                   // 0: all cores.
  std::optional<double> time_limit;  // Seconds from the start of the program.
  std::uint64_t seed = 1;
  bool json = false;
  bool quiet = false;
};

// The command's `own` arguments, between FILE and the options for reading and printing.
[[nodiscard]] std::vector<Argument> with_common_arguments(CommonOptions& options,
                                                          const std::vector<Argument>& own);

// The same, with the options of a command that solves.
[[nodiscard]] std::vector<Argument> with_solver_arguments(
    CommonOptions& options, std::vector<Argument> own,
    std::string seed_help = "Has no effect, as this command uses no chance");

// Appends --revisit and --visit to `own`.
[[nodiscard]] std::vector<Argument> with_road_arguments(CommonOptions& options,
                                                        std::vector<Argument> own);

[[nodiscard]] Argument seed_argument(std::uint64_t& seed, std::string help);

// The help calls what is sought the `answer`.
[[nodiscard]] Argument gap_argument(double& gap, const std::string& answer);

[[nodiscard]] api::ReadOptions reading_of(const CommonOptions& options);
// On roads, the problem is that of the stops. Throws what `report_failure` calls bad input.
[[nodiscard]] api::LoadedProblem load_problem(const CommonOptions& options);
// Throws UsageError unless `path` can name another input than FILE.
void check_second_input(const CommonOptions& options, const std::string& name,
                        const std::string& path);
// Opens such an input, which the usage calls `name`.
[[nodiscard]] api::Input open_second_input(const CommonOptions& options, const std::string& name,
                                           const std::string& path);

// Unless told to be quiet.
void print_warning(const CommonOptions& options, const Console& console,
                   const std::string& warning);

}  // namespace subtour::cli
