// The arguments of every command that reads an instance.
#pragma once

#include <string>
#include <vector>

#include "cli/command.h"
#include "core/instance.h"
#include "simplex/simplex_options.h"

namespace subtour::cli {

struct CommonOptions {
  std::string file;
  PivotRule pivot_rule = PivotRule::fast;
  int threads = 0;  // 0: all cores.
  bool json = false;
  bool quiet = false;
};

// The command's `own` arguments, between FILE and the options that choose the form of the output.
[[nodiscard]] std::vector<Argument> with_common_arguments(CommonOptions& options,
                                                          const std::vector<Argument>& own);

// The same, with the options of a command that solves.
[[nodiscard]] std::vector<Argument> with_solver_arguments(CommonOptions& options,
                                                          std::vector<Argument> own);

// Reads the file, and prints its warnings unless told to be quiet. Throws InputError.
[[nodiscard]] Instance load_instance(const CommonOptions& options, const Console& console);

}  // namespace subtour::cli
