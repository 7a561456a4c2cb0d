// The prefix of a branch is a base and the branch name, such as `shop` and `fix/cart`. A base belongs to the project if
// the user names it, if it ends in the project's name, or if an existing branch has installed the project's artifacts
// under it. Other projects may share a base of the last kind, so there the content of a prefix decides.

#include "store/planners/branches.hpp"

#include <fmt/format.h>

#include <map>

#include "base/display.hpp"
#include "maven/format/xml.hpp"
#include "os/file.hpp"
#include "os/process.hpp"

namespace m2doctor {
namespace {

[[noreturn]] void refuse_checkout(const os::NativePath& directory, std::string cause, std::string fix = {}) {
  throw Error({"cannot tell which branches were deleted", {directory.str()}, std::move(cause), std::move(fix)});
}

os::ProgramResult try_git(const os::NativePath& directory, const Strings& arguments) {
  // Without this, the repository's configuration could make git start a program.
  Strings command{"git", "-C", directory.str(), "-c", "core.fsmonitor=false"};
  append(command, arguments);
  return os::run_program(command);
}

std::string git_output(const os::NativePath& directory, const Strings& arguments) {
  const auto result = try_git(directory, arguments);
  if (!result.succeeded) refuse_checkout(directory, "git says: " + result.output.substr(0, result.output.find('\n')));
  return result.output;
}

Strings config_values(const os::NativePath& directory, const std::string& key) {
  const auto result = try_git(directory, {"config", "--get-all", key});
  return result.succeeded ? lines(result.output) : Strings{};
}

void add_name(Checkout& checkout, std::string_view url) {
  strip_suffix(url, "/");
  strip_suffix(url, ".git");
  add_once(checkout.names, std::string(url.substr(url.find_last_of("/:") + 1)));
}

void read_remote(Checkout& checkout, const std::string& remote) {
  const Strings fetched = config_values(checkout.directory, fmt::format("remote.{}.fetch", remote));
  const auto takes_all = [](const std::string& spec) { return has(spec, "refs/heads/*:") || has(spec, "refs/*:"); };
  if (!fetched.empty() && std::ranges::none_of(fetched, takes_all)) {
    refuse_checkout(checkout.directory, fmt::format("the clone fetches only some of the branches of `{}`", remote),
                    "run `git remote set-branches REMOTE '*'`, then `git fetch`");
  }
  for (const auto& url : config_values(checkout.directory, fmt::format("remote.{}.url", remote)))
    add_name(checkout, url);
}

void read_pom(Checkout& checkout, const std::string& relative) try {
  const XmlDocument pom(os::read_file(checkout.directory / relative).value_or(""), relative);
  const std::string id = pom.root()["artifactId"].text();
  checkout.artifacts.insert(pom.root()["groupId"].value().value_or(pom.root()["parent"]["groupId"].text()) + ":" + id);
  if (relative == "pom.xml") add_once(checkout.names, id);
} catch (const Error&) {
  return;  // Probably a broken test fixture. At worst, fewer prefixes are recognised as the project's.
}

struct InstallPrefix {
  std::vector<RepoPath> paths;  ///< The prefix itself, or its `releases` and `snapshots` folders.
  bool has_ours = false, has_others = false;
};

/// Scripts turn `Fix/cart_2` into a folder name in many ways. This maps them all to `fix-cart-2`.
std::string slug(std::string_view name) {
  std::string result = lower(name);
  std::ranges::replace_if(
      result, [](char c) { return !is_letter(c) && !is_digit(c); }, '-');
  return result;
}

class DeletedBranchFinder {
 public:
  DeletedBranchFinder(const Checkout& checkout, const std::vector<RepoPath>& named, const SplitLayout& layout)
      : checkout_(checkout), named_(named), layout_(layout) {
    for (const auto& ref : checkout.refs) existing_.insert(slug(ref));
  }

  void add(const Entry& entry) {
    InstallPrefix& prefix = prefixes_[layout_.without_nature(entry.prefix, nature_of(entry.version))];
    add_once(prefix.paths, entry.prefix);
    (checkout_.artifacts.contains(entry.group + ":" + entry.artifact) ? prefix.has_ours : prefix.has_others) = true;
  }

  [[nodiscard]] std::vector<RepoPath> find() const {
    std::vector<RepoPath> found;
    const std::set<RepoPath> bases = bases_of_existing_branches();
    for (const auto& [name, prefix] : prefixes_) {
      const bool is_foreign = !checkout_.artifacts.empty() && !prefix.has_ours;
      const bool is_main_prefix = name.empty() || name == layout_.local_prefix || name == SplitLayout{}.local_prefix;
      const bool is_selected = named_.empty() || is_within_named(name);
      if (is_foreign || is_main_prefix || !is_selected || branch_may_exist(name, prefix)) continue;
      if (is_ours_by_name(name) || is_ours_by_content(name, prefix, bases)) append(found, prefix.paths);
    }
    return found;
  }

 private:
  [[nodiscard]] bool is_within_named(const RepoPath& name) const {
    return std::ranges::any_of(named_, [&](const RepoPath& each) { return name.is_within(each); });
  }

