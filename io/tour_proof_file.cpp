#include "io/tour_proof_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <iterator>
#include <utility>

#include "io/certificate_words.h"

namespace subtour {
namespace {

using namespace certificate_words;

// The text of a large proof is nearly all numbers, and this is quicker than formatting them.
void add_number(std::string& text, std::string_view before, std::int64_t number) {
  const fmt::format_int digits(number);
  text.append(before).append(digits.data(), digits.size());
}

void add_multiples(std::string& text, const std::vector<CutTable::Multiple>& list,
                   std::string_view letter) {
  for (const auto& [index, factor] : list) {
    text += ' ';
    if (factor != 1) add_number(text, "", factor);
    add_number(text, letter, index + 1);
  }
}

void add_table(std::string& text, const CutTable& table) {
  add_number(text, "sets ", count_of(table.sets));
  for (std::int32_t number = 0; const CitySet& set : table.sets) {
    add_number(text, "\n", ++number);
    for (const auto& [first, last] : set.runs()) {
      add_number(text, " ", first + 1);
      if (last > first + 1) add_number(text, "-", last);
    }
  }
  add_number(text, "\ncuts ", count_of(table.cuts));
  for (std::int32_t number = 0; const CutTable::Step& step : table.cuts) {
    add_number(text, "\n", ++number);
    text.append(" ").append(cut_rule_names[static_cast<std::size_t>(step.rule)]);
    if (step.rule == CutRule::round) add_number(text, " ", step.modulus);
    add_multiples(text, step.cuts, "c");
    add_multiples(text, step.sets, "s");
    for (const auto& [u, v] : step.witnesses) {
      add_number(text, " ", index_of(u) + 1);
      add_number(text, ">", index_of(v) + 1);
    }
  }
  text += '\n';
}

void add_branch(std::string& text, const ProofTree::Branch& branch) {
  for (const GridDuals& duals : branch.duals) {
    add_number(text, duals.is_ray ? "ray " : "duals ", duals.exponent);
    for (const std::int64_t value : duals.cities) add_number(text, " ", value);
    for (const auto& [cut, value] : duals.cuts) {
      add_number(text, " c", cut + 1);
      add_number(text, "=", value);
    }
    text += '\n';
  }
  if (!branch.split) {
    text += "leaf";
  } else if (branch.split->cut != Split::no_cut) {
    add_number(text, "split c", branch.split->cut + 1);
  } else {
    const auto [low, high] = std::minmax(branch.split->edge.u, branch.split->edge.v);
    add_number(text, "split ", index_of(low) + 1);
    add_number(text, " ", index_of(high) + 1);
  }
  text += '\n';
}

void add_tree(std::string& text, const ProofTree& tree) {
  text += fmt::format("argument tree\ncities {}\n", tree.nodes.size());
  for (const CityId city : tree.nodes.ids()) {
    fmt::format_to(std::back_inserter(text), "{} {} {}\n", index_of(city) + 1, tree.nodes[city] + 1,
                   tree.tolls[city]);
  }
  add_table(text, tree.table);
  for (const ProofTree::Branch& branch : tree.branches) add_branch(text, branch);
}

// Takes one word apart, such as "3-7" or "2s5". Whatever does not fit is an error.
class Word {
 public:
  Word(Tokenizer& text, std::string_view what) : text_(text), what_(what), all_(peek_word(text)) {}

