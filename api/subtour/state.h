// A solve for a tour that has stopped, and can go on: here, later, or in parts on other machines.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace subtour::api {

// The best tour, the open nodes of the search with their cuts, and the proof of all that is closed.
// Copies are cheap and independent.
class SearchState {
 public:
  SearchState(const SearchState&) = default;
  SearchState& operator=(const SearchState&) = default;

  // What `bytes` gave, in this version or an earlier one. Throws InputError if they are damaged,
  // with a message that calls them `name`.
  [[nodiscard]] static SearchState from_bytes(std::string_view bytes,
                                              const std::string& name = "<bytes>");
  [[nodiscard]] std::string bytes() const;

  [[nodiscard]] std::optional<double> length() const;  // Of the best tour, rounded down.
  [[nodiscard]] double lower_bound() const;            // For all tours. Infinite if there is none.
  // The most promising first. Once there is none, a solve that resumes the state ends at once.
  [[nodiscard]] std::vector<std::uint64_t> open_nodes() const;

  // A part, which a solve can resume to work on just those of these nodes that are open. They stay
  // open here until it is merged, so a part that is lost can be split off again.
  [[nodiscard]] SearchState split(const std::vector<std::uint64_t>& nodes) const;
  [[nodiscard]] bool is_part() const;
  // Takes the tour of a part if it is shorter, and its work if all its nodes are still open here.
  // So a part may come late, or twice. Like `split`, it requires that this is no part itself.
  // Neither copies the proof so far, unless `merge` finds that a copy of the state shares it.
  void merge(const SearchState& part);

 private:
  struct Data;
  friend struct Access;
  explicit SearchState(Data data);

  std::shared_ptr<const Data> data_;
};

}  // namespace subtour::api
