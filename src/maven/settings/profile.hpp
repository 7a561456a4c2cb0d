#pragma once

#include <optional>
#include <string>
#include <vector>

#include "maven/format/xml.hpp"
#include "maven/launcher/property_set.hpp"
#include "maven/settings/remote_repository.hpp"

// What settings and POMs have in common: Maven's `Repository` and `Profile`, and properties.
namespace m2doctor {

/// A `<repository>` as written, which may still contain `${...}`.
struct DeclaredRepository {
  struct Policy {
    std::string enabled = "true", update = "daily";
  };
  std::string id, url;
  std::string layout = "default";
  Policy releases, snapshots;
  Location location;

  [[nodiscard]] DeclaredRepository interpolated(const Interpolator& expand) const;
  [[nodiscard]] RemoteRepository to_remote() const;
};
using DeclaredRepositories = std::vector<DeclaredRepository>;

/// The part of a POM, a profile or Maven 4's settings that decides where artifacts come from.
struct Declarations {
  DeclaredRepositories repositories, plugin_repositories;
  PropertySet properties;

  [[nodiscard]] bool has_repositories() const { return !repositories.empty() || !plugin_repositories.empty(); }
  /// The repositories of `dominant` come first, and replace those with the same id. So do its properties.
  void overlay(const Declarations& dominant);
};

/// A profile is activated if it has at least one of these conditions, and all that it has are met.
struct Activation {
  struct Os {
    std::optional<std::string> family, name, arch, version;
  };
  struct File {
    std::string exists, missing;
  };
  struct Property {
    std::string name, value;
  };
  bool by_default = false;
  std::optional<std::string> jdk;
  std::optional<Os> os;
  std::optional<File> file;
  std::optional<Property> property;
  std::optional<std::string> packaging;  ///< Maven 4's.
  std::string condition;                 ///< Maven 4's expression, never interpolated; empty if there is none.
};

struct Profile {
  std::string id;
  Location location;
  Activation activation;
  Declarations declared;
};

/// The profile ids in `-P` and `<activeProfiles>`.
struct ProfileChoices {
  std::vector<Setting> activated, deactivated;
  std::vector<Setting> required;  ///< Those in `-P` that have no `?`.

  /// Takes one value of `-P`: ids separated by commas, each optionally after `!`, `-`, `+` or `?`.
  void add(const Setting& option);
  /// Null if the profile is not activated by its id.
  [[nodiscard]] const Setting* activation_of(const Profile& profile) const {
    return find_by(activated, &Setting::value, profile.id);
  }
  [[nodiscard]] bool deactivates(const Profile& profile) const {
    return contains_by(deactivated, &Setting::value, profile.id);
  }
};

/// Settings are interpolated as they are read; a POM is interpolated later, so it has no `expand`.
struct DeclarationReader {
  const Interpolator* expand = nullptr;
  bool lenient = false;  ///< Nothing is required, as in a dependency's POM.

  [[nodiscard]] std::optional<std::string> value(const XmlElement& element) const;
  [[nodiscard]] std::string text(const XmlElement& element) const { return value(element).value_or(""); }
  /// Throws an Error where the element is missing or empty, as Maven does.
  [[nodiscard]] std::string required(const XmlElement& parent, std::string_view name) const;
  [[nodiscard]] Declarations declarations(const XmlElement& parent) const;
  [[nodiscard]] std::vector<Profile> profiles(const XmlElement& parent) const;
};

}  // namespace m2doctor
