// A tour as an array, with the weight of each edge and a way back to the last committed state.
//
// A move cuts the tour into pieces and lists them in a new order, some reversed. The longest stays
// where it is, so a move costs as much as the other pieces are long, however many there are.
//
// Invariant: place_of is the inverse of city_at, and the tour differs from its committed copy only
// in the runs of places that the journal lists.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/tour/heuristic/weights.h"

namespace subtour {

class ArrayTour {
 public:
  // Places that follow one another, round the end of the array if need be.
  struct Piece {
    std::int32_t first;
    std::int32_t last;
    bool is_forward;
    Weight link = 0;  // Of the edge from its last city to the next piece.
  };

  // The cities 0, 1, ... in that order. weights[i] is that of the edge from city i to the next.
  explicit ArrayTour(std::vector<Weight> weights);

  [[nodiscard]] std::int32_t size() const { return size_; }
  [[nodiscard]] const std::vector<CityId>& cities() const { return cities_; }
  [[nodiscard]] CityId city_at(std::int32_t place) const { return cities_[place]; }
  [[nodiscard]] std::int32_t place_of(CityId city) const { return places_[city]; }
  [[nodiscard]] Weight weight_after(std::int32_t place) const { return weights_[place]; }
  // Requires -size() <= place < 2 * size().
  [[nodiscard]] std::int32_t wrap(std::int32_t place) const {
    return place + (place < 0 ? size_ : 0) - (place >= size_ ? size_ : 0);
  }

  // Requires two or more pieces that hold each place once. The result may run the other way.
  void rearrange(std::span<const Piece> pieces);
  void commit();
  void roll_back();

 private:
  // The places first, ..., last - 1.
  struct Run {
    std::int32_t first;
    std::int32_t last;
  };

  [[nodiscard]] std::int32_t length_of(const Piece& piece) const {
    return wrap(piece.is_forward ? piece.last - piece.first : piece.first - piece.last) + 1;
  }
  void copy_out(const Piece& piece, std::int32_t to);
  void copy_in(std::int32_t from, Run run);
  void merge_journal();

  std::int32_t size_;
  std::vector<CityId> cities_;
  std::vector<Weight> weights_;
  IdVector<CityId, std::int32_t> places_;
  std::vector<CityId> committed_cities_;
  std::vector<Weight> committed_weights_;
  std::vector<Run> journal_;
  std::vector<CityId> moved_cities_;  // Scratch, like the next.
  std::vector<Weight> moved_weights_;
};

}  // namespace subtour
