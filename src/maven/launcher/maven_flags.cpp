#include "maven/launcher/maven_flags.hpp"

#include <fmt/format.h>

#include <array>

#include "os/shell.hpp"

namespace m2doctor {
namespace {

struct Spelling {
  std::string_view names;  ///< Separated by spaces.
  bool has_value;
  MavenFlag flag;
};

constexpr std::array spellings{
    Spelling{"-s --settings", true, MavenFlag::settings},
    Spelling{"-gs --global-settings -is --install-settings", true, MavenFlag::global_settings},
    Spelling{"-ps --project-settings", true, MavenFlag::project_settings},
    Spelling{"-f --file", true, MavenFlag::file},
    Spelling{"-P --activate-profiles", true, MavenFlag::profiles},
    Spelling{"-D --define", true, MavenFlag::define},
    Spelling{"-o --offline", false, MavenFlag::offline},
    Spelling{"-U --update-snapshots", false, MavenFlag::update},
    Spelling{"-nsu --no-snapshot-updates", false, MavenFlag::no_update},
    Spelling{"-UA --update-artifacts", false, MavenFlag::update_artifacts},
    Spelling{"-UM --update-metadata", false, MavenFlag::update_metadata},
    Spelling{"--artifacts-update-policy", true, MavenFlag::artifact_policy},
    Spelling{"--metadata-update-policy", true, MavenFlag::metadata_policy},
    Spelling{"-canf --cache-artifact-not-found", true, MavenFlag::cache_not_found},
    Spelling{"-llr --legacy-local-repository", false, MavenFlag::legacy_manager},
    Spelling{"-pl --projects", true, MavenFlag::projects},
    Spelling{"-am --also-make", false, MavenFlag::also_make},
    Spelling{"-amd --also-make-dependents", false, MavenFlag::also_make_dependents},
    Spelling{"-r --resume", false, MavenFlag::resume},
    Spelling{"-rf --resume-from", true, MavenFlag::resume_from},
    Spelling{"-N --non-recursive", false, MavenFlag::non_recursive},
    Spelling{"-itr --ignore-transitive-repositories", false, MavenFlag::ignore_transitive_repositories},
    Spelling{"-sadp --strict-artifact-descriptor-policy", true, MavenFlag::strict_descriptors},
    Spelling{"-T --threads -b --builder -l --log-file -t --toolchains "
             "-gt --global-toolchains -it --install-toolchains -fos --fail-on-severity",
             true, MavenFlag::ignored},
    Spelling{"-B --batch-mode --non-interactive --force-interactive "
             "-C --strict-checksums -c --lax-checksums -e --errors -fae --fail-at-end -ff --fail-fast -fn --fail-never "
             "-ntp --no-transfer-progress -q --quiet --raw-streams -V --show-version "
             "-X --debug --verbose -cpu --check-plugin-updates -npr --no-plugin-registry "
             "-npu --no-plugin-updates -up --update-plugins",
             false, MavenFlag::ignored},
};

const Spelling* find_spelling(std::string_view name) {
  return find_where(spellings, [&](const Spelling& spelling) {
    return has(spelling.names, name) && contains(words(spelling.names), name);
  });
}

struct Match {
  const Spelling* spelling = nullptr;
  std::optional<std::string> attached;
};

/// A value may be attached as in `--settings=x`, `-gs=x` or `-Dkey=value`.
Match match(std::string_view word) {
  if (word.size() < 2 || word.front() != '-') return {};
  if (const auto* whole = find_spelling(word)) return {whole};
  for (const std::size_t length : {word.find('='), std::size_t{2}}) {
    const auto* spelling = length < word.size() ? find_spelling(word.substr(0, length)) : nullptr;
    if (spelling != nullptr && spelling->has_value) {
      return {spelling, std::string(word.substr(word[length] == '=' ? length + 1 : length))};
    }
  }
  return {};
}

}  // namespace

std::vector<Setting> MavenFlags::take_from(const std::vector<Setting>& arguments,
                                           const std::function<std::size_t(std::string_view)>& own_words) {
  std::vector<Setting> rest;
  for (auto next = arguments.begin(); next != arguments.end();) {
    const Setting& word = *next++;
    const auto [spelling, attached] = match(word.value);
    if (const std::size_t own = own_words ? own_words(word.value) : 0; own > 0 || spelling == nullptr) {
      const bool has_value = own > 1 && next != arguments.end();
      const auto end = word.value == "--" ? arguments.end() : next + (has_value ? 1 : 0);
      rest.insert(rest.end(), next - 1, end);
      next = end;
    } else if (!spelling->has_value || attached) {
      uses_[spelling->flag].push_back({attached.value_or(""), word.location});
    } else if (next == arguments.end() || next->value.starts_with("--") || match(next->value).spelling != nullptr) {
      throw UsageError({.message = fmt::format("`{}` needs a value", word.value),
                        .where = word.location.line == 0 ? Location{} : word.location});
    } else {
      uses_[spelling->flag].push_back(*next++);
    }
  }
  return rest;
}

void MavenFlags::append(const MavenFlags& later) {
  for (const auto& [flag, uses] : later.uses_) uses_[flag].insert(uses_[flag].end(), uses.begin(), uses.end());
}

void MavenFlags::add_defaults(const MavenFlags& weaker) {
  for (const auto& [flag, uses] : weaker.uses_) {
    auto& ours = uses_[flag];
    ours.insert(flag == MavenFlag::define ? ours.begin() : ours.end(), uses.begin(), uses.end());
  }
}

const Setting* MavenFlags::find(MavenFlag flag) const {
  const auto found = uses_.find(flag);
  return found == uses_.end() ? nullptr : found->second.data();
}

std::vector<Setting> MavenFlags::all(MavenFlag flag) const {
  const auto found = uses_.find(flag);
  return found == uses_.end() ? std::vector<Setting>{} : found->second;
}

Strings MavenFlags::words_for(std::initializer_list<MavenFlag> flags) const {
  Strings result;
  for (const MavenFlag flag : flags) {
    const Spelling& spelling = *std::ranges::find(spellings, flag, &Spelling::flag);
    for (const auto& use : all(flag)) {
      result.push_back(words(spelling.names).front());
      if (spelling.has_value) result.push_back(os::shell_quoted(use.value));
    }
  }
  return result;
}

PropertySet MavenFlags::defined() const {
  PropertySet properties;
  for (const auto& definition : all(MavenFlag::define))
    properties.define(definition.value, "true", definition.location);
  return properties;
}

}  // namespace m2doctor
