// The input is a journal, and also a name to be written into one.
#include "store/change/journal.hpp"

#include "targets.hpp"

namespace m2doctor::fuzz {
namespace {

void check_journal(const Journal& read) {
  for (const auto& file : read.files) {
    const auto is_inside = [](const RepoPath& path) { return path.empty() || path.stays_below(); };
    require(file.path.stays_below() && is_inside(file.source) && is_inside(file.moved_to), "no file is outside");
  }
  for (const auto& folder : read.folders) require(folder.path.empty() || folder.path.stays_below(), "nor any folder");
  const std::string text = to_text(read);
  require(to_text(parse_journal(text, "file")) == text, "a journal reads back");
}

void check_name(const std::string& name) {
  const std::string text = to_text({.command = name,
                                    .folders = {{RepoPath(name)}},
                                    .files = {{.path = RepoPath(name), .only_copy = true, .added = {name}}}});
  const Journal read = parse_journal(text, "file");
  const auto& file = read.files.at(0);
  require(read.command == name && read.folders.at(0).path.str() == name && file.path.str() == name && file.only_copy &&
              file.added == Strings{name},
          "any name survives the journal");
  const auto cut = std::string_view(text).substr(0, std::hash<std::string>{}(name) % (text.size() - 1));
  require(!accepted([&] { return parse_journal(cut, "file"); }), "a journal that was cut short is refused");
}

}  // namespace

void journal(std::string_view input) {
  if (const auto read = accepted([&] { return parse_journal(input, "file"); })) {
    check_journal(*read);
  } else if (const auto name = input.substr(0, 60); RepoPath(name).stays_below()) {
    check_name(std::string(name));
  }
}

}  // namespace m2doctor::fuzz
