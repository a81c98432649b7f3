#include <gtest/gtest.h>

#include "io/certificate_file.h"
#include "io/input_error.h"
#include "io/tour_file.h"
#include "io/write/tour_text.h"
#include "tests/io/read_text.h"

namespace subtour {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

Certificate certificate_from(const std::string& content) {
  Tokenizer text(memory_source("proof", content));
  return std::get<Certificate>(read_certificate(text));
}

std::vector<CityId> tour_from(const std::string& content) {
  Tokenizer text(memory_source("proof", content));
  return read_tour(text, {.city_count = 3});
}

template <class Read>
void expect_errors(Read read, const Cases& cases) {
  for (const auto& [content, start] : cases) {
    try {
      read(content);
      ADD_FAILURE() << "accepted: " << content;
    } catch (const InputError& error) {
      EXPECT_TRUE(std::string_view(error.what()).starts_with(start)) << error.what();
    }
  }
}

TEST(CertificateFile, RoundTripsEveryShapeAndFractionsOfAnyLength) {
  const mpq_class huge("-1/" + std::string(300'000, '7'));
  for (const TourShape& shape :
       {TourShape{}, TourShape{.open = true}, TourShape{.open = true, .to = CityId{0}},
        TourShape{.open = true, .from = CityId{1}, .to = CityId{0}}}) {
    const Certificate written{.fingerprint = 0x00ff'0000'0000'0001U,
                              .shape = shape,
                              .bound = mpq_class(7, 2),
                              .nodes = {{huge, Certificate::no_cut}, {0, 1}},
                              .cuts = {{3, Certificate::no_cut}, {mpq_class(1, 3), 0}},
                              .edges = {{0, 1, mpq_class(1, 2)}}};
    const Certificate read = certificate_from(certificate_text(written));
    EXPECT_EQ(read.shape, shape);
    EXPECT_EQ(read.fingerprint, written.fingerprint);
    EXPECT_TRUE(certificate_text(read) == certificate_text(written));
  }
}

TEST(CertificateFile, NamesTheLineAndTheCauseInAProofOfATour) {
  const std::string head =
      "subtour-certificate 2\nfingerprint 0123456789abcdef\nshape closed\ntour\n";
  const std::string sets =
      head + "step 1\nbound 1\noptimal unknown\nargument tree\ncities 0\nsets ";
  const std::string cuts = sets + "0\ncuts ";
  expect_errors(
      certificate_from,
      {{head + "step 1\nbound 1\noptimal yes\n", "proof:7: expected 'within' or 'unknown'"},
       {sets + "1\n1 3-7 5\n", "proof:11: expected a later city"},
       {sets + "1\n1 7-3\n", "proof:11: expected a later city"},
       {cuts + "1\n1 guess s1\n", "proof:12: expected sum, comb"},
       {cuts + "1\n1 sum 4294967298s1\n", "proof:12: expected a cut such as"},
       {cuts + "0\nduals 0 9223372036854775808\n", "proof:12: expected a dual of at most"},
       {cuts + "0\nduals 0 1 2\nend\n", "proof:13: expected 'duals', 'ray', 'split' or 'leaf'"},
       {cuts + "0\nleaf\n", "proof:12: expected 'end'"}});
}

TEST(CertificateFile, NamesTheLineAndTheCause) {
  const std::string head = "subtour-certificate 1\nfingerprint 0123456789abcdef\nshape closed\n";
  const std::string nodes = head + "bound 1\nnodes ";
  expect_errors(
      certificate_from,
      {{"subtour-certificate 3 more\n", "proof:1: format version 3 needs a newer subtour"},
       {"subtour-certificate 1\nfingerprint 12\n", "proof:2: expected 16 hexadecimal digits"},
       {head + "bound 1/0\n", "proof:4: expected the bound with a denominator other than zero"},
       {head + "bound 2/4\n", "proof:4: expected the bound in lowest terms"},
       {head + "bound 1/-2\n", "proof:4: expected the bound as a whole number or a fraction"},
       {head + "bound 1.5\n", "proof:4: expected the bound as a whole number or a fraction"},
       {nodes + "2000000000\n1 0 1\n", "proof:6: expected 1999999999 more of the 2000000000 nodes"},
       {nodes + "4294967297\n", "proof:5: expected a count"},
       {nodes + "2\n2 0 1\n", "proof:6: expected node 1, found node 2"},
       {nodes + "0\ncuts 0\nedges 1\n0 1 1\n", "proof:8: expected a node number"},
       {nodes + "0\ncuts 0\nedges 0\n", "proof:7: expected 'end', found the end of the file"},
       {nodes + "0\ncuts 0\nedges 0\nend\nend\n", "proof:9: expected nothing after 'end'"}});
}

TEST(TourFile, ReadsTsplibAndBareLists) {
  const std::vector expected = {CityId{2}, CityId{0}, CityId{1}};
  for (const char* content :
       {"3 1 2", "2 0 1", "3\n2 0 1\n", "3 3\n2 0 7\n0 1 7\n1 2 7", "3 1 2 -1\n3 2 1 -1",
        "3 1 2\n1 2 3", "sep=;\nRoute: Monday\n\norder;city\n1;3\n2;1\n3;2",
        "3\r\n1\r\n2\r\n-1\r\n", "tour_section: 3 1 2 -1 -1 eof", " order , city\n1,3\n2,1\n3,2\n",
        "city;order\n3;1\n1;2\n2;3\n", "COMMENT: a, order, b\nTOUR_SECTION\n3 1 2",
        "NAME: a b\nCOMMENT:\nTYPE : TOUR\nDIMENSION:3\nTOUR_SECTION\n3\n1\n2\n-1\nEOF\n"}) {
    EXPECT_EQ(tour_from(content), expected) << content;
  }
}

TEST(TourFile, HasNodeNumbersUnlessItsLengthShowsPositions) {
  const auto loaded =
      read_text("EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n3 30 0\n2 30 40\n4 0 40");
  const auto read = [&](const std::string& content) {
    Tokenizer text(memory_source("proof", content));
    return read_tour(text, loaded.instance, loaded.numbering);
  };
  const std::vector around = {CityId{0}, CityId{1}, CityId{2}, CityId{3}};
  const std::string written = tsplib_tour_text(loaded.instance, {}, around, 140, loaded.numbering);
  EXPECT_TRUE(written.ends_with("TOUR_SECTION\n1\n3\n2\n4\n-1\nEOF\n")) << written;
  for (const char* content :
       {written.c_str(), "1 3 2 4", "COMMENT : Length 140\nTOUR_SECTION\n1 3 2 4",
        "COMMENT : Length 140\nTOUR_SECTION\n1 2 3 4",
        "COMMENT : Open path of length 100\nTOUR_SECTION\n1 2 3 4", "4\n0 1 2 3",
        "order,city\n1,1\n2,2\n3,3\n4,4"}) {
    EXPECT_EQ(read(content), around) << content;
  }
}

TEST(TourFile, MayReturnToItsStart) {
  for (const char* content :
       {"3 1 2 3", "3\n1\n2\n3\n", "2 0 1 2", "3\n2 0 1 2", "3 1 2 3\n1 2 3 1",
        "TOUR_SECTION\n3\n1\n2\n3\n-1", "order,city\n1,3\n2,1\n3,2\n4,3"})
    EXPECT_EQ(tour_from(content), tour_from("3 1 2")) << content;
}

TEST(TourFile, NamesTheLineAndTheCause) {
  expect_errors(tour_from, {{"1\n0\n3", "proof:2: expected a city from 1 to 3, found 0"},
                            {"1 2 3 2", "proof:1: the tour goes on to city 2"},
                            {"1 2 3 1 2", "proof:1: the tour goes on to city 2"},
                            {"1 2 x", "proof:1: expected a city number, found 'x'"},
                            {"1 2 3 -1\n3 x", "proof:2: expected a city number of a further tour"},
                            {"DIMENSION: 4", "proof:1: the tour has 4 cities"},
                            {"TYPE: TSP", "proof:1: expected the type TOUR"},
                            {"NAME: a", "proof:1: expected a city number"}});
}

}  // namespace
}  // namespace subtour
