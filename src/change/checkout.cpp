#include "change/checkout.hpp"

#include <fmt/format.h>

#include "base/path.hpp"
#include "maven/xml.hpp"
#include "os/file.hpp"
#include "os/process.hpp"

namespace m2doctor {
namespace {

[[noreturn]] void refuse_checkout(const std::string& directory, std::string cause, std::string fix = {}) {
  throw Error({"cannot tell which branches are gone", {directory}, std::move(cause), std::move(fix)});
}

os::ProgramResult try_git(const std::string& directory, const Strings& arguments) {
  // A repository's configuration can name a monitor for git to start.
  Strings command{"git", "-C", directory, "-c", "core.fsmonitor=false"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  return os::run_program(command);
}

std::string ask_git(const std::string& directory, const Strings& arguments) {
  const auto result = try_git(directory, arguments);
  if (!result.succeeded) refuse_checkout(directory, "git says: " + result.output.substr(0, result.output.find('\n')));
  return result.output;
}

Strings config_values(const std::string& directory, const std::string& key) {
  const auto result = try_git(directory, {"config", "--get-all", key});
  return result.succeeded ? lines(result.output) : Strings{};
}

void add_name(Checkout& checkout, std::string_view address) {
  strip_suffix(address, "/");
  strip_suffix(address, ".git");
  add_once(checkout.names, std::string(address.substr(address.find_last_of("/:") + 1)));
}

void read_remote(Checkout& checkout, const std::string& remote) {
  const Strings fetched = config_values(checkout.directory, fmt::format("remote.{}.fetch", remote));
  const auto takes_all = [](const std::string& spec) { return has(spec, "refs/heads/*:") || has(spec, "refs/*:"); };
  if (!fetched.empty() && std::ranges::none_of(fetched, takes_all)) {
    refuse_checkout(checkout.directory, fmt::format("the clone fetches only some of the branches of `{}`", remote),
                    "widen it with `git remote set-branches REMOTE '*'`, and fetch");
  }
  for (const auto& url : config_values(checkout.directory, fmt::format("remote.{}.url", remote)))
    add_name(checkout, url);
}

void read_pom(Checkout& checkout, const std::string& relative) try {
  const XmlDocument pom(os::read_file(join_path(checkout.directory, relative)).value_or(""), relative);
  const std::string id = pom.root()["artifactId"].text();
  checkout.artifacts.insert(pom.root()["groupId"].value().value_or(pom.root()["parent"]["groupId"].text()) + ":" + id);
  if (relative == "pom.xml") add_once(checkout.names, id);
} catch (const Error&) {
  return;  // A test's broken sample, most likely. It only means that fewer prefixes count as the project's.
}

}  // namespace

Checkout read_checkout(const std::string& directory) {
  Checkout checkout{directory};
  if (trim(ask_git(directory, {"rev-parse", "--is-shallow-repository"})) == "true") {
    refuse_checkout(directory, "the clone is shallow, and may lack branches", "run `git fetch --unshallow`");
  }
  const auto top = try_git(directory, {"rev-parse", "--show-toplevel"});
  add_name(checkout, top.succeeded ? trim(top.output) : directory);
  const Strings remotes = lines(ask_git(directory, {"remote"}));
  for (const auto& remote : remotes) read_remote(checkout, remote);

  for (const auto& line : lines(ask_git(directory, {"for-each-ref", "--format=%(refname)"}))) {
    std::string_view ref = line;
    const auto is_of = [&](const std::string& remote) { return strip_prefix(ref, "refs/remotes/" + remote + "/"); };
    if (strip_prefix(ref, "refs/heads/") || strip_prefix(ref, "refs/tags/") || std::ranges::any_of(remotes, is_of)) {
      checkout.refs.emplace_back(ref);
    }
  }
  if (checkout.refs.empty()) refuse_checkout(directory, "it has no branch at all");
  if (!top.succeeded) return checkout;
  for (const auto& file :
       split(ask_git(directory, {"ls-files", "-z", "--cached", "--others", "--exclude-standard", "--", "*pom.xml"}),
             '\0')) {
    if (name_of(file) == "pom.xml") read_pom(checkout, file);
  }
  return checkout;
}

}  // namespace m2doctor
