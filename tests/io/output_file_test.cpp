#include "io/output_file.h"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>

#include "io/input_error.h"
#include "tests/io/scratch_folder.h"

namespace subtour {
namespace {

namespace fs = std::filesystem;

TEST(OutputFile, TouchesNothingUntilWrittenAndKeepsPermissions) {
  const ScratchFolder folder;
  const OutputFile unused(folder.path("new"), {});
  EXPECT_EQ(folder.file_count(), 0);
  const std::string path = folder.file("old", "before");
  fs::permissions(path, fs::perms::owner_all);
  const OutputFile output(path, {});
  EXPECT_EQ(content_of(path), "before");
  output.write("after");
  EXPECT_EQ(content_of(path), "after");
  EXPECT_EQ(fs::status(path).permissions(), fs::perms::owner_all);
  EXPECT_EQ(folder.file_count(), 1);
}

TEST(OutputFile, FollowsALinkToAFileThatIsNewOrOld) {
  const ScratchFolder folder;
  fs::create_symlink("target", folder.path("link"));
  for (const char* content : {"first", "second"}) {
    OutputFile(folder.path("link"), {}).write(content);
    EXPECT_TRUE(fs::is_symlink(folder.path("link")));
    EXPECT_EQ(content_of(folder.path("target")), content);
  }
}

TEST(OutputFile, RefusesBadPathsAndTheInput) {
  const ScratchFolder folder;
  const std::string input = folder.file("input", "cities");
  fs::create_symlink("input", folder.path("link"));
  fs::create_symlink("loop", folder.path("loop"));
  for (const char* name : {"input", "./input", "link", "loop", "absent/out", "input/out", "."}) {
    EXPECT_THROW(OutputFile(folder.path(name), {input}), InputError) << name;
  }
  EXPECT_THROW(OutputFile("", {}), InputError);
  EXPECT_EQ(folder.file_count(), 3);
}

TEST(OutputFile, WritesThroughAPipe) {
  const ScratchFolder folder;
  const std::string path = folder.path("pipe");
  ASSERT_EQ(mkfifo(path.c_str(), 0600), 0);
  const OutputFile output(path, {});
  const int reader = open(path.c_str(), O_RDONLY | O_NONBLOCK);
  output.write("abc");
  std::string received(3, ' ');
  EXPECT_EQ(read(reader, received.data(), received.size()), 3);
  close(reader);
  EXPECT_EQ(received, "abc");
  EXPECT_TRUE(fs::is_fifo(path));
}

TEST(OutputFile, GoesOnWhereADescriptorStands) {
  const ScratchFolder folder;
  const std::string log = folder.file("log", "before ");
  const int descriptor = open(log.c_str(), O_WRONLY | O_APPEND);
  const std::string path = "/dev/fd/" + std::to_string(descriptor);
  OutputFile(path, {}).write("after");
  EXPECT_TRUE(outputs_collide(path, log));
  close(descriptor);
  EXPECT_EQ(content_of(log), "before after");
}

TEST(OutputFile, KeepsTheOwner) {
  const ScratchFolder folder;
  const std::string path = folder.file("old", "before");
  if (chown(path.c_str(), 1234, 5678) != 0) GTEST_SKIP() << "only root can give a file away";
  OutputFile(path, {}).write("after");
  struct stat status {};
  ASSERT_EQ(stat(path.c_str(), &status), 0);
  EXPECT_EQ(std::pair(status.st_uid, status.st_gid), std::pair(1234U, 5678U));
}

TEST(OutputFile, AFailedWriteLeavesTheOldFile) {
  const ScratchFolder folder;
  const OutputFile output(folder.file("old", "before"), {});
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tight{.rlim_cur = 10, .rlim_max = usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tight);
  EXPECT_THROW(output.write(std::string(100, 'x')), OutputError);
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);
  EXPECT_EQ(content_of(folder.path("old")), "before");
  EXPECT_EQ(folder.file_count(), 1);
}

}  // namespace
}  // namespace subtour
