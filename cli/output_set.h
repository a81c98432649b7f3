// The files that a run has yet to write. The command's thread and the watchdog's may share it.
//
// Invariant: the two never write to one file at the same time.
#pragma once

#include <subtour/output_file.h>
#include <subtour/tour.h>

#include <exception>
#include <functional>
#include <list>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace subtour::cli {

// The content of a file that shows a tour. It must own what it uses.
using TourContent = std::function<std::string(const api::Tour&)>;

class OutputSet {
 public:
  // Checks the path against the `inputs` and the other outputs. Throws as api::OutputFile does.
  void add(const std::string& path, const std::vector<std::string>& inputs);
  // Lets `rescue` write this file, unless it is a pipe or a device, which could block for ever.
  void allow_rescue(const std::string& path, const TourContent& content);
  // Requires a path that was added and not yet written. Throws api::OutputError.
  void write(const std::string& path, std::string_view content);

  struct Loss {
    std::string path;
    std::exception_ptr failure;  // Null if no write was tried.
  };
  // For a run that is cut short: writes the `tour`, if any, wherever that is allowed.
  [[nodiscard]] std::vector<Loss> rescue(const api::Tour* tour);

 private:
  struct Output {
    std::string path;
    api::OutputFile file;
    TourContent rescue_content;  // Empty unless it may be rescued.
  };

  std::mutex mutex_;
  std::list<Output> unwritten_;
};

}  // namespace subtour::cli
