#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "tests/cli/run_program.h"
#include "tests/io/scratch_folder.h"

namespace subtour {
namespace {

using nlohmann::json;
using testing::HasSubstr;

class FreightCommands : public testing::Test {
 protected:
  [[nodiscard]] ProgramRun run(const std::string& command,
                               std::vector<std::string> words = {}) const {
    std::vector<std::string> all = {command, folder.file("roads.csv", roads)};
    if (command == "verify") all.insert(all.end(), {folder.file("plan.csv", plan), "--goods"});
    all.insert(all.end(), {folder.file("goods.csv", goods), "--capacity", "3"});
    if (!max_time.empty()) all.insert(all.end(), {"--max-time", max_time});
    if (command == "fleet" || plans_fleet) {
      all.insert(all.end(), {"--trucks", folder.file("trucks.csv", trucks)});
    } else {
      all.insert(all.end(), {"--depot", depot});
    }
    all.insert(all.end(), words.begin(), words.end());
    return run_program(all);
  }
  [[nodiscard]] std::string value(const char* command, const char* key) const {
    const ProgramRun done = run(command, {"--json"});
    return done.status < 2 ? json::parse(done.out).at(key).dump() : done.err;
  }
  void keep_plan(const char* command) {
    const std::string path = folder.file("written.csv", "");
    ASSERT_EQ(run(command, {"--output", path}).status, 0);
    plan = content_of(path);
    plans_fleet = std::string(command) == "fleet";
  }

