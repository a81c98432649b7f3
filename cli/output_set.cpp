#include "cli/output_set.h"

#include <algorithm>
#include <filesystem>
#include <system_error>
#include <utility>

namespace subtour::cli {

void OutputSet::add(const std::string& path, const std::vector<std::string>& inputs) {
  std::vector<std::string> others;
  std::unique_lock lock(mutex_);
  others.reserve(unwritten_.size());
  for (const Output& output : unwritten_) others.push_back(output.path);
  lock.unlock();  // The check may wait for a disk.
  const api::OutputFile file(path, inputs, others);
  lock.lock();
  unwritten_.push_back({.path = path, .file = file});
}

void OutputSet::allow_rescue(const std::string& path, const TourContent& content) {
  std::error_code ignored;
  if (std::filesystem::is_other(path, ignored)) return;
  const std::scoped_lock lock(mutex_);
  for (Output& output : unwritten_) {
    if (output.path == path) output.rescue_content = content;
  }
}

void OutputSet::write(const std::string& path, std::string_view content) {
  std::unique_lock lock(mutex_);
  const auto output = std::ranges::find(unwritten_, path, &Output::path);
  const api::OutputFile file = output->file;
  if (output->rescue_content) {
    unwritten_.erase(output);
    file.write(content);  // Under the lock, so that a rescue waits for it.
    return;
  }
  lock.unlock();
  file.write(content);
  lock.lock();
  unwritten_.erase(output);
}

std::vector<OutputSet::Loss> OutputSet::rescue(const api::Tour* tour) {
  std::vector<Loss> losses;
  const std::scoped_lock lock(mutex_);
  for (const Output& output : unwritten_) {
    if (tour == nullptr || !output.rescue_content) {
      losses.push_back({.path = output.path});
      continue;
    }
    try {
      output.file.write(output.rescue_content(*tour));
    } catch (const std::exception&) {
      losses.push_back({.path = output.path, .failure = std::current_exception()});
    }
  }
  return losses;
}

}  // namespace subtour::cli
