#include "ops/log/messages.hpp"

#include <utility>

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace m2doctor {
namespace {

/// Longer than any one of Maven's sentences, so that each is whole in some part of a long line.
constexpr std::size_t overlap = 8192;

constexpr std::size_t narrowest_console = 40;
constexpr std::size_t widest_console = 400;
/// Output without level tags is passed on in parts of about this size.
constexpr std::size_t long_message = std::size_t{64} * 1024;

}  // namespace

void LineSplitter::feed(std::string_view bytes) {
  undecoded_ += bytes;
  if (encoding_ == Encoding::unknown && undecoded_.size() >= 3) detect_encoding();
  if (encoding_ != Encoding::unknown) decode();
}

void LineSplitter::finish() {
  if (encoding_ == Encoding::unknown) split(undecoded_);
  split("\n");
}

void LineSplitter::detect_encoding() {
  std::string_view rest = undecoded_;
  encoding_ = Encoding::bytes;
  if (strip_prefix(rest, "\xFF\xFE")) encoding_ = Encoding::utf16_little;
  if (strip_prefix(rest, "\xFE\xFF")) encoding_ = Encoding::utf16_big;
  strip_prefix(rest, byte_order_mark);
  undecoded_ = std::string(rest);
}

void LineSplitter::decode() {
  std::string text;
  if (encoding_ == Encoding::bytes) {
    text.swap(undecoded_);
  } else {
    const std::size_t high = encoding_ == Encoding::utf16_big ? 0 : 1;
    std::size_t whole = undecoded_.size() / 2 * 2;
    const bool ends_in_half_a_pair = whole > 0 && (undecoded_[whole - 2 + high] & 0xFC) == 0xD8;
    if (ends_in_half_a_pair) whole -= 2;
    text = decode_by_bom((high == 0 ? "\xFE\xFF" : "\xFF\xFE") + undecoded_.substr(0, whole));
    undecoded_.erase(0, whole);
  }
  // UTF-16 may have no byte order mark, or be appended to other text by `>>`. Without its NULs, it reads as ASCII.
  if (text.find('\0') != std::string::npos) std::erase(text, '\0');
  // A progress report ends in a bare CR.
  for (auto at = text.find('\r'); at != std::string::npos; at = text.find('\r', at)) text[at] = '\n';
  split(text);
}

void LineSplitter::split(std::string_view text) {
  for (auto end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
    const std::string_view line = partial_line_.empty() ? text.substr(0, end) : partial_line_.append(text, 0, end);
    if (!line.empty()) on_line_(line);
    partial_line_.clear();
    text.remove_prefix(end + 1);
  }
  partial_line_ += text;
  if (partial_line_.size() > longest_line) pass_on_long_line();
}

/// Both cuts are made at a space, so that no coordinate is seen in part.
void LineSplitter::pass_on_long_line() {
  const std::size_t size = partial_line_.size();
  const std::size_t resume = std::min(partial_line_.find(' ', size - overlap), size - overlap / 2);
  const std::size_t last_space = partial_line_.rfind(' ');
  on_line_(std::string_view(partial_line_).substr(0, last_space >= resume ? last_space : size));
  partial_line_.erase(0, resume);
}

bool MessageJoiner::WidthDetector::is_full(std::string_view line) {
  if (widest > widest_console || line.size() < widest) return false;
  const std::size_t width = std::ranges::count_if(line, [](char c) { return (c & 0xC0) != 0x80; });
  if (width < widest) return false;
  times = width == widest ? times + 1 : 1;
  widest = width;
  return width == 80 || width == 120 || (times > 1 && width >= narrowest_console);
}

void MessageJoiner::add_line(std::string_view line) {
  remove_markup(line, clean_);
  for (std::string_view rest = clean_; !rest.empty();) {
    const std::string_view part = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(part.size() + 1, rest.size()));
    for (std::string_view joined_lines = part; !joined_lines.empty();) {
      const std::size_t end = find_joined_timestamp(joined_lines);
      add_clean_line(joined_lines.substr(0, end));
      joined_lines.remove_prefix(end);
    }
  }
}

void MessageJoiner::finish() {
  if (!message_.text.empty()) on_message_(message_);
  message_.text.clear();
}

/// Text that is copied from a build server's page can have each line's number on a line of its own.
bool MessageJoiner::is_line_number(std::string_view text) {
  const auto number = all_digits(text) ? parse_integer(text.substr(0, 15)) : std::nullopt;
  if (!number || (was_full_ && *number != next_line_number_)) return false;
  next_line_number_ = *number + 1;
  return true;
}

void MessageJoiner::add_clean_line(std::string_view line) {
  const std::string_view bare = without_prefixes(line);
  if (bare.empty() || is_line_number(bare)) return;
  std::string_view rest = bare;
  auto tag = find_level_tag(rest);
  // Text before a tag is either a prefix that we do not know, or the previous line if its line end was lost.
  continue_with(tag ? without_trailing_timestamp(rest.substr(0, tag->begin)) : rest);
  while (tag) {
    const LogLevel level = tag->level;
    rest.remove_prefix(tag->end);
    tag = find_level_tag(rest);
    start_with(level, tag ? without_trailing_timestamp(rest.substr(0, tag->begin)) : rest);
  }
  was_full_ = false;
  for (auto& detector : detectors_) {
    was_full_ = detector.is_full(line) || was_full_;
    if (line.size() > bare.size()) line = without_first_prefix(line);
  }
}

void MessageJoiner::start_with(LogLevel level, std::string_view text) {
  next_level_ = level;
  if (trim(text).empty()) return;
  // In the old plugins' `Missing:` block, only this line shows that the one before names a missing artifact.
  if (!trim(text).starts_with("Try downloading") || message_.text.size() > long_message) finish();
  message_.level = *std::exchange(next_level_, std::nullopt);
  message_.text.append(" ").append(text);
}

void MessageJoiner::continue_with(std::string_view text) {
  if (text.empty()) return;
  if (next_level_) return start_with(*next_level_, text);
  std::string& joined = message_.text;
  // What follows an INFO line is some program's own output.
  const bool is_separate = !was_full_ && (message_.level == LogLevel::info || joined.size() > long_message);
  if (is_separate || joined.size() > LineSplitter::longest_line) {
    finish();
    if (message_.level == LogLevel::info) message_.level = LogLevel::none;
  } else if (strip_prefix(text, "\t ")) {
    // Eclipse wraps like this, between words and after these characters.
    joined += !joined.empty() && has(":/-", {&joined.back(), 1}) ? hard_wrap : line_break;
  } else if (was_full_) {
    joined += hard_wrap;
  } else {
    joined += line_break;
    if (is_space(text.front())) joined += ' ';
  }
  joined += text;
}

}  // namespace m2doctor
