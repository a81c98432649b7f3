// The options for reading, for paths and for files, and the commands `export` and `generate`.
#include <gtest/gtest.h>

#include "tests/cli/run_program.h"
#include "tests/io/scratch_folder.h"
#include "tests/support/shared_files.h"

namespace subtour {
namespace {

void expect_run(const std::vector<std::string>& arguments, int status, const std::string& words) {
  const ProgramRun run = run_program(arguments);
  EXPECT_EQ(run.status, status) << run.out << run.err;
  EXPECT_NE((run.out + run.err).find(words), std::string::npos)
      << words << " in " << run.out << run.err;
  if (status == 2) {
    EXPECT_EQ(run.out, "");
  }
}

class Options : public testing::Test {
 protected:
  const ScratchFolder folder;
  const std::string box =
      folder.file("box.tsp",
                  "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
                  "1 0 0\n2 30 0\n3 30 40\n4 0 40\n");
  const std::string tour_file = folder.file("tour", "1 3 2 4");
};

TEST_F(Options, BadValuesAreNamed) {
  for (const std::string option :
       {"--time-limit=-1", "--time-limit=nan", "--time-limit=1m", "--seed=-1", "--seed=1.5",
        "--metric=near", "--format=xls", "--from=0", "--to=5", "--from=Rome"}) {
    expect_run({"bound", box, option}, 2, option.substr(0, option.find('=')));
  }
  expect_run({"bound", box, "--directed", "--undirected"}, 2, "not both");
  expect_run({"bound", box, "--from=2", "--to=2"}, 2, "same city");
}

TEST_F(Options, ChangeHowAFileIsRead) {
  expect_run({"bound", box, "--metric=maximum", "--seed=18446744073709551615"}, 0, "maximum");
  expect_run({"verify", box, tour_file, "--metric=manhattan"}, 0, " 220\n");
  const std::string ring = folder.file("ring", "from,to,cost\na,b,1\nb,c,2\na,c,3\n");
  expect_run({"bound", ring, "--undirected", "--format=edges"}, 0,
             "undirected\nRead             edges between the columns from and to, with costs from "
             "cost\nHeld-Karp bound  6\n");
  expect_run({"bound", ring, "--directed", "--json"}, 1, R"("reason":")");
  expect_run({"bound", ring, "--format=tsplib"}, 2, "ring");
}

TEST_F(Options, ACityIsANumberOrALabel) {
  const std::string line = folder.file("line", "name,x,y\nA,0,0\nB,1,0\nB,2,0\n1,3,0\n99,4,0\n");
  expect_run({"bound", line, "--from=A", "--to=99"}, 0, "open from 1 to 5\nHeld-Karp bound  4\n");
  expect_run({"bound", line, "--from=B"}, 2, "cities 2 and 3");
  expect_run({"bound", line, "--from=1"}, 0, "is city 4");
  expect_run({"bound", line, "--from=A", "--to=1"}, 2, "same city");
}

TEST_F(Options, AGivenTourIsMeasured) {
  expect_run({"bound", box, "--tour", tour_file}, 0,
             "Tour length      180\nGap              22.2222%");
  expect_run({"bound", box, "--tour", tour_file, "--json"}, 0, R"("length":180.0,"gap":0.2222)");
  expect_run({"bound", box, "--tour", tour_file, "--from=4", "--to=1"}, 0, "length      140\n");
  expect_run({"bound", box, "--tour", tour_file, "--from=2"}, 2, "not a valid tour");
  expect_run({"bound", box, "--tour", folder.file("twice", "1 2 2 4")}, 2, "twice: ");
  expect_run({"bound", "-", "--tour", "-"}, 2, "standard input");
}

TEST_F(Options, VerifyHoldsAProofToTheShape) {
  expect_run({"verify", box, tour_file, "--to=1"}, 0, " 140\n");
  expect_run({"verify", box, tour_file, "--to=2"}, 1, "Rejected");
  const std::string proof = folder.path("proof");
  expect_run({"bound", box, "--from=1", "--to=3", "--certificate", proof}, 0, "Exactly");
  expect_run({"verify", box, proof}, 0, "open from 1 to 3");
  expect_run({"verify", box, proof, "--from=3", "--to=1"}, 0, "valid");
  expect_run({"verify", box, proof, "--open"}, 1, "open from 1 to 3, not open");
}

TEST_F(Options, OutputsAreCheckedFirstAndThenWritten) {
  const std::string csv = folder.path("a.csv");
  const std::string svg = folder.path("a.svg");
  expect_run({"bound", "absent", "--svg", folder.path("no/a.svg")}, 2, "cannot write");
  expect_run({"bound", box, "--solution", csv, "--svg", folder.path("./a.csv")}, 2, "two outputs");
  expect_run({"bound", box, "--tour", tour_file, "--solution", tour_file}, 2, "is an input");
  expect_run({"bound", project_path("tests/inputs/layout-full-matrix.tsp"), "--svg", svg}, 2,
             "needs coordinates");
  EXPECT_EQ(folder.file_count(), 2);
  expect_run({"bound", box, "--solution", csv, "--svg", svg}, 0, " 140\n");
  EXPECT_NE(content_of(csv).find(",30"), std::string::npos);
  EXPECT_NE(content_of(svg).find("</svg>"), std::string::npos);
}

TEST_F(Options, TheEndingChoosesWhatExportWrites) {
  expect_run({"export", box, folder.path("a.txt")}, 2, ".mps or .lp");
  expect_run({"export", box, folder.path("a.mps"), "--open"}, 0, " 100\n");
  expect_run({"export", box, folder.path("a.lp"), "--relaxation=two-factor"}, 0, "2-factor");
  EXPECT_NE(content_of(folder.path("a.mps")).find("ENDATA"), std::string::npos);
  EXPECT_NE(content_of(folder.path("a.lp")).find("Minimize"), std::string::npos);
}

TEST_F(Options, GenerateIsSeeded) {
  for (const char* kind : {"uniform", "clustered", "matrix"}) {
    const std::string text = run_program({"generate", kind, "20", "--seed=7"}).out;
    EXPECT_EQ(text, run_program({"generate", kind, "20", "--seed=7"}).out);
    EXPECT_NE(text, run_program({"generate", kind, "20"}).out);
    expect_run({"bound", folder.file(kind, text)}, 0, "20 cities");
  }
  expect_run({"generate", "uniform", "0"}, 2, "N");
  expect_run({"generate", "round", "5"}, 2, "clustered");
}

}  // namespace
}  // namespace subtour
