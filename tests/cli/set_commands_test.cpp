#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "tests/cli/run_program.h"
#include "tests/io/scratch_folder.h"

namespace subtour {
namespace {

using nlohmann::json;
using testing::HasSubstr;

class SetCommands : public testing::Test {
 protected:
  [[nodiscard]] ProgramRun run(const char* command, const std::string& text,
                               std::vector<std::string> options = {}) const {
    options.insert(options.begin(), {command, folder.file("input", text), "--json"});
    return run_program(options);
  }
  [[nodiscard]] std::string value(const char* key, const char* command, const std::string& text,
                                  const std::vector<std::string>& options = {}) const {
    const ProgramRun done = run(command, text, options);
    return done.status == 0 ? json::parse(done.out).at(key).dump() : done.err;
  }

  ScratchFolder folder;
};

constexpr const char* three_labels =
    "name,x,y,width,height\nA,0,0,10,5\nB,10,0,10,5\nC,20,0,10,5\n";

TEST_F(SetCommands, EveryFormatGivesThePath) {
  for (const char* text :
       {"c a path\np edge 3 2\ne 1 2\ne 2 3\n", "p col 3 4\r\ne 2 1\r\ne 1 2\r\nc late\r\ne 2 3",
        "p td 3 2\n1 2\n2 3\n", "% a path\n3 2\n2\n1 3\n2\n", "3 2 1\n2 7\n1 7 3 9\n2 9",
        "3 2 11\n1 2 7\n1 1 7 3 9\n1 2 9\n", "from,to\na,b\nb,c\n", "a;b\nb;c\n",
        "# Nodes: 3, Edges: 2\n# From\tTo\n10\t20\n20\t30\n", "1 2\n2 3\n", "one,two\n7,8\n8,9\n",
        "note,source,target\n,New York,Rome\nx y,Rome,\"Bonn, DE\"\n", "u,v\nv,w\n",
        "#a,#b\n#b,#c\n"}) {
    EXPECT_EQ(value("vertices", "independent-set", text), "[1,3]") << text;
  }
  EXPECT_EQ(value("names", "independent-set", "from,to\na,b\nb,c\n"), R"(["a","c"])");
}

TEST_F(SetCommands, ADoubtfulGraphIsNeverMisreadInSilence) {
  EXPECT_EQ(value("weight", "independent-set", "4 3\n2 3\n1 3\n1 2\n\n"), "2");
  EXPECT_EQ(value("weight", "independent-set", "from,to\nSmith; J,Doe\nDoe,Kim; A\n"), "2");
  for (const auto& [text, words] : std::vector<std::pair<std::string, std::string>>{
           {"6 6\n1 2\n1 3\n1 4\n1 5\n1 6\n2 3\n", "if it counts the vertices"},
           {"4 3\n1 2\n1 3\n1 4\n", "if it counts the vertices"},
           {"3 2\n2 3\n3\n1\n", "does not list it"},
           {"from,to\nC#,F#\n# of runs,C#\n", ":3: skipping this row as a comment"},
           {"A,B\nann,bob\n", "if it is a header"},
           {"a b c\nb d e\n", "cannot tell which columns"},
           {"p hs 4 2\n1 2 3\n2 3 4\n", "two ends"},
           {"p edge 4 2\ne 1 2 e 3 4\n", "the weight of an edge"}}) {
    EXPECT_THAT(run("independent-set", text).err, HasSubstr(words)) << text;
  }
}

TEST_F(SetCommands, WeightsComeFromTheRightColumns) {
  const auto with = [&](const std::string& table) {
    return run("independent-set", "from,to\na,b\nb,c\n", {"--weights", folder.file("w", table)});
  };
  for (const char* table :
       {"id,node,weight\n1,a,1\n2,b,5\n", "name,year,value\na,2001,1\nb,2002,5\n"})
    EXPECT_EQ(json::parse(with(table).out).at("weight"), 5) << table;
  EXPECT_THAT(with("name,weight\nb,1,500\n").err, HasSubstr("expected 2 cells"));
  EXPECT_THAT(with("A,1\nB,5\n").err, HasSubstr("are in no edge"));
  EXPECT_THAT(with("a,two\nb,5\n").err, HasSubstr("expected a whole weight"));
}

TEST_F(SetCommands, ManySizesAtOneSpotGetAnAnswer) {
  std::string text = "x,y,width,height\n";
  for (int at = 0; at < 20'000; ++at)
    text += "5,5," + std::to_string(1 + at % 997) + ',' + std::to_string(1 + at % 991) + '\n';
  EXPECT_EQ(value("weight", "label", text), "1");
  EXPECT_EQ(value("weight", "label", text, {"--touch"}), "4");
}

TEST_F(SetCommands, WeightsLoopsAndLoneVerticesCount) {
  const auto weight = [&](const std::string& text, const std::vector<std::string>& options = {}) {
    return value("weight", "independent-set", text, options);
  };
  EXPECT_EQ(weight("p edge 3 2\nn 2 5\ne 1 2\ne 2 3\n"), "5");
  EXPECT_EQ(weight("3 2 10\n1 2\n5 1 3\n1 2\n"), "5");
  EXPECT_EQ(weight("4 1\n\n3\n2\n\n"), "3");
  EXPECT_EQ(weight("5 5\n2 5\n1 3\n2 4\n3 5\n4 1\n"), "2");
  EXPECT_EQ(weight("p edge 3 3\ne 1 1\ne 3 3\ne 1 2\n"), "1");
  EXPECT_EQ(weight("p edge 0 0\n"), "0");
  EXPECT_EQ(weight("a,b\nb,c\n", {"--weights", folder.file("w", "name,weight\nb,5\nd,3\n")}), "8");
  EXPECT_EQ(weight("p td 3 2\n1 2\n2 3\n", {"--weights", folder.file("w", "2,5\n")}), "5");
  EXPECT_EQ(weight("a,b\nb,c\na,c\nc,d\nd,d\n", {"--complement"}), "3");
}

TEST_F(SetCommands, BadInputNamesTheLineAndTheCause) {
  const auto expect_refused = [&](const ProgramRun& done, const char* cause) {
    EXPECT_EQ(done.status, 2) << cause;
    EXPECT_THAT(done.err, HasSubstr(cause));
  };
  const char* const set = "independent-set";
  expect_refused(run(set, "p edge 3 1\ne 1 4\n"),
                 "input:2: expected a vertex from 1 to 3, found 4");
  expect_refused(run(set, "p edge 3 1\nn 1 -2\n"), "input:2: expected a whole weight");
  expect_refused(run(set, "3 2\n2\n1 3\n"), "counts 2 edges, but the vertices list 3");
  expect_refused(run(set, "from,to\na,b\nc,\n"), "input:3: expected the name of a vertex");
  expect_refused(run(set, ""), "no edges");
  expect_refused(run(set, "a,b\n", {"--weights", folder.file("w", "a,1\nb,1.5\n")}),
                 "w:2: expected a whole weight");
  expect_refused(run("label", "name,lat,lon\nA,50,4\n"), "give --zoom");
  expect_refused(run("label", "name,lat,lon\nA,89,4\n", {"--zoom", "3"}), "Web Mercator");
  expect_refused(run("label", "name,x,y,width\nA,0,0,3\nB,1,1,0\n"),
                 "input:3: expected a width above 0");
  expect_refused(run("label", three_labels, {"--size", "3", "x"}), "a width and a height");
  expect_refused(run("label", three_labels, {"--columns", "weight=people"}), "no column 'people'");
}

TEST_F(SetCommands, SizesAndWeightsComeFromTheFileOrTheOptions) {
  EXPECT_EQ(value("weight", "label", three_labels), "2");
  EXPECT_EQ(value("weight", "label", three_labels, {"--touch"}), "3");
  const char* const bare = "name,x,y,people\nAa,0,0,1\nBb,12,0,5\nCc,24,0,2\n";
  EXPECT_EQ(value("weight", "label", bare), "2");
  EXPECT_EQ(value("weight", "label", bare, {"--size", "11.5", "4"}), "3");
  EXPECT_EQ(value("weight", "label", bare, {"--columns", "weight=people"}), "7");
  const auto place = [](const char* properties) {
    return std::string(
               R"({"type":"Feature","geometry":{"type":"Point","coordinates":[4,50]},"properties":)") +
           properties + "}";
  };
  const std::string places = R"({"type":"FeatureCollection","features":[)" +
                             place(R"({"name":"A"})") + "," + place(R"({"name":"B","pop":9})") +
                             "]}";
  EXPECT_EQ(value("weight", "label", places, {"--zoom", "4", "--columns", "weight=pop"}), "9");
}

TEST_F(SetCommands, AnswersVerifyAndFalseOnesDoNot) {
  const std::string answer = folder.path("answer.csv");
  const auto verdict = [&](const char* input, const std::string& path,
                           const std::vector<std::string>& options = {}) {
    std::vector<std::string> all = options;
    all.push_back(path);
    const json result = json::parse(run("verify", input, all).out);
    return result.at(result.at("valid") ? "weight" : "reason").dump();
  };
  ASSERT_EQ(run("independent-set", "=a,b\nb,c\n", {"--output", answer}).status, 0);
  EXPECT_EQ(content_of(answer), "vertex,name,weight\n1,\"'=a\",1\n3,\"c\",1\n");
  EXPECT_EQ(verdict("=a,b\nb,c\n", answer), "2");
  EXPECT_THAT(verdict("a,b\nb,c\nc,a\n", answer), HasSubstr("an edge joins the vertices 1 and 3"));
  EXPECT_THAT(verdict("a,b\nb,c\n", answer, {"--complement"}), HasSubstr("no edge joins"));
  EXPECT_THAT(verdict("a,b\n", folder.file("twice", "vertex\n1\n1\n")), HasSubstr("twice"));

  ASSERT_EQ(run("label", three_labels, {"--touch", "--output", answer}).status, 0);
  EXPECT_EQ(verdict(three_labels, answer, {"--touch"}), "3");
  EXPECT_THAT(verdict(three_labels, answer), HasSubstr("conflict"));
  EXPECT_THAT(verdict(three_labels, folder.file("side", "point,position\n1,N\n")),
              HasSubstr("4 positions"));
}

TEST_F(SetCommands, ThePictureKeepsNamesAsText) {
  const std::string picture = folder.path("map.svg");
  ASSERT_EQ(run("label", "name,x,y\n<b>&Co,0,0\nZ,90,40\n", {"--svg", picture}).status, 0);
  EXPECT_THAT(content_of(picture), HasSubstr(">&lt;b&gt;&amp;Co</text>"));
}

TEST_F(SetCommands, AStopStillGivesAnAnswer) {
  const char* const ring = "a,b\nb,c\nc,d\nd,e\ne,a\n";
  const json result = json::parse(run("independent-set", ring, {"--time-limit", "0"}).out);
  EXPECT_EQ(result.at("status"), "time-limit");
  EXPECT_EQ(result.at("weight"), 2);
  EXPECT_EQ(result.at("upper_bound"), 3);
}

}  // namespace
}  // namespace subtour