  [[nodiscard]] bool has(char sign) const { return all_.find(sign) != std::string_view::npos; }
  bool take_if(char sign) {
    const bool is_there = rest_.starts_with(sign);
    rest_.remove_prefix(is_there ? 1 : 0);
    return is_there;
  }
  void take(char sign) { expect(take_if(sign)); }
  template <class Whole>
  Whole take_signed() {
    Whole value = 0;
    const auto [stop, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    expect(error == std::errc{});
    rest_.remove_prefix(stop - rest_.data());
    return value;
  }
  std::int32_t take_positive() {
    const auto value = take_signed<std::int32_t>();
    expect(value > 0);
    return value;
  }
  // It counts from 1 in the file.
  std::int32_t take_index() { return take_positive() - 1; }
  CutTable::Multiple take_multiple(char letter) {
    const std::int32_t factor = rest_.starts_with(letter) ? 1 : take_positive();
    take(letter);
    return {take_index(), factor};
  }
  void expect(bool holds) const {
    if (!holds) text_.fail_expecting(what_);
  }
  void finish() {
    expect(rest_.empty());
    text_.advance(all_.size());
  }

 private:
  Tokenizer& text_;
  std::string_view what_;
  std::string_view all_;
  std::string_view rest_ = all_;
};

template <class Whole>
Whole take_signed(Tokenizer& text, std::string_view what) {
  Word word(text, what);
  const auto value = word.take_signed<Whole>();
  word.finish();
  return value;
}

CityId take_city(Tokenizer& text) { return CityId{take_whole(text, "a city number", 1) - 1}; }

CitySet read_set(Tokenizer& text) {
  CitySet set;
  for (std::int32_t end = 0; text.find_token_in_line();) {
    Word word(text, "a later city, or a range of them such as 3-7");
    const std::int32_t first = word.take_index();
    const std::int32_t last = word.take_if('-') ? word.take_positive() : first + 1;
    word.expect(first >= std::exchange(end, last) && last > first);
    word.finish();
    set.append({first, last});
  }
  return set;
}

CutTable::Step read_step(Tokenizer& text) {
  const auto* const name = std::ranges::find(cut_rule_names, peek_word(text));
  if (name == cut_rule_names.end()) text.fail_expecting("sum, comb, pair, round or lift");
  text.advance(name->size());
  CutTable::Step step{.rule = static_cast<CutRule>(name - cut_rule_names.begin())};
  if (step.rule == CutRule::round) step.modulus = take_whole(text, "a modulus", 2);
  while (text.find_token_in_line()) {
    Word word(
        text,
        "a cut such as c3, a set such as s5, either after a factor, or a witness such as 4>7");
    if (word.has('c')) {
      step.cuts.push_back(word.take_multiple('c'));
    } else if (word.has('s')) {
      step.sets.push_back(word.take_multiple('s'));
    } else {
      const CityId old{word.take_index()};
      word.take('>');
      step.witnesses.push_back({old, CityId{word.take_index()}});
    }
    word.finish();
  }
  return step;
}

GridDuals read_duals(Tokenizer& text, bool is_ray) {
  GridDuals duals{.is_ray = is_ray, .exponent = take_signed<std::int32_t>(text, "an exponent")};
  while (text.find_token_in_line()) {
    Word word(text, "a dual of at most 63 bits, or one for a cut such as c3=12");
    if (word.take_if('c')) {
      const std::int32_t cut = word.take_index();
      word.take('=');
      duals.cuts.push_back({cut, word.take_signed<std::int64_t>()});
    } else {
      duals.cities.push_back(word.take_signed<std::int64_t>());
    }
    word.finish();
  }
  return duals;
}

Split read_split(Tokenizer& text) {
  Word word(text, "a cut such as c3, or two cities");
  if (!word.take_if('c')) return {.edge = {take_city(text), take_city(text)}};
  const Split split{.cut = word.take_index()};
  word.finish();
  return split;
}

ProofTree::Branch read_branch(Tokenizer& text) {
  ProofTree::Branch branch;
  for (;; text.find_token()) {
    const bool is_ray = take_word_if(text, "ray");
    if (!is_ray && !take_word_if(text, "duals")) break;
    branch.duals.push_back(read_duals(text, is_ray));
  }
  if (take_word_if(text, "split")) {
    branch.split = read_split(text);
  } else if (!take_word_if(text, "leaf")) {
    text.fail_expecting("'duals', 'ray', 'split' or 'leaf'");
  }
  end_line(text);
  return branch;
}

ProofTree read_tree(Tokenizer& text) {
  ProofTree tree;
  read_section(text, "cities", [&](std::int32_t number) {
    take_own_number(text, "city", number);
    tree.nodes.push_back(take_whole(text, "a node number", 1) - 1);
    const std::optional<double> toll = parse_number(peek_word(text));
    if (!toll) text.fail_expecting("a toll");
    text.advance(peek_word(text).size());
    tree.tolls.push_back(*toll);
  });
  read_section(text, "sets", [&](std::int32_t number) {
    take_own_number(text, "set", number);
    tree.table.sets.push_back(read_set(text));
  });
  read_section(text, "cuts", [&](std::int32_t number) {
    take_own_number(text, "cut", number);
    tree.table.cuts.push_back(read_step(text));
  });
  while (text.find_token() && peek_word(text) != "end") tree.branches.push_back(read_branch(text));
  return tree;
}

void read_claim(Tokenizer& text, TourProof& proof) {
  start_line(text, "tour");
  while (text.find_token_in_line()) proof.tour.push_back(take_city(text));
  start_line(text, "step");
  proof.step = take_signed<std::int64_t>(text, "a whole number");
  end_line(text);
  start_line(text, "bound");
  if (!take_word_if(text, "infinite")) proof.bound = take_fraction(text, "the bound");
  end_line(text);
  start_line(text, "optimal");
  if (take_word_if(text, "within")) {
    proof.tolerance = take_fraction(text, "the tolerance");
  } else if (!take_word_if(text, "unknown")) {
    text.fail_expecting("'within' or 'unknown'");
  }
  end_line(text);
}

}  // namespace

std::string certificate_text(const TourProof& proof) {
  std::string text = heading_text(tour_proof_version, proof.fingerprint, proof.shape) + "tour";
  for (const CityId city : proof.tour) add_number(text, " ", index_of(city) + 1);
  text += fmt::format("\nstep {}\nbound {}\noptimal {}\n", proof.step,
                      proof.bound ? proof.bound->get_str() : "infinite",
                      proof.tolerance ? "within " + proof.tolerance->get_str() : "unknown");
  if (const auto* const tree = std::get_if<ProofTree>(&proof.argument)) {
    add_tree(text, *tree);
  } else if (const auto* const nested = std::get_if<NestedDuals>(&proof.argument)) {
    text += nested->is_ray ? "argument ray\n" : "argument duals\n";
    add_nested(text, nested->nodes, nested->cuts);
  } else {
    text += "argument none\n";
  }
  text += "end\n";
  return text;
}

TourProof read_tour_proof(Tokenizer& text) {
  TourProof proof{.fingerprint = read_fingerprint(text), .shape = read_shape(text)};
  read_claim(text, proof);
  start_line(text, "argument");
  const bool is_ray = take_word_if(text, "ray");
  if (is_ray || take_word_if(text, "duals")) {
    end_line(text);
    auto& nested = proof.argument.emplace<NestedDuals>(NestedDuals{.is_ray = is_ray});
    read_nested(text, nested.nodes, nested.cuts);
  } else if (take_word_if(text, "tree")) {
    end_line(text);
    proof.argument = read_tree(text);
  } else if (!take_word_if(text, "none")) {
    text.fail_expecting("'tree', 'duals', 'ray' or 'none'");
  }
  read_end(text);
  return proof;
}

}  // namespace subtour
