#include "solver/tour/heuristic/array_tour.h"

#include <algorithm>
#include <utility>

namespace subtour {
namespace {

// Copies `count` items from `first` on, round the end if need be, and perhaps reverses them.
template <class Item>
void copy_round(const std::vector<Item>& items, std::int32_t first, std::int32_t count,
                bool is_forward, Item* to) {
  const std::int32_t head = std::min(count, count_of(items) - first);
  const Item* const from = items.data();
  if (is_forward) {
    std::copy_n(from, count - head, std::copy_n(from + first, head, to));
  } else {
    std::reverse_copy(from + first, from + first + head,
                      std::reverse_copy(from, from + count - head, to));
  }
}

}  // namespace

ArrayTour::ArrayTour(std::vector<Weight> weights)
    : size_(count_of(weights)),
      cities_(size_),
      weights_(std::move(weights)),
      places_(size_),
      committed_weights_(weights_),
      moved_cities_(size_),
      moved_weights_(size_) {
  for (const CityId city : places_.ids()) {
    cities_[index_of(city)] = city;
    places_[city] = index_of(city);
  }
  committed_cities_ = cities_;
}

void ArrayTour::rearrange(std::span<const Piece> pieces) {
  const std::int32_t count = count_of(pieces);
  std::int32_t at = 0;
  for (std::int32_t other = 1; other < count; ++other) {
    if (length_of(pieces[other]) > length_of(pieces[at])) at = other;
  }
  // The list is read in the direction in which the longest piece runs forward.
  const bool keeps_order = pieces[at].is_forward;
  const auto read = [&](std::int32_t step) -> Piece {
    if (keeps_order) return pieces[(at + step) % count];
    const Piece& piece = pieces[(at + count - step) % count];
    return {piece.last, piece.first, !piece.is_forward,
            pieces[(at + count - step - 1) % count].link};
  };
  std::int32_t moved = 0;
  for (std::int32_t step = 1; step < count; ++step) {
    const Piece piece = read(step);
    copy_out(piece, moved);
    moved += length_of(piece);
  }
  const Piece longest = read(0);
  weights_[longest.last] = longest.link;
  journal_.push_back({longest.last, longest.last + 1});
  const std::int32_t first = longest.last + 1;
  const std::int32_t head = std::min(moved, size_ - first);
  copy_in(0, {first, first + head});
  if (head < moved) copy_in(head, {0, moved - head});
}

void ArrayTour::copy_out(const Piece& piece, std::int32_t to) {
  const std::int32_t length = length_of(piece);
  const std::int32_t lowest = piece.is_forward ? piece.first : piece.last;
  copy_round(cities_, lowest, length, piece.is_forward, &moved_cities_[to]);
  copy_round(weights_, lowest, length - 1, piece.is_forward, &moved_weights_[to]);
  moved_weights_[to + length - 1] = piece.link;
}

void ArrayTour::copy_in(std::int32_t from, Run run) {
  std::copy_n(moved_cities_.begin() + from, run.last - run.first, cities_.begin() + run.first);
  std::copy_n(moved_weights_.begin() + from, run.last - run.first, weights_.begin() + run.first);
  for (std::int32_t place = run.first; place < run.last; ++place) places_[cities_[place]] = place;
  journal_.push_back(run);
}

// Leaves runs that do not overlap.
void ArrayTour::merge_journal() {
  std::ranges::sort(journal_, {}, &Run::first);
  std::int32_t done = 0;
  for (Run& run : journal_) {
    run = {std::max(run.first, done), std::max(run.last, done)};
    done = run.last;
  }
}

void ArrayTour::commit() {
  merge_journal();
  for (const auto [first, last] : journal_) {
    std::copy_n(cities_.begin() + first, last - first, committed_cities_.begin() + first);
    std::copy_n(weights_.begin() + first, last - first, committed_weights_.begin() + first);
  }
  journal_.clear();
}

void ArrayTour::roll_back() {
  merge_journal();
  for (const auto [first, last] : journal_) {
    std::copy_n(committed_cities_.begin() + first, last - first, cities_.begin() + first);
    std::copy_n(committed_weights_.begin() + first, last - first, weights_.begin() + first);
    for (std::int32_t place = first; place < last; ++place) places_[cities_[place]] = place;
  }
  journal_.clear();
}

}  // namespace subtour
