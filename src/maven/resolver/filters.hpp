#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "maven/resolver/session.hpp"

namespace m2doctor {

/// The paths of a `prefixes-ID.txt`, sorted. Resolver 2 is `strict`: it ignores a file that has the wrong first line
/// or an invalid entry.
std::optional<Strings> parse_prefixes(std::string_view text, bool strict);

/// Resolver's PrefixesRemoteRepositoryFilterSource and GroupIdRemoteRepositoryFilterSource. They stop Maven from
/// requesting what a repository cannot have.
class Filters {
 public:
  explicit Filters(Session& session);

  /// With a filter on, Maven is stricter about local files too, even if the filter has no rules.
  [[nodiscard]] bool any_enabled() const { return prefixes_on_ || groups_on_; }

  /// Whether Maven may request `path` from the repository. A refusal adds its step to the answer.
  bool allow(const RemoteRepository& repository, std::string_view group, const RepoPath& path);

 private:
  struct Prefixes {
    os::NativePath file;
    std::shared_ptr<const Strings> entries;  ///< Null without a usable file.
    bool unverified = false;  ///< The file is from the server, so Maven checks its first refusal with the server.
  };

  [[nodiscard]] bool option(std::string_view filter, std::string_view name, const RemoteRepository& repository,
                            bool if_unset) const;
  [[nodiscard]] bool applies_to(std::string_view filter, const RemoteRepository& repository) const;
  [[nodiscard]] os::NativePath rule_file(std::string_view filter, const RemoteRepository& repository) const;
  [[nodiscard]] std::optional<os::NativePath> served_prefixes_file(const RemoteRepository& repository) const;
  Prefixes& prefixes_of(const RemoteRepository& repository);
  bool allow_group(const RemoteRepository& repository, std::string_view group);
  bool allow_path(const RemoteRepository& repository, const RepoPath& path);
  bool allow_without_rules(std::string_view filter, const RemoteRepository& repository, const os::NativePath& file);

  Session& session_;
  bool prefixes_on_, groups_on_;
  std::map<std::string, Prefixes> prefixes_;
};

}  // namespace m2doctor
