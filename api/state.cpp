#include <subtour/errors.h>
#include <subtour/names.h>
#include <subtour/text.h>

#include <algorithm>
#include <filesystem>
#include <system_error>
#include <utility>

#include "api/cities.h"
#include "api/input_data.h"
#include "api/refusal.h"
#include "api/state_data.h"
#include "core/fingerprint.h"
#include "core/rational.h"
#include "io/input_error.h"
#include "solver/tour/state/state_bytes.h"
#include "verify/node_graph.h"
#include "verify/verify.h"

namespace subtour::api {
namespace {

std::string all_bytes_of(ByteSource& source) {
  std::string bytes;
  std::size_t size = 0;
  while (size == bytes.size()) {
    bytes.resize(std::max<std::size_t>(2 * size, 1 << 16));
    size += source.read(std::span(bytes).subspan(size));
  }
  bytes.resize(size);
  return bytes;
}

}  // namespace

SearchState::SearchState(Data data) : data_(std::make_shared<Data>(std::move(data))) {}

SearchState SearchState::from_bytes(std::string_view bytes, const std::string& name) {
  try {
    return SearchState({state_of_bytes(bytes)});
  } catch (const BadState& error) {
    throw InputError(name + ": " + error.what());
  }
}

SearchState read_state(Input input) {
  const std::unique_ptr<ByteSource> source = source_of(std::move(input));
  try {
    return SearchState::from_bytes(all_bytes_of(*source), source->name());
  } catch (const subtour::InputError& error) {
    throw InputError(error.what());
  }
}

std::optional<SearchState> read_checkpoint(const Problem& problem, const std::string& path,
                                           const Shape& shape) {
  std::error_code unknown;
  const std::filesystem::file_status file = std::filesystem::status(path, unknown);
  if (path == "-" || std::filesystem::is_other(file))
    throw InputError(printable(path) + ": a checkpoint must be an ordinary file");
  if (!std::filesystem::exists(file)) return std::nullopt;
  const std::string advice =
      "; it was left untouched. To start anew, remove it or name another file";
  try {
    const SearchState state = read_state(Input::open(path));
    check_state(problem, state, shape);
    if (state.is_part()) reject("it has only a part of a search");
    return state;
  } catch (const InputError& error) {
    throw InputError(error.what() + advice);
  } catch (const ArgumentError& error) {
    throw InputError(printable(path) + ": " + error.what() + advice);
  }
}

std::string SearchState::bytes() const { return bytes_of(data_->state); }

std::optional<double> SearchState::length() const {
  if (data_->state.tour.empty()) return std::nullopt;
  return round_down(data_->state.length);
}

double SearchState::lower_bound() const { return data_->state.lower_bound(); }

std::vector<std::uint64_t> SearchState::open_nodes() const {
  std::vector<std::uint64_t> nodes;
  for (const search::NodeId id : data_->state.open_nodes())
    nodes.push_back(static_cast<std::uint64_t>(id));
  return nodes;
}

bool SearchState::is_part() const { return data_->state.share.has_value(); }

SearchState SearchState::split(const std::vector<std::uint64_t>& nodes) const {
  if (is_part()) reject("a part cannot be split again; merge it first");
  std::vector<search::NodeId> ids(nodes.size());
  std::ranges::transform(nodes, ids.begin(), [](std::uint64_t id) { return search::NodeId{id}; });
  return SearchState({subtour::split(data_->state, ids)});
}

void SearchState::merge(const SearchState& part) {
  if (is_part() || !part.is_part()) reject("only a part can be merged, and only into a whole");
  const TourState& other = part.data_->state;
  if (other.fingerprint != data_->state.fingerprint || other.shape != data_->state.shape)
    reject("the part is of another problem");
  // In place, unless a copy shares the data.
  std::shared_ptr<Data> own = std::const_pointer_cast<Data>(data_);
  if (own.use_count() > 2) data_ = own = std::make_shared<Data>(*own);
  subtour::merge(own->state, other);
}

const TourState& checked_state(const Instance& instance, const TourShape& shape,
                               const SearchState& state) {
  const TourState& saved = Access::data_of(state)->state;
  const auto refuse = [](const std::string& cause) {
    throw ArgumentError(cause, Rule::state_fits_problem);
  };
  if (saved.fingerprint != fingerprint_of(instance))
    refuse("the saved search is for another instance");
  if (saved.shape != shape) {
    refuse("the saved search is for tours that are " + name_of(public_shape(saved.shape)) +
           ", not " + name_of(public_shape(shape)));
  }
  const auto is_node_count = [&](std::int32_t count) {
    return count == verify::NodeGraph(instance, shape).size();
  };
  if ((saved.subtour_duals && !is_node_count(count_of(saved.subtour_duals->nodes))) ||
      (!saved.tour.empty() && !subtour::verify_tour(instance, shape, saved.tour).valid) ||
      (saved.search && !is_node_count(saved.search->nodes.size()))) {
    refuse("the saved search does not fit the instance");
  }
  return saved;
}

}  // namespace subtour::api
