#include "verify/verify.h"

#include <subtour/names.h>
#include <subtour/verify.h>

#include <algorithm>
#include <utility>

#include "api/bound_data.h"
#include "api/cities.h"
#include "api/input_data.h"
#include "core/rational.h"
#include "io/certificate_file.h"
#include "io/input_error.h"
#include "io/tour_file.h"

namespace subtour::api {
namespace {

// Unless paths are asked for, a certificate may be for any shape.
bool answers(const TourShape& proved, const TourShape& asked, bool is_directed) {
  const TourShape reversed{.open = proved.open, .from = proved.to, .to = proved.from};
  return !asked.open || asked == proved || (!is_directed && asked == reversed);
}

Verdict judge(const Instance& instance, const subtour::Certificate& certificate) {
  const subtour::Verdict verdict = subtour::verify_certificate(instance, certificate);
  if (!verdict.valid) return {.reason = verdict.reason};
  return {.valid = true,
          .shape = public_shape(certificate.shape),
          .lower_bound = round_down(certificate.bound),
          .exact = certificate.bound.get_str(),
          .proves = Proves::held_karp_bound};
}

Verdict judge(const Instance& instance, const TourProof& proof) {
  const TourVerdict checked = verify_tour_proof(instance, proof);
  if (!checked.valid) return {.reason = checked.reason};
  Verdict verdict{.valid = true, .shape = public_shape(proof.shape), .length = checked.length};
  if (!proof.bound) {
    verdict.proves = Proves::no_tour;
    return verdict;
  }
  verdict.lower_bound = round_down(*proof.bound);
  verdict.exact = proof.bound->get_str();
  verdict.proves = proof.tolerance ? Proves::optimal_tour : Proves::lower_bound;
  if (proof.tolerance) verdict.tolerance = std::max(0.0, round_up(*proof.tolerance));
  return verdict;
}

Verdict judge_certificate(const Instance& instance, const TourShape& shape,
                          const AnyCertificate& certificate) {
  const TourShape proved = std::visit([](const auto& proof) { return proof.shape; }, certificate);
  if (!answers(proved, shape, instance.directed)) {
    return {.reason = "the certificate is for tours that are " + name_of(public_shape(proved)) +
                      ", not " + name_of(public_shape(shape))};
  }
  return std::visit([&](const auto& proof) { return judge(instance, proof); }, certificate);
}

Verdict judge_tour(const Instance& instance, const TourShape& shape, std::vector<CityId> tour) {
  const TourVerdict verdict =
      subtour::verify_tour(instance, shape, facing_forward(instance, shape, std::move(tour)));
  if (!verdict.valid) return {.reason = verdict.reason};
  return {.valid = true,
          .shape = public_shape(shape),
          .length = verdict.length,
          .proves = Proves::tour};
}

}  // namespace

Verdict verify_tour(const Problem& problem, const std::vector<int>& cities, const Shape& shape) {
  const Instance& instance = instance_of(problem);
  std::vector<CityId> tour(cities.size());
  std::ranges::transform(cities, tour.begin(), [](int city) { return CityId{city}; });
  return judge_tour(instance, checked_shape(instance, shape), std::move(tour));
}

Verdict verify_certificate(const Problem& problem, const Certificate& certificate,
                           const Shape& shape) {
  const Instance& instance = instance_of(problem);
  return judge_certificate(instance, checked_shape(instance, shape),
                           Access::data_of(certificate)->proof);
}

Verdict verify_proof(const Problem& problem, Input proof, const Shape& shape) {
  const Instance& instance = instance_of(problem);
  const TourShape asked = checked_shape(instance, shape);
  try {
    Tokenizer text(source_of(std::move(proof)));
    if (!text.find_token()) text.fail_expecting("a certificate or a tour");
    if (text.peek_token() == "subtour-checkpoint")
      text.fail("a checkpoint is no proof; resume it with a certificate asked for");
    if (starts_certificate(text)) return judge_certificate(instance, asked, read_certificate(text));
    return judge_tour(instance, asked, subtour::read_tour(text, instance, numbering_of(problem)));
  } catch (const subtour::InputError& error) {
    return {.reason = error.what()};
  }
}

}  // namespace subtour::api
