#include "ops/log/pattern.hpp"

#include "base/text.hpp"
#include "ops/log/messages.hpp"

namespace m2doctor {
namespace {

using View = std::string_view;

constexpr std::size_t anchor_length = 8;
constexpr std::array<View, 6> field_names{"subject", "word", "id", "url", "path", "text"};
/// These bounds keep the search linear.
constexpr std::array<std::size_t, 6> field_limits{400, 400, 100, longest_url, 1000, 2000};

constexpr bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }
constexpr std::size_t hash_of(std::uint64_t anchor) { return (anchor * 0x9E3779B97F4A7C15U) >> 48U; }
constexpr std::uint64_t shifted_in(std::uint64_t window, char c) {
  return window << 8U | static_cast<unsigned char>(c);
}

std::size_t limit_of(Field field) { return field_limits.at(static_cast<std::size_t>(field)); }

std::size_t skip_blanks(View text, std::size_t at) {
  while (at < text.size() && is_blank(text[at])) ++at;
  return at;
}

Field take_field(View& source) {
  const View name = source.substr(1, source.find('}') - 1);
  source.remove_prefix(name.size() + 2);
  return static_cast<Field>(std::ranges::find(field_names, name) - field_names.begin());
}

/// Whether the word that began at `start` ends at `at`. A range may have a space after its comma.
bool ends_word(View text, std::size_t start, std::size_t at) {
  if (text[at] != ' ' && text[at] != '\t') return false;
  const View word = text.substr(start, at - start);
  return !word.ends_with(',') || word.find_last_of("[(") == View::npos ||
         word.find_first_of("])", word.find_last_of("[(")) != View::npos;
}

/// A field that nothing follows.
View open_capture(Field field, View text, std::size_t start) {
  if (field == Field::text) return text.substr(start);
  const std::size_t limit = std::min(text.size(), start + limit_of(field));
  std::size_t end = start;
  while (end < limit && text[end] != line_break && (field == Field::path || !ends_word(text, start, end))) ++end;
  return text.substr(start, end - start);
}

View word_before(View text, std::size_t end) {
  while (end > 0 && is_blank(text[end - 1])) --end;
  std::size_t start = end;
  const auto goes_on = [&](char c) { return !is_blank(c) || c == hard_wrap; };
  while (start > 0 && end - start < limit_of(Field::subject)) {
    // If the text so far is too short to be a coordinate, the line end is inside it.
    const bool inside = text[start - 1] == line_break && std::count(&text[start], text.data() + end, ':') < 3 &&
                        !has(text.substr(start, end - start), "/maven-metadata");
    if (!goes_on(text[start - 1]) && !inside) break;
    --start;
  }
  return text.substr(start, end - start);
}

}  // namespace

LogPattern::LogPattern(View source) {
  if (source.starts_with('{')) leading_ = take_field(source);
  while (!source.empty()) {
    const View literal = source.substr(0, source.find('{'));
    source.remove_prefix(literal.size());
    parts_.push_back({replace_all(literal, " ", ""), !parts_.empty() && literal.starts_with(' '),
                      literal.ends_with(' '), source.empty() ? std::nullopt : std::optional(take_field(source))});
  }
}

std::uint64_t LogPattern::anchor() const {
  std::uint64_t window = 0;
  for (std::size_t i = 0; i < anchor_length; ++i) window = shifted_in(window, parts_.front().literal.at(i));
  return window;
}

std::optional<std::size_t> LogPattern::Part::end_in(View text, std::size_t at) const {
  if (space_before && (at == text.size() || !is_blank(text[at]))) return std::nullopt;
  for (const char wanted : literal) {
    at = skip_blanks(text, at);
    if (at == text.size() || text[at++] != wanted) return std::nullopt;
  }
  if (space_after && at < text.size() && !is_blank(text[at])) return std::nullopt;
  return at;
}

bool LogPattern::match_from(std::size_t index, View text, std::size_t at, Captures& captures) const {
  const Part& part = parts_[index];
  const auto literal_end = part.end_in(text, at);
  if (!literal_end || !part.field) return literal_end.has_value();
  const Field field = *part.field;
  const std::size_t start = skip_blanks(text, *literal_end);
  if (index + 1 == parts_.size()) {
    captures[field] = open_capture(field, text, start);
    return true;
  }
  const bool one_word = field == Field::subject || field == Field::word;
  const Part& next = parts_[index + 1];
  for (std::size_t end = start + 1; end < std::min(text.size(), start + limit_of(field)); ++end) {
    // The field ends at the first match of the next literal text, so that there is no backtracking.
    if ((text[end] == next.literal.front() || is_blank(text[end])) && next.end_in(text, end)) {
      captures[field] = text.substr(start, end - start);
      return match_from(index + 1, text, end, captures);
    }
    if (one_word && ends_word(text, start, end)) break;
  }
  return false;
}

std::optional<Captures> LogPattern::match(View text, std::size_t at) const {
  Captures captures;
  if (!match_from(0, text, at, captures)) return std::nullopt;
  if (leading_) captures[*leading_] = word_before(text, at);
  return captures;
}

void PatternSet::add(View source) {
  const std::uint64_t anchor = patterns_.emplace_back(source).anchor();
  by_anchor_.emplace(anchor, patterns_.size() - 1);
  anchor_hashes_.set(hash_of(anchor));
}

void PatternSet::search(View text, const OnMatch& on_match) const {
  std::uint64_t window = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (is_blank(text[at])) continue;
    window = shifted_in(window, text[at]);
    if (!anchor_hashes_[hash_of(window)]) continue;
    const auto [first, last] = by_anchor_.equal_range(window);
    if (first == last) continue;
    std::size_t start = at;
    for (std::size_t seen = 1; seen < anchor_length;) seen += is_blank(text[--start]) ? 0 : 1;
    for (auto each = first; each != last; ++each) {
      const auto captures = patterns_[each->second].match(text, start);
      if (!captures) continue;
      on_match(each->second, *captures);
      break;
    }
  }
}

std::string as_word(View capture) {
  std::string word(capture);
  std::erase_if(word, is_blank);
  return word;
}

std::string as_text(View capture) {
  std::string text(capture);
  std::erase(text, hard_wrap);
  std::ranges::replace_if(text, is_blank, ' ');
  return std::string(trim(text));
}

}  // namespace m2doctor
