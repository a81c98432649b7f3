#include "io/certificate_file.h"

#include <string_view>

#include "io/certificate_words.h"

namespace subtour {
namespace {

using namespace certificate_words;

constexpr std::int32_t held_karp_version = 1;

std::int32_t read_version(Tokenizer& text) {
  start_line(text, first_word);
  const std::int32_t version = take_whole(text, "a format version", 1);
  if (version > tour_proof_version) {
    text.fail(
        fmt::format("format version {} needs a newer subtour; this one reads up to version {}",
                    version, tour_proof_version));
  }
  end_line(text);
  return version;
}

std::int32_t take_node(Tokenizer& text) { return take_whole(text, "a node number", 1) - 1; }

Certificate read_held_karp(Tokenizer& text) {
  Certificate certificate{.fingerprint = read_fingerprint(text), .shape = read_shape(text)};
  start_line(text, "bound");
  certificate.bound = take_fraction(text, "the bound");
  end_line(text);
  read_nested(text, certificate.nodes, certificate.cuts);
  read_section(text, "edges", [&](std::int32_t /*number*/) {
    const std::int32_t u = take_node(text);
    const std::int32_t v = take_node(text);
    certificate.edges.push_back({.u = u, .v = v, .value = take_fraction(text, "an edge value")});
  });
  read_end(text);
  return certificate;
}

}  // namespace

std::string certificate_text(const Certificate& certificate) {
  std::string text = heading_text(held_karp_version, certificate.fingerprint, certificate.shape);
  text += fmt::format("bound {}\n", certificate.bound.get_str());
  add_nested(text, certificate.nodes, certificate.cuts);
  text += fmt::format("edges {}\n", certificate.edges.size());
  for (const auto& [u, v, value] : certificate.edges) add_line(text, u, v, value);
  text += "end\n";
  return text;
}

bool starts_certificate(Tokenizer& text) {
  if (!text.find_token()) return false;
  const std::string_view word = text.peek_token();
  return first_word.starts_with(word) || word.starts_with(first_word);
}

AnyCertificate read_certificate(Tokenizer& text) {
  if (read_version(text) == held_karp_version) return read_held_karp(text);
  return read_tour_proof(text);
}

}  // namespace subtour
