#pragma once

#include <deque>
#include <map>
#include <memory>
#include <set>
#include <unordered_map>

#include "project/build.hpp"
#include "project/remotes.hpp"
#include "resolver/resolver.hpp"

namespace m2doctor::project {

/// Who asked for something. It is only put into words for the few things that are not local.
struct Trail {
  const Trail* from = nullptr;
  const Artifact* artifact = nullptr;
  std::string_view role;  ///< `plugin`, `parent`...; empty for a module or a dependency.

  [[nodiscard]] Strings chain() const;
};

/// Every question that a dry run puts to the resolver goes through here, once. It notes what is not local, and each
/// file that was looked at.
class Ledger {
 public:
  Ledger(const Configuration& config, const Files& files, Time now);
  Ledger(const Ledger&) = delete;
  Ledger& operator=(const Ledger&) = delete;
  ~Ledger();

  struct Fetched {
    /// The copy to go on with. Where Maven would first ask a remote, it is the one that is here now, if any.
    std::string file;
    std::string version;  ///< Of that copy.
    Need* need = nullptr;
  };
  /// What is not local is noted as something that Maven can do without; see `require`.
  const Fetched& fetch(const Artifact& artifact, const Remotes* remotes, const Trail& asker);

  struct Consulted : MetadataAnswer {
    Need* need = nullptr;
  };
  /// See `resolve_metadata`. Only a request is noted as a need; if the metadata does not help, call `lack`.
  Consulted& consult(const Artifact& subject, const Remotes* remotes, const Trail& asker);
  void lack(Consulted& consulted, const Trail& asker);

  /// Each does nothing for a null `need`.
  static void require(Need* need);
  void hides_graph(Need* need);

  /// Maven would stop here.
  void fail(Diagnostic problem);
  void warn(Diagnostic warning);
  /// Part of the build cannot be foreseen.
  void give_up(Diagnostic warning);

  [[nodiscard]] std::string read(const std::string& file) const;
  [[nodiscard]] const Configuration& config() const { return config_; }
  [[nodiscard]] const Release& release() const { return *config_.release; }

  /// Notes each use of this artifact's version, whatever the file.
  void watch(const Artifact& artifact) { watched_ = artifact; }
  [[nodiscard]] const std::optional<Artifact>& watched() const { return watched_; }
  [[nodiscard]] const std::vector<Use>& uses() const { return uses_; }

  /// Writes the verdict and all that was noted into `build`. What is asked later is no part of the build.
  void close(Build& build);

 private:
  class Witness;
  Need* note(Answer answer, const Trail& asker);
  void find_present_copy(const Answer& answer, const Remotes& remotes, Fetched& fetched);

  const Configuration& config_;
  std::unique_ptr<Witness> files_;
  Time now_;
  std::optional<Configuration> offline_;
  std::map<const Remotes*, std::unordered_map<std::string, Fetched>> fetched_;
  std::map<const Remotes*, std::unordered_map<std::string, Consulted>> consulted_;
  std::deque<Need> needs_;
  std::unordered_map<std::string, Need*> need_of_;
  std::vector<Diagnostic> problems_, warnings_;
  std::set<std::string> said_;
  bool complete_ = true;
  std::optional<Artifact> watched_;
  std::vector<Use> uses_;
};

}  // namespace m2doctor::project
