#include "store/locks/lock_options.hpp"

#include <fmt/format.h>

#include <set>

#include "base/digest.hpp"
#include "base/display.hpp"
#include "base/encoding.hpp"
#include "maven/format/file_name.hpp"
#include "maven/format/url.hpp"
#include "os/file.hpp"

namespace m2doctor {
namespace {

constexpr std::string_view lock_keys = "aether.syncContext.named.";

/// The parts of each lock name. Artifacts are locked by version, or with `by_file` also by extension and classifier.
std::vector<Strings> lock_subjects(const LockTarget& target, bool by_file) {
  if (target.coordinate.empty()) return {};
  const Strings gav = split(target.coordinate, ':');
  std::vector<Strings> subjects{{"metadata", join(gav, ":")}};
  if (gav.size() != 3) return subjects;
  if (!by_file) return {subjects.front(), {"artifact", std::string(target.coordinate)}};
  for (const auto file : target.files) {
    const auto name = parse_artifact_name(main_file_of(file), gav[1], gav[2]);
    if (!name) continue;
    subjects.push_back({"artifact", gav[0], gav[1], name->extension, name->classifier, gav[2]});
    std::erase(subjects.back(), "");
  }
  return subjects;
}

/// Adds the lock names that `mapper` gives. For the `file-` mappers, they are relative to the lock folder.
void add_names(const LockOptions& options, std::string_view mapper, const LockTarget& target,
               std::set<std::string>& names) {
  for (const auto& subject : lock_subjects(target, mapper.ends_with("gaecv"))) {
    const std::string plain = join(subject, ":");
    if (mapper.ends_with("static")) {
      names.insert("static-" + subject.front());
    } else if (mapper.starts_with("file-h")) {
      std::string path = sha1(plain);
      for (auto level = options.hash_depth - 1; level >= 0; --level)
        path.insert(0, sha1(plain).substr(level * 2, 2) + "/");
      names.insert(path);
    } else if (mapper.starts_with("file-")) {
      names.insert(replace_all(plain, ":", "~") + ".lock");
    } else {
      names.insert(mapper == "discriminating" ? options.discriminator + ":" + plain : plain);
    }
  }
}

std::optional<os::RedisAddress> parse_redis_url(std::string_view url) {
  if (!strip_prefix(url, "redis://") && !strip_prefix(url, "valkey://")) return std::nullopt;
  os::RedisAddress address;
  if (const auto at = url.rfind('@'); at != std::string_view::npos) {
    const auto colon = url.substr(0, at).find(':');
    if (colon != std::string_view::npos) address.user = percent_decoded(url.substr(0, colon));
    address.password = percent_decoded(url.substr(0, at).substr(colon + 1));
    url.remove_prefix(at + 1);
  }
  if (has(url, "/")) address.database = url.substr(url.find('/') + 1);
  url = before_first(url, '/');
  if (const auto colon = url.rfind(':'); colon != std::string_view::npos && !url.ends_with(']')) {
    const auto port = parse_integer(url.substr(colon + 1)).value_or(0);
    if (port < 1 || port > 65535) return std::nullopt;
    address.port = static_cast<int>(port);
    url = url.substr(0, colon);
  }
  if (strip_prefix(url, "[")) strip_suffix(url, "]");
  address.host = url;
  return url.empty() ? std::nullopt : std::optional(address);
}

/// Reads the `key: value` lines of Redisson's YAML file, ignoring how they are nested.
PropertySet read_scalars(const std::string& text, const os::Host& host) {
  const Interpolator expand{[&](std::string_view name) {
                              return host.variables.contains(name) ? std::optional(host.variable(name)) : std::nullopt;
                            },
                            true};
  PropertySet scalars;
  for (const auto& line : lines(decode_by_bom(text))) {
    const auto colon = line.find(':');
    if (colon == std::string::npos) continue;
    std::string_view value = trim(std::string_view(line).substr(colon + 1));
    const bool quoted = value.starts_with('"') || value.starts_with('\'');
    value = quoted ? value.substr(1, value.find(value.front(), 1) - 1) : trim(value.substr(0, value.find(" #")));
    if (quoted || value != "null")
      scalars.set(std::string(trim(std::string_view(line).substr(0, colon))), {expand(value, {})});
  }
  return scalars;
}

os::RedisAddress read_redis_address(const Configuration& config, const os::NativePath& maven_home,
                                    const os::Host& host) {
  const auto named = config.properties.value(fmt::format("{}redisson.configFile", lock_keys));
  const os::NativePath conf(config.properties.value("maven.conf").value_or((maven_home / "conf").str()));
  const os::NativePath file =
      host.working_directory.resolve(named.value_or((conf / "maven-resolver-redisson.yaml").str()));
  const auto refuse = [&](std::string cause) {
    return Error({.message = "cannot take Maven's locks in Redis",
                  .where = {file.str()},
                  .cause = std::move(cause),
                  .fix = "specify the server with `--redis URL`"});
  };
  const auto text = os::read_file(file);
  if (!text && named) throw refuse("that file does not exist");
  const PropertySet yaml = read_scalars(text.value_or(""), host);
  if (text && yaml.find("singleServerConfig") == nullptr) throw refuse("only `singleServerConfig` is supported");
  const std::string url =
      text ? yaml.value("address").value_or("")
           : config.properties.value(fmt::format("{}redisson.address", lock_keys)).value_or("redis://localhost:6379");
  auto address = parse_redis_url(url);
  if (!address) throw refuse(fmt::format("`{}` is not a plain redis:// URL", mask_passwords(url)));
  address->user = yaml.value("username").value_or(address->user);
  address->password = yaml.value("password").value_or(address->password);
  address->database = yaml.value("database").value_or(address->database);
  return *address;
}

}  // namespace

Strings LockOptions::file_names(const LockTarget& target) const {
  std::set<std::string> names;
  for (const auto& mapper : file_mappers) add_names(*this, mapper, target, names);
  return {names.begin(), names.end()};
}

Strings LockOptions::redis_names(const LockTarget& target) const {
  Strings all;
  for (const auto& mapper : redis_mappers) {
    std::set<std::string> names;
    add_names(*this, mapper, target, names);
    for (const auto& name : names) {
      const std::string path = (folder / name).str();
      const std::string full = names_files_by_uri ? "file://" + encoded_path(path) : path;
      add_once(all, mapper.starts_with("file-") ? full : name);
    }
  }
  return all;
}

LockOptions read_lock_options(const Configuration& config, const os::NativePath& maven_home, const os::Host& host,
                              const std::optional<std::string>& redis_url) {
  const auto value = [&](std::string_view name) {
    return config.properties.value(fmt::format("{}{}", lock_keys, name));
  };
  const os::NativePath& root = config.local.roots.front();
  const std::string factory =
      value("factory").value_or(config.release->locks_files_by_default ? "file-lock" : "rwlock-local");
  const auto mapper = value("nameMapper");
  LockOptions options{
      .folder = root.resolve(value("basedir.locksDir").value_or(".locks")),
      .uses_files = factory == "file-lock",
      .keeps_files = !config.properties.flag({"aether.named.file-lock.deleteLockFiles"}, true),
      .file_mappers = {"file-gaecv", "file-gav"},
      .hash_depth = std::clamp<std::int64_t>(parse_integer(value("hashing.depth").value_or("")).value_or(2), 0, 4),
      .discriminator =
          value("discriminating.discriminator")
              .value_or(sha1(value("discriminating.hostname").value_or(host.node_name) + ":" + root.str())),
      .redis_mappers = mapper ? Strings{*mapper} : Strings{"gav", "gaecv", "file-gaecv"},
      .names_files_by_uri = config.release->names_file_locks_by_uri || !mapper};
  if (mapper && mapper->starts_with("file-")) add_once(options.file_mappers, *mapper);
  if (factory == "rwlock-redisson") options.redisson = LockOptions::Redisson::read_write;
  if (factory == "semaphore-redisson") options.redisson = LockOptions::Redisson::semaphore;

  if (redis_url) options.redis = parse_redis_url(*redis_url);
  if (redis_url && !options.redis) {
    throw UsageError({.message = fmt::format("`{}` is not a Redis URL", mask_passwords(*redis_url)),
                      .fix = "write redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE]; TLS is not supported"});
  }
  try {
    if (options.redisson != LockOptions::Redisson::either) {
      if (!options.redis) options.redis = read_redis_address(config, maven_home, host);
    } else if (!contains(Strings{"file-lock", "rwlock-local", "semaphore-local", "noop"}, factory)) {
      options.obstacle = {
          .message = "cannot take Maven's locks",
          .where = config.properties.find(fmt::format("{}factory", lock_keys))->location,
          .cause = fmt::format("Maven uses `{}`, but only file locks and Redisson locks are supported", factory)};
    }
  } catch (const Error& error) {
    options.obstacle = error.diagnostic();
  }
  return options;
}

}  // namespace m2doctor
