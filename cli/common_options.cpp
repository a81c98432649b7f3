#include "cli/common_options.h"

#include <ostream>
#include <utility>

#include "io/read_instance.h"

namespace subtour::cli {

std::vector<Argument> with_common_arguments(CommonOptions& options,
                                            const std::vector<Argument>& own) {
  std::vector<Argument> arguments = {
      {"FILE", "A TSPLIB file, plain or gzipped, or - for standard input", Text{&options.file}}};
  arguments.insert(arguments.end(), own.begin(), own.end());
  arguments.push_back({"--json", "Print the result as one JSON object", Flag{&options.json}});
  arguments.push_back({"--quiet", "Print no warnings", Flag{&options.quiet}});
  return arguments;
}

std::vector<Argument> with_solver_arguments(CommonOptions& options, std::vector<Argument> own) {
  constexpr int most_threads = 4096;
  own.push_back({"--pivot-rule", "fast (default), or lexicographic for Boyd's rules throughout",
                 choice_of(&options.pivot_rule, {{"fast", PivotRule::fast},
                                                 {"lexicographic", PivotRule::lexicographic}})});
  own.push_back({"--threads", "Use at most N threads (default: all cores)",
                 Integer{.target = &options.threads, .least = 1, .most = most_threads}});
  return with_common_arguments(options, own);
}

Instance load_instance(const CommonOptions& options, const Console& console) {
  LoadedInstance loaded = read_instance(options.file);
  if (!options.quiet) {
    for (const std::string& warning : loaded.warnings) {
      console.err << "subtour: warning: " << warning << '\n';
    }
  }
  return std::move(loaded.instance);
}

}  // namespace subtour::cli