  [[nodiscard]] bool is_project_name(std::string_view segment) const {
    return std::ranges::any_of(checkout_.names, [&](const auto& each) { return equal_ignoring_case(each, segment); });
  }

  /// If the prefix ends in the name of an existing branch, returns the part before it (the shortest, if several fit).
  [[nodiscard]] std::optional<RepoPath> base_of(std::string_view name) const {
    for (auto rest = name; !rest.empty(); rest.remove_prefix(std::min(rest.find('/'), rest.size() - 1) + 1)) {
      if (existing_.contains(slug(rest)))
        return RepoPath(name.substr(0, std::max<std::size_t>(name.size() - rest.size(), 1) - 1));
    }
    return std::nullopt;
  }

  /// Besides `shop/main`, this recognises `shop-main`, and a branch that is called `releases`.
  [[nodiscard]] bool branch_may_exist(const RepoPath& name, const InstallPrefix& prefix) const {
    const auto follows_project_name = [&](const std::string& project) {
      const std::string flat = slug(name.name());
      std::string_view rest = flat;
      return strip_prefix(rest, slug(project) + "-") && existing_.contains(std::string(rest));
    };
    return base_of(name) || std::ranges::any_of(checkout_.names, follows_project_name) ||
           std::ranges::any_of(prefix.paths, [&](const auto& path) { return base_of(path).has_value(); });
  }

  [[nodiscard]] bool is_ours_by_name(const RepoPath& name) const {
    for (auto base = name.parent(); !base.empty(); base = base.parent()) {
      if (is_project_name(base.name())) return true;
    }
    return is_within_named(name.parent());
  }

  [[nodiscard]] std::set<RepoPath> bases_of_existing_branches() const {
    std::set<RepoPath> bases;
    for (const auto& [name, prefix] : prefixes_) {
      if (const auto base = base_of(name); base && prefix.has_ours) bases.insert(*base);
    }
    return bases;
  }

  [[nodiscard]] bool is_ours_by_content(const RepoPath& name, const InstallPrefix& prefix,
                                        const std::set<RepoPath>& bases) const {
    // If the project installs under its own name, a prefix elsewhere belongs to another clone or project.
    if (std::ranges::any_of(prefixes_, [&](const auto& each) { return is_ours_by_name(each.first); }) && named_.empty())
      return false;
    if (is_project_name(name)) return false;
    const bool is_under_base = bases.size() == 1 && name != *bases.begin() && name.is_within(*bases.begin());
    if (is_under_base && !prefix.has_others) return true;
    std::string cause = "no prefix next to it is named after an existing branch, so it may not belong to a branch";
    if (bases.size() > 1) cause = "the project's artifacts are under " + listed(Strings(bases.begin(), bases.end()));
    if (prefix.has_others) cause = "it also holds artifacts that this project does not build";
    if (checkout_.artifacts.empty())
      cause = "it is not named after the project, and there is no POM to compare its content with";
    throw Error({.message = fmt::format("cannot tell which project the prefix `{}` belongs to", name),
                 .cause = cause,
                 .fix = "set `--prefix` to the part before this project's branch names, or use `evict --prefix`"});
  }

  const Checkout& checkout_;
  const std::vector<RepoPath>& named_;
  const SplitLayout& layout_;
  std::set<std::string> existing_;
  std::map<RepoPath, InstallPrefix> prefixes_;
};

}  // namespace

Checkout read_checkout(const os::NativePath& directory) {
  Checkout checkout{directory};
  if (trim(git_output(directory, {"rev-parse", "--is-shallow-repository"})) == "true") {
    refuse_checkout(directory, "the clone is shallow, and may lack branches", "run `git fetch --unshallow`");
  }
  const auto top = try_git(directory, {"rev-parse", "--show-toplevel"});
  add_name(checkout, top.succeeded ? trim(top.output) : std::string_view(directory));
  const Strings remotes = lines(git_output(directory, {"remote"}));
  for (const auto& remote : remotes) read_remote(checkout, remote);

  for (const auto& line : lines(git_output(directory, {"for-each-ref", "--format=%(refname)"}))) {
    std::string_view ref = line;
    const auto is_of = [&](const std::string& remote) { return strip_prefix(ref, "refs/remotes/" + remote + "/"); };
    if (strip_prefix(ref, "refs/heads/") || strip_prefix(ref, "refs/tags/") || std::ranges::any_of(remotes, is_of)) {
      checkout.refs.emplace_back(ref);
    }
  }
  if (checkout.refs.empty()) refuse_checkout(directory, "the repository has no branches");
  if (!top.succeeded) return checkout;
  for (const auto& file :
       split(git_output(directory, {"ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", "*pom.xml"}),
             '\0')) {
    if (file == "pom.xml" || file.ends_with("/pom.xml")) read_pom(checkout, file);
  }
  return checkout;
}

std::vector<RepoPath> find_deleted_branch_prefixes(const Checkout& checkout, const Catalog& catalog,
                                                   const std::vector<RepoPath>& named, const SplitLayout& layout) {
  DeletedBranchFinder finder(checkout, named, layout);
  for (const auto& entry : catalog) {
    if (entry.installed && !entry.prefix.empty()) finder.add(entry);
  }
  return finder.find();
}

}  // namespace m2doctor
