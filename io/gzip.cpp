#include "io/gzip.h"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <new>
#include <string_view>
#include <utility>

#include "io/input_error.h"
#include "io/limits.h"
#include "io/text.h"

namespace subtour {
namespace {

constexpr std::string_view magic = "\x1F\x8B";

class GzipSource final : public ByteSource {
 public:
  explicit GzipSource(std::unique_ptr<ByteSource> source)
      : ByteSource(source->name()), source_(std::move(source)) {}
  ~GzipSource() override {
    if (is_packed_) inflateEnd(&stream_);
  }

  std::size_t read(std::span<char> block) override {
    if (!is_started_) start();
    if (!is_packed_) {
      const std::size_t count = input_.copy(block.data(), block.size());
      input_.erase(0, count);
      return count + source_->read(block.subspan(count));
    }
    stream_.next_out = reinterpret_cast<Bytef*>(block.data());
    stream_.avail_out = static_cast<uInt>(block.size());
    while (stream_.avail_out > 0 && (is_in_member_ || find_member())) inflate_some();
    const std::size_t count = block.size() - stream_.avail_out;
    unpacked_ += static_cast<std::int64_t>(count);
    check_unpacked_size(name(), packed_, unpacked_);
    // Each stretch is judged alone, so that sound data earns no credit for what follows it.
    if (unpacked_ > input_limit::unpacked_slack) packed_ = unpacked_ = 0;
    return count;
  }

  [[nodiscard]] std::optional<std::int64_t> most_bytes() const override {
    constexpr std::int64_t most_growth = 1032;  // Of deflate: 258 bytes from two bits.
    const std::optional<std::int64_t> bytes = source_->most_bytes();
    return bytes ? std::optional(*bytes * most_growth) : bytes;
  }

  void expect_repeats(std::int64_t bytes) override { unpacked_ -= bytes; }

 private:
  void start() {
    is_started_ = true;
    input_.resize(magic.size());
    input_.resize(source_->read(input_));
    if (input_ != magic) return;
    constexpr int only_gzip = 16;
    if (inflateInit2(&stream_, only_gzip + MAX_WBITS) != Z_OK) throw std::bad_alloc();
    is_packed_ = true;
  }

  // Whether so many bytes of input are at hand, after reading more if need be.
  bool has_input(std::size_t count) {
    if (input_.size() - at_ >= count) return true;
    input_.erase(0, std::exchange(at_, 0));
    const std::size_t kept = input_.size();
    input_.resize(1U << 15U);
    input_.resize(kept + source_->read(std::span(input_).subspan(kept)));
    return input_.size() >= count;
  }

  bool find_member() {
    while (has_input(1) && (input_[at_] == '\0' || is_space(input_[at_]))) ++at_;
    if (!has_input(1)) return false;
    if (!has_input(magic.size()) || input_.compare(at_, magic.size(), magic) != 0) {
      throw InputError(name(),
                       "the gzip data is followed by bytes that are not compressed; unpack the "
                       "file, and add them afterwards");
    }
    inflateReset(&stream_);
    is_in_member_ = true;
    return true;
  }

  void inflate_some() {
    if (!has_input(1)) throw InputError(name(), "the gzip data is cut short");
    const std::size_t offered = input_.size() - at_;
    stream_.next_in = reinterpret_cast<Bytef*>(input_.data() + at_);
    stream_.avail_in = static_cast<uInt>(offered);
    const int status = inflate(&stream_, Z_NO_FLUSH);
    at_ += offered - stream_.avail_in;
    packed_ += static_cast<std::int64_t>(offered - stream_.avail_in);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status != Z_OK && status != Z_STREAM_END)
      throw InputError(name(), "the gzip data is damaged");
    is_in_member_ = status == Z_OK;
  }

  std::unique_ptr<ByteSource> source_;
  std::string input_;  // From `at_` on, the bytes of the source that are not yet used.
  std::size_t at_ = 0;
  z_stream stream_{};
  bool is_started_ = false;
  bool is_packed_ = false;
  bool is_in_member_ = false;
  std::int64_t packed_ = 0;    // Of this stretch, like the next.
  std::int64_t unpacked_ = 0;  // Less the repeats that are expected.
};

}  // namespace

std::unique_ptr<ByteSource> gunzipped(std::unique_ptr<ByteSource> source) {
  return std::make_unique<GzipSource>(std::move(source));
}

void check_unpacked_size(const std::string& file, std::int64_t packed, std::int64_t unpacked) {
  if (unpacked <= std::max(input_limit::unpacked_slack, input_limit::unpacked_ratio * packed))
    return;
  throw InputError(file, fmt::format("the compressed data grows beyond the limit of {} times its "
                                     "size; if it is meant so, give it as plain text",
                                     input_limit::unpacked_ratio));
}

}  // namespace subtour
