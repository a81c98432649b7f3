// The arguments of every command that reads an instance.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.h"
#include "io/read_instance.h"
#include "simplex/nested/simplex_options.h"

namespace subtour::cli {

struct CommonOptions {
  std::string file;
  std::optional<Format> format;
  std::optional<Metric> metric;
  bool directed = false;
  bool undirected = false;
  PivotRule pivot_rule = PivotRule::fast;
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

[[nodiscard]] Argument seed_argument(std::uint64_t& seed, std::string help);

// Throws InputError or UsageError, like the next.
[[nodiscard]] LoadedInstance load_instance(const CommonOptions& options);
// Opens another input than FILE, which the usage calls `name`.
[[nodiscard]] std::unique_ptr<ByteSource> open_second_input(const CommonOptions& options,
                                                            const std::string& name,
                                                            const std::string& path);
// FILE as messages name it.
[[nodiscard]] std::string input_name(const std::string& path);

// Unless told to be quiet.
void print_warning(const CommonOptions& options, const Console& console,
                   const std::string& warning);

}  // namespace subtour::cli