  ScratchFolder folder;
  std::string roads = "from,to,cost,time\nA,B,4,1\nB,C,3,1\nA,C,5,2\n";
  std::string goods = "from,to,amount,profit\nA,B,2,3\nA,C,3,3\nB,C,2,2\nC,A,1,5\n";
  std::string trucks = "depot,trucks\nA,2\n";
  std::string depot = "A";
  std::string max_time = "4";
  std::string plan;
  bool plans_fleet = false;
};

TEST_F(FreightCommands, TheMerchantTradesOrStaysAtHome) {
  EXPECT_EQ(value("merchant", "upper_bound"), "6");
  EXPECT_EQ(
      value("merchant", "trips"),
      R"([{"loads":[["A","B",2],["A","C",1],["B","C",2],["C","A",1]],"route":["A","B","C","A"]}])");
  EXPECT_THAT(run("merchant").out, HasSubstr("1  B          3  unload 2 from A; load 2 for C\n"));
  max_time = "3";
  EXPECT_EQ(value("merchant", "profit"), "0");
  EXPECT_EQ(value("merchant", "trips"), R"([{"loads":[],"route":["A"]}])");
}

TEST_F(FreightCommands, TheFleetHasAPlanOrSaysWhyNot) {
  EXPECT_EQ(value("fleet", "cost"), "22");
  EXPECT_EQ(value("fleet", "lower_bound"), "22");
  trucks = "A,1\n";
  EXPECT_EQ(run("fleet").status, 1);
  EXPECT_THAT(value("fleet", "reason"), HasSubstr("1 truck of capacity 3 cannot carry all"));
  max_time = "3";
  EXPECT_THAT(value("fleet", "reason"), HasSubstr("from 'A' to 'C'"));
  trucks = "depot,trucks\nA,0\n";
  EXPECT_THAT(value("fleet", "reason"), HasSubstr("no trucks"));
  goods = "from,to,amount\n";
  EXPECT_EQ(value("fleet", "trips"), "[]");
}

TEST_F(FreightCommands, RoadsComeInManyForms) {
  roads = "from,to,distance,time\nA,B,4,1\nB,A,4,9\nB,C,3,1\nC,A,5,2\n";
  EXPECT_EQ(value("merchant", "profit"), "6");
  roads = "from,to,cost,time\nA,B,4,9\nB,A,4,1\nB,C,3,1\nC,A,5,2\n";
  EXPECT_EQ(value("merchant", "profit"), "0");
  max_time = "12";
  for (const char* text : {",A,B,C\nA,0,4,5\nB,4,0,3\nC,5,3,0\n", "name,x,y\nA,0,0\nB,4,0\nC,4,3\n",
                           "from,to,time\nA,B,4\nB,C,3\nA,C,5\n"}) {
    roads = text;
    EXPECT_EQ(value("merchant", "profit"), "6") << text;
  }
  roads = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 4 0\n3 4 3\n";
  goods = "1,2,2,3\n1,3,3,3\n2,3,2,2\n3,1,1,5\n";
  depot = "1";
  EXPECT_EQ(value("merchant", "profit"), "6");
}

TEST_F(FreightCommands, TheLikeliestHeadingsAreTaken) {
  roads = "from,to,km,Travel time (h)\nA,B,4,1\nB,C,3,1\nA,C,5,2\n";
  goods = "from,to,amount,price,profit\nA,B,2,9,3\nA,C,3,9,3\nB,C,2,9,2\nC,A,1,9,5\n";
  trucks = "name,depot,trucks\nB,A,2\n";
  EXPECT_EQ(value("merchant", "profit"), "6");
  EXPECT_EQ(value("fleet", "cost"), "22");
}

TEST_F(FreightCommands, DecimalsAreExactAndOtherRealsKeepTheBoundValid) {
  roads = "from;to;cost;time\nA;B;0,4;0,1\nB;C;0,3;0,1\nA;C;0,5;0,1\n";
  goods = "Profit,Origin,Destination,Qty\n0.3,A,B,2\n0.3,A,C,3\n0.2,B,C,2\n0.5,C,A,1\n";
  max_time = "0.3";
  EXPECT_EQ(value("merchant", "profit"), "0.6");
  EXPECT_EQ(value("merchant", "rounding"), "0");
  roads = "name,x,y\nA,0,0\nB,1,0\nC,1,1\n";
  max_time = "";
  EXPECT_EQ(value("fleet", "status"), R"("optimal")");
  EXPECT_NEAR(std::stod(value("fleet", "cost")), 2 + 3 * std::sqrt(2.0), 1e-12);
  EXPECT_LE(std::stod(value("fleet", "lower_bound")), 2 + 3 * std::sqrt(2.0));
}

TEST_F(FreightCommands, BadTablesAreRefusedWithTheirLine) {
  for (const auto& [rows, cause] : std::vector<std::pair<std::string, std::string>>{
           {"A,D,1,1\n", ":3: the roads have no city 'D'"},
           {"A,c,1,1\n", "but one is 'C'"},
           {"A,B,2,3\n", ":3: 'A' to 'B' is on line 2 too"},
           {"B,B,1,1\n", ":3: a good must go to another city"},
           {"A,C,1.5,1\n", ":3: expected a whole number"},
           {"A,C,2.000,1\n", "may have thousands"},
           {"A,C,1,nan\n", "as the profit"},
           {"A,C,1,-1\n", "as the profit"}}) {
    goods = "from,to,amount,profit\nA,B,2,3\n" + rows;
    EXPECT_THAT(value("merchant", "profit"), HasSubstr(cause));
  }
  goods = "from,to,amount\nA,B,2\n";
  EXPECT_THAT(value("merchant", "profit"), HasSubstr("expected a column 'profit'"));
  depot = "Z";
  EXPECT_THAT(value("merchant", "profit"), HasSubstr("--depot: the roads have no city 'Z'"));
  roads = "from,to,cost,time\nA,B,4,1\nB,C,3,\nA,C,5,2\n";
  EXPECT_THAT(value("fleet", "cost"), HasSubstr("has no time"));
  roads = "from,to,cost\nA,B,-4\nB,C,3\nA,C,5\n";
  EXPECT_THAT(value("fleet", "cost"), HasSubstr("has the cost -4"));
}

TEST_F(FreightCommands, VerifyAcceptsWhatIsWrittenWithNamesAsText) {
  roads = "from,to,cost,time\nA,=B,4,1\n=B,\"C, c\",3,1\nA,\"C, c\",5,2\n";
  goods = "from,to,amount,profit\nA,=B,2,3\nA,\"C, c\",3,3\n=B,\"C, c\",2,2\n\"C, c\",A,1,5\n";
  keep_plan("merchant");
  EXPECT_THAT(plan, HasSubstr("1,2,\"'=B\",1,load,2,\"'=B\",\"C, c\",3\n"));
  EXPECT_EQ(value("verify", "profit"), "6");
  keep_plan("fleet");
  EXPECT_EQ(value("verify", "cost"), "22");
}

TEST_F(FreightCommands, VerifyRejectsEachBrokenRule) {
  const std::string there = "1,1,A,load,2,A,B\n1,2,B,unload,2,A,B\n";
  for (const auto& [rows, cause] : std::vector<std::pair<std::string, std::string>>{
           {there, "does not end where it starts"},
           {there + "1,3,C,,,,\n1,4,B,,,,\n1,5,A,,,,\n", "comes to 'B' twice"},
           {there + "1,3,B,,,,\n1,4,A,,,,\n", "where there is no road"},
           {there + there + "1,3,A,,,,\n", "with more than 3 units"},
           {there + "1,3,A,,,,\n2,1,A,,,,\n", "has no truck for it"},
           {there + "1,2,B,load,1,B,A\n1,3,A,unload,1,B,A\n", "the amount is 0"},
           {"1,1,A,load,2,A,B\n1,2,B,,,,\n1,3,A,,,,\n", "does not unload"},
           {"1,1,A,,,,\n1,2,C,unload,1,B,C\n1,3,B,load,1,B,C\n1,4,A,,,,\n", "in that order"}}) {
    plan = "truck,stop,city,action,units,from,to\n" + rows;
    EXPECT_THAT(value("verify", "reason"), HasSubstr(cause));
  }
  plan = "truck,stop,city,action,units,from,to\n" + there + "1,3,A,,,,\n";
  EXPECT_EQ(value("verify", "profit"), "-2");
  plans_fleet = true;
  EXPECT_THAT(value("verify", "reason"), HasSubstr("the amount is 3, but the plan carries 0"));
  max_time = "1";
  EXPECT_THAT(value("verify", "reason"), HasSubstr("takes longer"));
}

}  // namespace
}  // namespace subtour
