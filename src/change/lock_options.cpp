#include "change/lock_options.hpp"

#include <fmt/format.h>

#include <set>

#include "base/digest.hpp"
#include "base/encoding.hpp"
#include "base/path.hpp"
#include "base/wording.hpp"
#include "maven/url.hpp"

namespace m2doctor {
namespace {

constexpr std::string_view lock_keys = "aether.syncContext.named.";

/// The parts of each name that the batch needs: by version, or with `by_file` also by extension and classifier.
std::vector<Strings> lock_subjects(const Batch& batch, bool by_file) {
  if (batch.coordinate.empty()) return {};
  const Strings gav = split(batch.coordinate, ':');
  std::vector<Strings> subjects{{"metadata", join(gav, ":")}};
  if (gav.size() != 3) return subjects;
  if (!by_file) subjects.push_back({"artifact", batch.coordinate});
  const auto add = [&](std::string_view file) {
    const auto name = parse_artifact_name(subject_of(file), gav[1], gav[2]);
    if (!name || !by_file) return;
    Strings parts{"artifact", gav[0], gav[1], name->extension, name->classifier, gav[2]};
    std::erase(parts, "");
    subjects.push_back(std::move(parts));
  };
  for (const auto& edit : batch.edits) {
    add(name_of(edit.path));
    for (const auto& key : edit.added) add(std::string_view(key).substr(0, key.find('>')));
  }
  return subjects;
}

/// Without the folder that the `file-` mappers put in front.
void add_names(const LockOptions& options, std::string_view mapper, const Batch& batch, std::set<std::string>& names) {
  for (const auto& subject : lock_subjects(batch, mapper.ends_with("gaecv"))) {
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
  url = url.substr(0, url.find('/'));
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

/// The plain scalars of Redisson's YAML, whatever they are nested in.
PropertySet read_scalars(const std::string& text, const os::Host& host) {
  const Interpolator expand{[&](std::string_view name) {
                              return host.variables.contains(name) ? std::optional(host.variable(name)) : std::nullopt;
                            },
                            true};
  PropertySet scalars;
  for (const auto& line : lines(decode_marked(text))) {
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

os::RedisAddress read_redis_address(const Configuration& config, const std::string& maven_home, const os::Host& host) {
  const auto named = config.properties.value(fmt::format("{}redisson.configFile", lock_keys));
  const std::string conf = config.properties.value("maven.conf").value_or(join_path(maven_home, "conf"));
  const std::string file =
      absolute_path(host.working_directory, named.value_or(conf + "/maven-resolver-redisson.yaml"));
  const auto refuse = [&](std::string cause) {
    return Error({.message = "cannot take Maven's locks in Redis",
                  .where = {file},
                  .cause = std::move(cause),
                  .fix = "name the server with `--redis URL`"});
  };
  const auto text = os::read_file(file);
  if (!text && named) throw refuse("that file does not exist");
  const PropertySet yaml = read_scalars(text.value_or(""), host);
  if (text && yaml.find("singleServerConfig") == nullptr) throw refuse("only a `singleServerConfig` can be followed");
  const std::string url =
      text ? yaml.value("address").value_or("")
           : config.properties.value(fmt::format("{}redisson.address", lock_keys)).value_or("redis://localhost:6379");
  auto address = parse_redis_url(url);
  if (!address) throw refuse(fmt::format("`{}` is not a plain redis:// address", mask_passwords(url)));
  address->user = yaml.value("username").value_or(address->user);
  address->password = yaml.value("password").value_or(address->password);
  address->database = yaml.value("database").value_or(address->database);
  return *address;
}

}  // namespace

Strings LockOptions::file_names(const Batch& batch) const {
  std::set<std::string> names;
  for (const auto& mapper : file_mappers) add_names(*this, mapper, batch, names);
  return {names.begin(), names.end()};
}

Strings LockOptions::redis_names(const Batch& batch) const {
  Strings all;
  for (const auto& mapper : redis_mappers) {
    std::set<std::string> names;
    add_names(*this, mapper, batch, names);
    for (const auto& name : names) {
      const std::string path = join_path(folder, name);
      const std::string full = names_files_by_uri ? "file://" + encoded_path(path) : path;
      add_once(all, mapper.starts_with("file-") ? full : name);
    }
  }
  return all;
}

LockOptions read_lock_options(const Configuration& config, const std::string& maven_home, const os::Host& host,
                              const std::optional<std::string>& redis_url) {
  const auto value = [&](std::string_view name) {
    return config.properties.value(fmt::format("{}{}", lock_keys, name));
  };
  const bool resolver_2 = config.release->resolver_2_keys;
  const std::string& root = config.local.roots.front();
  const std::string factory = value("factory").value_or(resolver_2 ? "file-lock" : "rwlock-local");
  const auto mapper = value("nameMapper");
  LockOptions options{
      .folder = absolute_path(root, value("basedir.locksDir").value_or(".locks")),
      .uses_files = factory == "file-lock",
      .keeps_files = !config.properties.flag({"aether.named.file-lock.deleteLockFiles"}, true),
      .file_mappers = {"file-gaecv", "file-gav"},
      .hash_depth = std::clamp<std::int64_t>(parse_integer(value("hashing.depth").value_or("")).value_or(2), 0, 4),
      .discriminator = value("discriminating.discriminator")
                           .value_or(sha1(value("discriminating.hostname").value_or(host.node_name) + ":" + root)),
      .redis_mappers = mapper ? Strings{*mapper} : Strings{"gav", "gaecv", "file-gaecv"},
      .names_files_by_uri = resolver_2 || !mapper};
  if (mapper && mapper->starts_with("file-")) add_once(options.file_mappers, *mapper);
  if (factory == "rwlock-redisson") options.redisson = LockOptions::Redisson::read_write;
  if (factory == "semaphore-redisson") options.redisson = LockOptions::Redisson::semaphore;

  if (redis_url) options.redis = parse_redis_url(*redis_url);
  if (redis_url && !options.redis) {
    throw UsageError({.message = fmt::format("`{}` is not a Redis address", mask_passwords(*redis_url)),
                      .fix = "write redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE]; TLS is not supported"});
  }
  try {
    if (options.redisson != LockOptions::Redisson::either) {
      if (!options.redis) options.redis = read_redis_address(config, maven_home, host);
    } else if (!contains(Strings{"file-lock", "rwlock-local", "semaphore-local", "noop"}, factory)) {
      options.obstacle = {
          .message = "cannot take Maven's locks",
          .where = config.properties.find(fmt::format("{}factory", lock_keys))->place,
          .cause = fmt::format("they are `{}`, and only file locks and Redisson's can be taken", factory)};
    }
  } catch (const Error& error) {
    options.obstacle = error.diagnostic();
  }
  return options;
}

}  // namespace m2doctor
