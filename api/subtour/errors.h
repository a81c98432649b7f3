// The library's own exceptions. subtour.h lists all that a call can throw.
#pragma once

#include <stdexcept>
#include <string>

namespace subtour::api {

// The rules that a front end may want to put in the words of its own options.
enum class Rule {
  other,
  ends_differ,                     // A path may not end where it starts.
  exact_needs_nested_cuts,         // No exact value with the relaxations `blossom` and `comb`.
  certificate_needs_nested_cuts,   // Never thrown.
  certificate_needs_all_subtours,  // No certificate for relaxations weaker than `subtour`.
  capacity_needs_fractional,
  total_degree_is_limited,  // By `most_total_degree`.
  start_needs_round_trip,   // A path cannot be listed from another city.
  stops_are_limited,
  map_needs_places,
  state_fits_problem,  // A solve resumes only a state of its own problem and shape.
};

// An argument that is refused.
class ArgumentError : public std::invalid_argument {
 public:
  explicit ArgumentError(const std::string& cause, Rule rule = Rule::other);
  ~ArgumentError() override;

  // The one that was broken.
  [[nodiscard]] Rule rule() const { return rule_; }

 private:
  Rule rule_;
};

// A fault in a file, or a path that cannot be used: "file:line: cause", or "file: cause".
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  ~InputError() override;
};

// A failure to write, such as a full disk, that the choice of the path is not to blame for.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  ~OutputError() override;
};

}  // namespace subtour::api
