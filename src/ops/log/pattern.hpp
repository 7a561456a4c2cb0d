#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Finds Maven's sentences in a message, however it was wrapped, in one pass.
namespace m2doctor {

/// A URL may contain a long token.
constexpr std::size_t longest_url = 4000;

/// What a pattern can capture, written as `{subject}` and so on.
enum class Field {
  subject,  ///< One word: a coordinate, or a metadata file's name.
  word,     ///< One word.
  id,
  url,
  path,
  text,  ///< Up to the next literal text; at the end of a pattern, all that follows.
};

/// The captures of one match, which still contain `line_break` and `hard_wrap`.
class Captures {
 public:
  std::string_view& operator[](Field field) { return views_.at(static_cast<std::size_t>(field)); }
  std::string_view operator[](Field field) const { return views_.at(static_cast<std::size_t>(field)); }

 private:
  std::array<std::string_view, 6> views_;
};

/// Literal text and fields. White space in the text is ignored, except that where the pattern has a space beside
/// a field, there must be a space or a line end. The first literal text needs eight characters besides spaces.
class LogPattern {
 public:
  explicit LogPattern(std::string_view source);

  /// The first eight characters of the first literal text.
  [[nodiscard]] std::uint64_t anchor() const;
  /// `at` is where the first literal text starts.
  [[nodiscard]] std::optional<Captures> match(std::string_view text, std::size_t at) const;

 private:
  struct Part {
    std::string literal;  ///< Without spaces.
    bool space_before, space_after;
    std::optional<Field> field;  ///< What follows it.

    /// Where it ends, if it starts at `at`.
    [[nodiscard]] std::optional<std::size_t> end_in(std::string_view text, std::size_t at) const;
  };
  bool match_from(std::size_t index, std::string_view text, std::size_t at, Captures& captures) const;

  std::optional<Field> leading_;
  std::vector<Part> parts_;
};

class PatternSet {
 public:
  void add(std::string_view source);

  using OnMatch = std::function<void(std::size_t index, const Captures&)>;
  /// Reports matches in the order of the text. Of the patterns that match at one place, the first added wins.
  void search(std::string_view text, const OnMatch& on_match) const;

 private:
  std::vector<LogPattern> patterns_;
  std::multimap<std::uint64_t, std::size_t> by_anchor_;
  std::bitset<std::size_t{1} << 16> anchor_hashes_;
};

/// A capture of one word, without the line ends in it.
std::string as_word(std::string_view capture);
/// Any other capture: a line end becomes a space, unless it is a `hard_wrap`.
std::string as_text(std::string_view capture);

}  // namespace m2doctor
