#include "health/log/lines.hpp"

#include "base/encoding.hpp"
#include "base/text.hpp"

namespace m2doctor {
namespace {

/// Longer than any one of Maven's sentences, so that each is whole in some part of a long line.
constexpr std::size_t overlap = 8192;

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
    text = decode_marked((high == 0 ? "\xFE\xFF" : "\xFF\xFE") + undecoded_.substr(0, whole));
    undecoded_.erase(0, whole);
  }
  // Without its NULs, UTF-16 that lacks a mark, or that `>>` has appended to other text, reads as ASCII.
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

}  // namespace m2doctor
