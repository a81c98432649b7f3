#include "io/tokenizer.h"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdio>
#include <fstream>

#include "io/encoding.h"
#include "tests/io/read_text.h"
#include "tests/support/shared_files.h"

namespace subtour {
namespace {

std::string all_bytes(const std::unique_ptr<ByteSource>& source) {
  std::string bytes;
  std::string block(3, '\0');
  while (const std::size_t count = source->read(block)) bytes += block.substr(0, count);
  return bytes;
}

std::string as_utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8U : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8U);
  }
  return bytes;
}

TEST(Tokenizer, NumbersAndLinesSurviveEveryPositionOfTheBufferEnd) {
  const std::string line = "12345 -6.5e1\r\n";
  constexpr int line_count = 20'000;  // More than a buffer holds.
  for (std::size_t shift = 0; shift < line.size(); ++shift) {
    std::string bytes(shift, ' ');
    for (int copy = 0; copy < line_count; ++copy) bytes += line;
    Tokenizer text(memory_source("in", bytes));
    double sum = 0.0;
    while (text.find_token()) sum += text.take_number("a number");
    EXPECT_EQ(sum, line_count * (12345.0 - 65.0));
    EXPECT_EQ(text.line(), line_count);
  }
}

TEST(Tokenizer, LongIntegersDoNotOverflow) {
  Tokenizer text(memory_source("in", "36893488147419103232 " + std::string(2000, '0')));
  ASSERT_TRUE(text.find_token());
  EXPECT_THAT(error_from([&] { text.take_number("a number"); }),
              testing::HasSubstr("at most 1e+15"));
  text.advance(text.peek_token().size());
  ASSERT_TRUE(text.find_token());
  EXPECT_TRUE(error_from([&] { text.take_number("a number"); }).starts_with("in:1: expected"));
}

TEST(Encoding, Utf16BecomesUtf8) {
  for (const bool big_endian : {false, true}) {
    for (const std::u16string_view text : {u"\uFEFFaö€\U0001F600", u"aö€\U0001F600"}) {
      EXPECT_EQ(all_bytes(decoded(memory_source("in", as_utf16(text, big_endian)))),
                "aö€\U0001F600");
    }
  }
}

TEST(Encoding, PrintableTextIsValidUtf8) {
  EXPECT_EQ(printable("aö€\U0001F600"), "aö€\U0001F600");
  EXPECT_EQ(printable("\xE9t\xE9\t\x1B"), "été ?");
  EXPECT_EQ(printable("\xC0\xAF \xED\xA0\xA1 \xE2\xA2"), "À¯ í\u00A0¡ â¢");
}

TEST(FileSource, InflatesGzip) {
  EXPECT_EQ(all_bytes(file_source(project_path("tests/inputs/gzipped.tsp.gz"))),
            all_bytes(file_source(project_path("tests/inputs/clean.tsp"))));
}

TEST(FileSource, SaysWhyAFileCannotBeRead) {
  const auto error_at = [](const std::string& path) {
    return error_from([&] { return read_instance(path); }).substr(path.size());
  };
  EXPECT_EQ(error_at(project_path("absent.tsp")), ": cannot open: No such file or directory");
  EXPECT_EQ(error_at(project_path("tests")), ": cannot read: Is a directory");

  std::string bytes(4096, '\0');
  std::ifstream whole(project_path("tests/inputs/gzipped.tsp.gz"), std::ios::binary);
  bytes.resize(whole.read(bytes.data(), std::ssize(bytes)).gcount());
  const std::string path = fmt::format("{}subtour-{}.tsp", testing::TempDir(), getpid());
  std::ofstream(path, std::ios::binary) << bytes.substr(0, bytes.size() / 2);
  EXPECT_EQ(error_at(path), ": the gzip data is cut short");
  bytes[bytes.size() - 6] ^= 1;  // In the checksum.
  std::ofstream(path, std::ios::binary) << bytes;
  EXPECT_EQ(error_at(path), ": the gzip data is damaged");
  std::remove(path.c_str());
}

}  // namespace
}  // namespace subtour
