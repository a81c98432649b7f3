// The tables that hold an independent set or a labelling. Vertices and points count from 1 there.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "core/label_map.h"
#include "io/tokenizer.h"

namespace subtour {

enum class AnswerKind : std::uint8_t { other, vertices, labels, plan };

// By its first line. The source is replaced by one that starts from the beginning again.
[[nodiscard]] AnswerKind kind_of_answer(std::unique_ptr<ByteSource>& source);

// With no names or no weights, a vertex has its number, or 1.
[[nodiscard]] std::string vertices_csv(std::span<const int> vertices,
                                       std::span<const std::string> names,
                                       std::span<const std::int64_t> weights);
[[nodiscard]] std::string labels_csv(const LabelMap& map, std::span<const std::string> names,
                                     std::span<const PlacedLabel> labels);

// Both throw InputError.
[[nodiscard]] std::vector<int> read_vertices(Tokenizer& text, int vertex_count);
[[nodiscard]] std::vector<PlacedLabel> read_labels(Tokenizer& text, int point_count);

}  // namespace subtour
