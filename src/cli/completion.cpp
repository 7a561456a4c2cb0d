#include "cli/completion.hpp"

#include <fmt/format.h>

#include <map>

#include "base/display.hpp"
#include "cli/command_line.hpp"
#include "maven/build/lifecycle.hpp"
#include "store/change/trash.hpp"

namespace m2doctor {
namespace {

/// Maven's flags that are worth completing.
Options maven_options() {
  using enum ValueKind;
  return {{"settings", "the user settings", file, "FILE", 's'},
          {"global-settings", "the global settings", file, "FILE"},
          {"file", "the project's POM", file, "FILE", 'f'},
          {"activate-profiles", "profiles to activate", text, "LIST", 'P'},
          {"define", "set a property", text, "PROPERTY", 'D'},
          {"offline", "answer for an offline build", none, "", 'o'},
          {"update-snapshots", "answer for a build that checks for updates", none, "", 'U'},
          {"no-snapshot-updates", "answer for a build that does not check for updates"}};
}

class Completer {
 public:
  /// `before` are the words before the one that is completed. They must not end with a flag that lacks its value.
  Completer(const Strings& before, std::string typed, const os::Host& host, Console& console)
      : line_(split_command_line(before)), typed_(std::move(typed)), host_(host), console_(console) {}

  void offer_value(const Option& option) {
    using enum ValueKind;
    if (option.kind == file) kind_ = "files";
    if (option.kind == folder || (option.kind == maven && has(typed_, "/"))) kind_ = "folders";
    if (option.kind == maven) offer_maven_versions();
    if (option.kind == repository_id) offer_ids();
    if (option.kind == prefix) offer_prefixes();
    if (option.kind == change_id) offer_changes();
    if (option.kind == goal) offer_all(m2doctor::maven::phase_names());
    if (option.kind == coordinate || (option.kind == goal && offers_.empty())) offer_coordinates();
    if (option.kind == choice) offer_all(split(option.value, '|'));
  }

  void offer_word() {
    if (typed_.starts_with('-')) return offer_flags();
    if (!line_.name) {
      for (const Command& each : commands) offer(std::string(each.name), each.summary);
      return line_.asks_for_help ? void() : offer("help", "show help");
    }
    if (line_.asks_for_help) return;
    const std::size_t position = line_.arguments().operands().size();
    const Operands& operands = line_.command->operands;
    offer_value({.kind = position < operands.first.size() ? operands.first[position] : operands.more});
  }

  void print(std::string_view lead) const {
    std::string text = fmt::format("{}\n", kind_);
    for (const auto& [word, description] : offers_) {
      text += fmt::format("{}{}{}{}\n", lead, word, description.empty() ? "" : "\t", printable(description));
    }
    os::write(os::Stream::output, text);
  }

 private:
  void offer(std::string word, std::string_view description = {}) {
    if (word.starts_with(typed_) && !word.empty() && printable(word) == word)
      offers_.emplace(std::move(word), description);
  }

  void offer_all(const Strings& words) {
    for (const auto& word : words) offer(word);
  }

  void offer_flags() {
    for (const auto& option : line_.options() + maven_options()) offer(fmt::format("--{}", option.name), option.help);
  }

  void offer_maven_versions() {
    for (const auto& release : known_releases()) offer(std::string(release.name));
  }

  [[nodiscard]] Context context() const {
    return {console_, line_.arguments(), read_invocation(host_, line_.maven_flags)};
  }

  /// Without a refresh, which would keep the user waiting.
  void read_index(const std::function<void(Index&)>& use) const {
    const Context here = context();
    IndexOptions options = here.index_options();
    options.refresh = false;
    with_index(here.open_root(), options, here.now(), use);
  }

  void offer_ids() {
    read_index([&](Index& index) {
      for (const auto& key : read_repository_keys(index)) offer(key.id);
    });
    for (const auto repositories = context().config().repositories; const auto& each : repositories.for_dependencies)
      offer(each.id);
  }

  void offer_prefixes() {
    read_index([&](Index& index) { for_each_entry(index, [&](const Entry& entry) { offer(entry.prefix.str()); }); });
  }

  /// Completes the groupId, then the artifactId, then the version.
  void offer_coordinates() {
    const auto parts = std::ranges::count(typed_, ':') + 1;
    if (parts < 3) kind_ = "stems";
    read_index([&](Index& index) {
      for_each_entry(index, [&](const Entry& entry) {
        if (entry.level != Level::version) return;
        const std::string coordinate = entry.coordinate();
        if (coordinate.starts_with(typed_)) offer(coordinate.substr(0, coordinate.find(':', typed_.size() + 1)));
      });
    });
  }

  void offer_changes() {
    for (const auto& change : read_changes(context().open_root()))
      offer(std::to_string(change.id), change.journal.command);
  }

  CommandLine line_;
  std::string typed_;
  const os::Host& host_;
  Console& console_;
  std::string_view kind_ = "words";
  std::map<std::string, std::string> offers_;
};

/// The flag that `word` names, if it takes a value. It may be any command's, or Maven's.
std::optional<Option> flag_with_a_value(std::string_view word) {
  const Options options = all_options() + maven_options();
  const bool is_short = word.size() == 2 && word.front() == '-';
  const Option* option = is_short ? find_by(options, &Option::letter, word.back())
                                  : find_option(options, word == "-gs" ? "--global-settings" : word);
  return option != nullptr && option->kind != ValueKind::none ? std::optional(*option) : std::nullopt;
}

}  // namespace

void print_completions(Strings words, const os::Host& host, Console& console) {
  if (words.empty()) words.emplace_back();
  std::string typed = std::move(words.back());
  words.pop_back();
  std::string lead;
  std::optional<Option> option;
  if (const auto equals = typed.find('='); typed.starts_with("--") && equals != std::string::npos) {
    option = flag_with_a_value(typed).value_or(Option{});
    lead = typed.substr(0, equals + 1);
    typed.erase(0, equals + 1);
  } else if (!words.empty() && !has(words.back(), "=")) {
    option = flag_with_a_value(words.back());
    if (option) words.pop_back();
  }
  Completer completer(words, std::move(typed), host, console);
  option ? completer.offer_value(*option) : completer.offer_word();
  completer.print(lead);
}

}  // namespace m2doctor
