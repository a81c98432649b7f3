// A stream of bytes, read a block at a time so that no file is ever held whole.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace subtour {

class ByteSource {
 public:
  explicit ByteSource(std::string_view name);
  ByteSource(const ByteSource&) = delete;
  ByteSource& operator=(const ByteSource&) = delete;
  virtual ~ByteSource() = default;

  // What messages call the source. Safe to print.
  [[nodiscard]] const std::string& name() const { return name_; }
  // Returns the number of bytes stored, which is less than the size of `block` only at the end.
  // Throws InputError.
  virtual std::size_t read(std::span<char> block) = 0;
  // No more bytes than these can be read in all. Empty if that is unknown, as of a pipe.
  [[nodiscard]] virtual std::optional<std::int64_t> most_bytes() const { return std::nullopt; }
  // Frees so many more bytes from the limit on how far compressed data may grow.
  virtual void expect_repeats(std::int64_t /*bytes*/) {}

 private:
  std::string name_;
};

// The bytes of a file, or of standard input if `path` is "-". Content that is gzipped is inflated,
// whatever the file's name. Throws InputError.
[[nodiscard]] std::unique_ptr<ByteSource> file_source(const std::string& path);

[[nodiscard]] std::unique_ptr<ByteSource> memory_source(std::string_view name, std::string bytes);

}  // namespace subtour
