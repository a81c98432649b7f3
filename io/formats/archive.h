// A zip archive, held in its packed form. Its members unpack as they are read.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "io/tokenizer.h"

struct zip;

namespace subtour::formats {

class Archive {
 public:
  // Takes the rest of `text`. Throws InputError.
  explicit Archive(Tokenizer& text);
  Archive(const Archive&) = delete;
  Archive& operator=(const Archive&) = delete;
  ~Archive();

  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] std::int64_t size() const { return std::ssize(bytes_); }
  [[nodiscard]] bool has(const std::string& member) const;
  // The first member whose name ends so.
  [[nodiscard]] std::optional<std::string> find_ending(std::string_view ending) const;
  // The source must not outlive the archive. Throws InputError.
  [[nodiscard]] std::unique_ptr<ByteSource> open(const std::string& member) const;

 private:
  std::string file_;
  std::string bytes_;
  zip* zip_ = nullptr;
};

[[nodiscard]] bool looks_like_archive(std::string_view head);

}  // namespace subtour::formats
