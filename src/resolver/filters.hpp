#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "resolver/session.hpp"

namespace m2doctor {

/// The prefixes and groupId filters, which keep Maven from asking a repository for what it cannot have.
class Filters {
 public:
  explicit Filters(Session& session);

  /// With a filter on, Maven is stricter about local files too, even if the filter has no rules.
  [[nodiscard]] bool any_enabled() const { return prefixes_on_ || groups_on_; }

  /// Whether the repository may be asked for `path`. A refusal adds its step to the answer.
  bool allow(const RemoteRepository& repository, std::string_view group, const std::string& path);

 private:
  struct Prefixes {
    std::string file;
    std::shared_ptr<const Strings> entries;  ///< Null without a usable file.
    bool unverified = false;  ///< The server's own list, whose first refusal Maven checks with the server.
  };

  [[nodiscard]] bool option(std::string_view filter, std::string_view name, const RemoteRepository& repository,
                            bool if_unset) const;
  [[nodiscard]] bool applies_to(std::string_view filter, const RemoteRepository& repository) const;
  [[nodiscard]] std::string rule_file(std::string_view filter, const RemoteRepository& repository) const;
  [[nodiscard]] std::optional<std::string> served_prefixes_file(const RemoteRepository& repository) const;
  Prefixes& prefixes_of(const RemoteRepository& repository);
  bool allow_group(const RemoteRepository& repository, std::string_view group);
  bool allow_path(const RemoteRepository& repository, const std::string& path);
  bool allow_without_rules(std::string_view filter, const RemoteRepository& repository, const std::string& file);

  Session& session_;
  bool prefixes_on_, groups_on_;
  std::map<std::string, Prefixes> prefixes_;
};

}  // namespace m2doctor
