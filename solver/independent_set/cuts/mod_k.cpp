#include "solver/independent_set/cuts/mod_k.h"

#include <algorithm>
#include <utility>

#include "core/buckets.h"
#include "core/parallel.h"
#include "core/random_stream.h"
#include "separation/parity/null_space.h"
#include "separation/parity/odd_circuits.h"

namespace subtour::mis {
namespace {

constexpr double most_row_slack = 0.7;
constexpr double weight_of_term = 2e-4;  // So that short cuts are preferred.
constexpr double heaviest_sum = 0.95;
constexpr std::int32_t most_rows_in_patch = 500;
constexpr std::int32_t most_uses_of_row = 2;
constexpr std::int32_t largest_limit = 1000;

struct Multiple {
  const Inequality* row;
  std::int32_t factor;
};

// The right side once the vertices at 1 are taken over, modulo the prime.
std::int32_t residue_of(const Inequality& row, const VertexValues& point, std::int32_t prime) {
  std::int32_t rest = row.limit;
  for (const auto& [v, coefficient] : row.terms) {
    if (point[v] > 0.5 && !is_fractional(point[v])) rest -= coefficient;
  }
  return (rest % prime + prime) % prime;
}

// A vertex at 1 is rounded up, with x(v) <= 1.
Inequality rounded_sum(std::span<const Multiple> multiples, const VertexValues& point,
                       std::int32_t prime) {
  std::vector<Term> terms;
  std::int32_t limit = 0;
  for (const auto& [row, factor] : multiples) {
    limit += factor * row->limit;
    for (const Term& term : row->terms) terms.push_back({term.vertex, factor * term.coefficient});
  }
  std::ranges::sort(terms);
  Inequality cut{.kind = CutKind::mod_k};
  for (std::size_t at = 0; at < terms.size();) {
    const VertexId v = terms[at].vertex;
    std::int32_t sum = 0;
    for (; at < terms.size() && terms[at].vertex == v; ++at) sum += terms[at].coefficient;
    const std::int32_t raise =
        point[v] > 0.5 && !is_fractional(point[v]) ? (prime - sum % prime) % prime : 0;
    limit += raise;
    if (sum + raise >= prime) cut.terms.push_back({v, (sum + raise) / prime});
  }
  cut.limit = limit / prime;
  return cut;
}

// Rows that are linked by fractional vertices, with those vertices numbered from 0.
struct Patch {
  std::vector<const Inequality*> rows;
  std::vector<FieldVector> vectors;  // Of the rows.
  Vertices vertices;
};

class PatchMaker {
 public:
  PatchMaker(std::vector<const Inequality*> rows, const VertexValues& point, std::int32_t prime)
      : rows_(std::move(rows)),
        point_(point),
        prime_(prime),
        rows_at_(point.size(),
                 [&](const auto& put) {
                   for (std::int32_t at = 0; at < count_of(rows_); ++at) {
                     for (const Term& term : rows_[at]->terms) {
                       if (is_fractional(point[term.vertex])) put(index_of(term.vertex), at);
                     }
                   }
                 }),
        last_patch_(rows_.size(), -1),
        places_(point.size(), -1) {}

  // Each is grown breadth first, from a row that is in none yet.
  std::vector<Patch> run(std::uint64_t seed) {
    std::vector<std::int32_t> order(rows_.size());
    std::iota(order.begin(), order.end(), 0);
    RandomStream(seed).shuffle(order);
    std::vector<Patch> patches;
    for (const std::int32_t first : order) {
      if (last_patch_[first] < 0) patches.push_back(grow(first, count_of(patches)));
    }
    return patches;
  }

 private:
  Patch grow(std::int32_t first, std::int32_t number) {
    Patch patch;
    const auto add_row = [&](std::int32_t at) {
      if (std::exchange(last_patch_[at], number) == number) return;
      patch.rows.push_back(rows_[at]);
      FieldVector& vector = patch.vectors.emplace_back();
      for (const auto& [v, coefficient] : rows_[at]->terms) {
        if (!is_fractional(point_[v])) continue;
        if (places_[v] < 0) {
          places_[v] = count_of(patch.vertices);
          patch.vertices.push_back(v);
        }
        if (coefficient % prime_ != 0) vector.push_back({places_[v], coefficient % prime_});
      }
    };
    add_row(first);
    for (std::size_t at = 0;
         at < patch.vertices.size() && count_of(patch.rows) < most_rows_in_patch; ++at) {
      for (const std::int32_t row : rows_at_[index_of(patch.vertices[at])]) add_row(row);
    }
    for (const VertexId v : patch.vertices) places_[v] = -1;
    return patch;
  }

