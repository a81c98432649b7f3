#include <gtest/gtest.h>
#include <zlib.h>

#include <map>
#include <nlohmann/json.hpp>

#include "tests/cli/run_program.h"
#include "tests/io/scratch_folder.h"
#include "tests/support/random_instances.h"
#include "tests/support/reference_values.h"

namespace subtour {
namespace {

using nlohmann::json;

std::string six() { return project_path("tests/io/stored/six.tsp"); }

// Every release must accept this file as it is. Never write it anew.
std::string stored_certificate() {
  return content_of(project_path("tests/io/stored/six-version-1.cert"));
}

json verify(const std::string& instance, const std::string& proof) {
  const ProgramRun run = run_program({"verify", instance, proof, "--json"});
  json result = json::parse(run.out);
  EXPECT_EQ(run.status, result.at("valid") == true ? 0 : 1);
  EXPECT_EQ(result.at("reason").is_null(), run.status == 0);
  return result;
}

json verify_text(const std::string& proof) {
  const ScratchFolder folder;
  return verify(six(), folder.file("proof", proof));
}

TEST(VerifyCommand, AcceptsTheStoredCertificate) {
  EXPECT_EQ(verify_text(stored_certificate()),
            json::parse(R"({"valid": true, "lower_bound": 18, "exact": "18", "length": null,
                            "shape": "closed", "reason": null})"));
}

TEST(VerifyCommand, TakesGzipAndCrLf) {
  std::string content;
  for (const char c : stored_certificate()) content += c == '\n' ? "\r\n" : std::string(1, c);
  const ScratchFolder folder;
  const std::string path = folder.path("packed");
  gzFile file = gzopen(path.c_str(), "wb");
  gzputs(file, content.c_str());
  gzclose(file);
  EXPECT_EQ(verify(six(), path).at("valid"), true);
  std::filesystem::resize_file(path, std::filesystem::file_size(path) - 4);
  EXPECT_EQ(verify(six(), path).at("valid"), false);
}

TEST(VerifyCommand, RejectsEveryPrefixAndNamesTheLine) {
  const std::string whole = stored_certificate();
  // The last line break is optional.
  for (std::size_t size = 0; size + 1 < whole.size(); ++size) {
    const json result = verify_text(whole.substr(0, size));
    ASSERT_EQ(result.at("valid"), false) << size;
    EXPECT_NE(result.at("reason").get<std::string>().find("proof:"), std::string::npos) << result;
  }
}

TEST(VerifyCommand, AChangedByteNeverProvesAnotherBound) {
  const std::string likely = "0123456789-/ \n";
  for (int seed = 0; seed < seeds_to_try(1000); ++seed) {
    RandomDraws random(seed);
    std::string content = stored_certificate();
    const char byte = seed % 4 == 0 ? static_cast<char>(random.between(0, 255))
                                    : likely[random.between(0, count_of(likely) - 1)];
    const std::int32_t at = random.between(0, count_of(content) - 1);
    const std::int32_t removed = random.between(0, 1);
    content.replace(at, removed, random.between(1 - removed, 1), byte);
    const json result = verify_text(content);
    EXPECT_EQ(result.at("exact"), result.at("valid") == true ? json("18") : json()) << seed;
  }
}

TEST(VerifyCommand, ChecksTours) {
  EXPECT_EQ(verify_text("1 2 5 4 6 3").at("length"), 18);
  EXPECT_EQ(verify_text("1 2 5 4 6 6").at("valid"), false);
  EXPECT_EQ(verify_text("1 2 5").at("valid"), false);
}

TEST(VerifyCommand, BadUsageGivesStatusTwoAndNoFile) {
  const ScratchFolder folder;
  const std::string copy = folder.file("copy", content_of(six()));
  const std::vector<std::vector<std::string>> cases = {
      {"verify", six()},
      {"verify", "-", "-"},
      {"verify", six(), folder.path("absent")},
      {"verify", six(), folder.path(".")},
      {"verify", project_path("tests/inputs/truncated.tsp"), copy},
      {"bound", six(), "--certificate", folder.path("out"), "--relaxation", "treetope"},
      {"bound", six(), "--certificate", folder.path("absent/out")},
      {"bound", copy, "--certificate", copy}};
  for (const auto& arguments : cases) {
    const ProgramRun run = run_program(arguments);
    EXPECT_EQ(run.status, 2) << arguments.back();
    EXPECT_EQ(run.out, "");
  }
  EXPECT_EQ(folder.file_count(), 1);
}

TEST(ExactBound, IsPrintedOnRequest) {
  EXPECT_FALSE(json::parse(run_program({"bound", six(), "--json"}).out).contains("exact"));
  EXPECT_NE(run_program({"bound", six(), "--exact"}).out.find("Exactly          18\n"),
            std::string::npos);
}

TEST(ExactBound, AnInfeasibleInstanceGetsNoCertificate) {
  const ScratchFolder folder;
  const ProgramRun run =
      run_program({"bound", project_path("tests/inputs/three-fixed-at-a-city.tsp"), "--json",
                   "--certificate", folder.path("out")});
  EXPECT_EQ(run.status, 1);
  EXPECT_TRUE(json::parse(run.out).at("exact").is_null());
  EXPECT_EQ(folder.file_count(), 0);
}

TEST(PublicInstances, OptimalToursHaveTheirLengths) {
  SKIP_WITHOUT_SHARED_FILES();
  int checked = 0;
  for (const ReferenceRow& row : reference_rows()) {
    const std::string tour = shared_instance_path(row.collection + "/" + row.name + ".opt.tour");
    if (!std::filesystem::exists(tour)) continue;
    const json result = verify(row.path, tour);
    EXPECT_EQ(result.at("length"), row.optimum.value()) << row.name << result;
    ++checked;
  }
  EXPECT_GT(checked, 0);
}

TEST(PublicInstances, AreCertifiedAndVerified) {
  SKIP_WITHOUT_SHARED_FILES();
  const std::map<std::string, std::string> fractions = {{"pr1002", "3081191/12"},
                                                        {"gr120", "27645/4"}};
  const ScratchFolder folder;
  const std::string proof = folder.path("proof");
  for (const ReferenceRow& row : reference_rows()) {
    if (row.cities > test_size(3000)) continue;
    SCOPED_TRACE(row.name);
    const ProgramRun run = run_program({"bound", row.path, "--json", "--certificate", proof});
    ASSERT_EQ(run.status, 0) << run.err;
    const json result = verify(row.path, proof);
    ASSERT_EQ(result.at("valid"), true) << result;
    EXPECT_EQ(result.at("exact"), json::parse(run.out).at("exact"));
    if (row.held_karp) {
      expect_reference_value(result.at("lower_bound").get<double>(), *row.held_karp);
    }
    if (fractions.contains(row.name)) {
      EXPECT_EQ(result.at("exact"), fractions.at(row.name));
    }
  }
}

}  // namespace
}  // namespace subtour
