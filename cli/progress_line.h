// One line of a terminal that says what the run is doing.
#pragma once

#include <subtour/run.h>

#include <iosfwd>
#include <optional>
#include <string>

namespace subtour::cli {

// Such as "separation, round 12, bound 3232.5, 4.2 s", with the length and the gap once there is a
// tour. Without `progress`, only reading and solving are told apart.
[[nodiscard]] std::string progress_text(bool is_read, const std::optional<api::Progress>& progress,
                                        double seconds);

class ProgressLine {
 public:
  explicit ProgressLine(std::ostream& terminal) : terminal_(terminal) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { erase(); }

  // Replaces the line, unless the program is a background job.
  void show(const std::string& text);
  void erase();

 private:
  std::ostream& terminal_;
  bool is_shown_ = false;
};

}  // namespace subtour::cli