  std::vector<const Inequality*> rows_;
  const VertexValues& point_;
  std::int32_t prime_;
  Buckets<std::int32_t> rows_at_;
  std::vector<std::int32_t> last_patch_;
  IdVector<VertexId, std::int32_t> places_;  // All -1 between patches.
};

// A vertex whose coefficient is rounded down counts as the row -x(v) <= 0.
std::vector<FieldVector> odd_sums(const Patch& patch, const VertexValues& point, std::uint64_t seed,
                                  const Deadline& deadline) {
  std::vector<ParityVector> vectors;
  for (std::size_t at = 0; at < patch.rows.size(); ++at) {
    const Inequality& row = *patch.rows[at];
    ParityVector& vector = vectors.emplace_back();
    for (const FieldEntry& entry : patch.vectors[at]) vector.ones.push_back(entry.index);
    vector.is_odd = residue_of(row, point, 2) == 1;
    vector.weight = std::max(-row.violation(point), 0.0) + weight_of_term * row.terms.size();
  }
  for (std::int32_t at = 0; at < count_of(patch.vertices); ++at)
    vectors.push_back({.ones = {at}, .weight = point[patch.vertices[at]]});
  std::vector<FieldVector> sums;
  for (const OddCircuit& circuit : find_odd_circuits(vectors, heaviest_sum, seed, deadline)) {
    FieldVector& sum = sums.emplace_back();
    for (const std::int32_t at : circuit.vectors) {
      if (at < count_of(patch.rows)) sum.push_back({at, 1});
    }
  }
  return sums;
}

// Scaled so that rounding takes most off the right side.
std::vector<FieldVector> null_sums(const Patch& patch, const VertexValues& point,
                                   std::int32_t prime) {
  NullSpace space(prime, count_of(patch.vertices));
  std::vector<FieldVector> sums;
  for (const FieldVector& vector : patch.vectors) {
    std::optional<FieldVector> sum = space.add(vector);
    if (!sum) continue;
    std::int32_t residue = 0;
    for (const auto& [at, factor] : *sum)
      residue = (residue + factor * residue_of(*patch.rows[at], point, prime)) % prime;
    if (residue == 0) continue;
    const std::int32_t scale = (prime - 1) * inverse_of(residue, prime);
    for (FieldEntry& entry : *sum) entry.value = entry.value * scale % prime;
    sums.push_back(std::move(*sum));
  }
  std::ranges::stable_sort(sums, {}, &FieldVector::size);
  return sums;
}

// The first sums are the best. One whose rows have all been used often says little that is new.
void add_cuts(const Patch& patch, std::span<const FieldVector> sums, const VertexValues& point,
              std::int32_t prime, std::vector<Inequality>& cuts) {
  std::vector<std::int32_t> uses(patch.rows.size(), 0);
  for (const FieldVector& sum : sums) {
    const auto is_fresh = [&](const FieldEntry& row) { return uses[row.index] < most_uses_of_row; };
    if (2 * std::ranges::count_if(sum, is_fresh) < std::ssize(sum)) continue;
    std::vector<Multiple> multiples;
    for (const auto& [at, factor] : sum) multiples.push_back({patch.rows[at], factor});
    Inequality cut = rounded_sum(multiples, point, prime);
    if (cut.limit > largest_limit || cut.violation(point) <= tolerance::factored_violation)
      continue;
    for (const FieldEntry& row : sum) ++uses[row.index];
    cuts.push_back(std::move(cut));
  }
}

}  // namespace

std::vector<Inequality> find_mod_k_cuts(std::span<const Inequality* const> rows,
                                        const VertexValues& point, std::int32_t prime,
                                        std::uint64_t seed, const Deadline& deadline) {
  const double most_slack = prime == 2 ? most_row_slack : tolerance::factored_violation;
  const auto is_open = [&](const Term& term) { return is_fractional(point[term.vertex]); };
  std::vector<const Inequality*> useful;
  for (const Inequality* row : rows) {
    if (row->violation(point) >= -most_slack && std::ranges::any_of(row->terms, is_open))
      useful.push_back(row);
  }
  const std::vector<Patch> patches = PatchMaker(std::move(useful), point, prime).run(seed);
  return gather_chunks<Inequality>(
      count_of(patches), 1, [&](const Chunk& chunk, std::vector<Inequality>& cuts) {
        deadline.check();
        const Patch& patch = patches[chunk.task];
        add_cuts(
            patch,
            prime == 2 ? odd_sums(patch, point, seed, deadline) : null_sums(patch, point, prime),
            point, prime, cuts);
      });
}

}  // namespace subtour::mis
