// The input is a tracking file.
#include "maven/format/properties.hpp"

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "maven/format/tracking.hpp"
#include "targets.hpp"

namespace m2doctor::fuzz {
namespace {

using Pairs = std::vector<std::pair<std::string, std::string>>;

Pairs pairs_in(std::string bytes) {
  const Properties file(std::move(bytes), "");
  Pairs pairs;
  for (const auto& entry : file.entries()) pairs.emplace_back(entry.key, entry.value);
  return pairs;
}

void check_edits(const Properties& file, std::string_view input) {
  Pairs all = pairs_in(std::string(input));
  const auto is_odd = [](const std::string& key) { return key.size() % 2 == 1; };
  Pairs even = all;
  std::erase_if(even, [&](const auto& pair) { return is_odd(pair.first); });
  require(file.without([](const Property&) { return false; }) == input, "dropping nothing changes no byte");
  require(pairs_in(file.without([&](const Property& entry) { return is_odd(entry.key); })) == even,
          "dropping entries leaves the others as they were");

  const std::string text = utf16_to_utf8(utf8_to_utf16(input.substr(0, 40)));
  const std::string longer = file.with({{text, text}});
  if (file.find(text) == nullptr) all.emplace_back(text, text);
  require(longer.starts_with(input), "adding an entry changes no earlier byte");
  require(pairs_in(longer) == all, "an added entry reads back, and so do the others");
}

void check_keys(const Properties& file) {
  for (const auto& entry : file.entries()) {
    require(to_string(parse_repository_key(entry.key)) == entry.key, "a repository's key reads back");
    require(has(entry.key, metadata_file_in(entry.key)), "a status key holds its file's name");
    if (const auto origin = parse_origin(entry.key)) {
      require(origin->file.size() + origin->repository_key.size() + 1 == entry.key.size(), "an origin is its key");
    }
  }
  for (const auto& failure : failures_in(file)) {
    require(file.find(failure.subject + ".error") != nullptr, "a failure has a key");
    require(!contains(download_urls_in(file), failure.subject), "an address that failed did not deliver");
    require(!failure.time || !format_iso(*failure.time).empty(), "any recorded time can be shown");
  }
  require(repository_urls_in(file).size() + m2e_repository_urls_in(file).size() <= 2 * file.entries().size(),
          "an entry shows one address at most");
}

}  // namespace

void properties(std::string_view input) {
  const auto file = accepted([&] { return Properties(std::string(input), "file"); });
  require(file || has(input, "\\"), "only a broken escape is refused");
  const auto as_utf8 = accepted([&] { return Properties(std::string(input), "file", Properties::Encoding::utf8); });
  require(file.has_value() == as_utf8.has_value(), "the encoding does not decide what is refused");
  if (!file) return;
  std::size_t end = 0;
  for (const auto& entry : file->entries()) {
    require(end <= entry.begin && entry.begin < entry.end && entry.end <= input.size(), "entries do not overlap");
    end = entry.end;
  }
  if (!has(input, "\r")) {
    require(pairs_in(replace_all(input, "\n", "\r\n")) == pairs_in(std::string(input)), "CRLF reads as LF does");
  }
  check_edits(*file, input);
  check_keys(*file);
}

}  // namespace m2doctor::fuzz
