m2doctor-resolve(1)

# NAME

m2doctor-resolve - show whether a build works offline, and what it would download

# SYNOPSIS

*m2doctor resolve* [_OPTIONS_] [_PHASE_|_GOAL_]...

*m2doctor resolve* [_OPTIONS_] _COORDINATE_...

# DESCRIPTION

Resolves the dependencies and plugins of a whole build as a dry run. It lists
the files that Maven would download or fail to find, and what needs each one.

Take your Maven command and replace *mvn* with *m2doctor resolve*. The default
phase is *verify*. It does not run Maven, contacts no repository, and needs no
index.

# EXAMPLES

Check whether *mvn compile* would work:

```
$ m2doctor resolve compile
mvn compile: Maven will fail, because at least 1 file is missing

  fails  1 file: "not found" is cached for corp
         org.acme:widget:jar:1.4
           for org.acme:shop:2.0-SNAPSHOT
  fix    clear the cached result, so that Maven tries again: m2doctor forget org.acme:widget:1.4

  The list is incomplete: the missing files may have dependencies of their own.
  1 module with 3 artifacts; as Maven 3.9.16 (assumed, as no Maven was found), online
$ echo $?
1
```

Check whether a library and its transitive dependencies are available offline:

```
$ m2doctor resolve -o --tree org.acme:gadget:3.1
org.acme:gadget:3.1: Maven will find everything in the local repository

org.acme:gadget:3.1
\\- org.acme:gadget:jar:3.1:compile
   \\- com.example:json:jar:2.17:compile

  1 module with 2 artifacts; as Maven 3.9.16 (assumed, as no Maven was found), offline
```

# OPTIONS

_COORDINATE_...
	Resolve these artifacts as if they were the dependencies of a project with
	no plugins. An argument is read as a coordinate if its last part starts with
	a digit, contains a dot, or is a range, a snapshot, *RELEASE* or *LATEST*.

*--library* _COORDINATE_
	Read this as a coordinate, even if it looks like a goal.

*--tree*
	Show the dependency tree of each module and each plugin, as
	*mvn dependency:tree* does for modules.

*--all*
	List every missing file. By default, each group shows twelve files, and a
	POM is left out if its jar fails for the same reason.

*--files*
	Print only the files in the local repository that the build reads:
	artifacts, all POMs, metadata and tracking files, but not checksums.

Besides the Maven flags in *m2doctor*(1), *resolve* follows *-pl*, *-am*,
*-amd*, *-rf*, *-r*, *-N*, *-itr* and *-sadp*.

# EXIT STATUS

Exits with 1 if Maven would fail to resolve the build. Exits with 3 if Maven
would reject one of the project's POMs; the error names the file and line.

# WHAT IT SHOWS

After the verdict come the files that Maven cannot take from the local
repository, grouped by cause and repository. Each has the dependency chain that
needs it. There are three cases:

- Maven cannot get the file, and the build fails.
- Maven requests the file. m2doctor cannot know whether the remote repository
  has it.
- Maven cannot get the file, but continues. This happens with the POM of a
  dependency: Maven then leaves out its transitive dependencies. So the code may
  fail to compile even if the verdict is *local*.

If part of the build is unknown because a POM or plugin is missing, the output
says that the list is incomplete. *m2doctor-explain*(1) shows the details for
any one file.

# WHAT IT TAKES INTO ACCOUNT

The effective POM
	Parent POMs (by relative path or from the repository), profiles,
	interpolation, CI-friendly versions, dependency and plugin management,
	imported BOMs, relocations and the scope *system*. For Maven 4, also model
	4.1.0 with its inferred parents, versions and subprojects, and a profile's
	*condition*.

The dependency graph
	The "nearest wins" rule, scopes, optional dependencies, exclusions, ranges,
	cycles, types and classifiers. The repositories in a POM apply to that POM's
	direct and transitive dependencies.

Plugins
	Default lifecycle bindings, executions, forked phases, plugin prefixes,
	plugins without a version, and each plugin's dependencies. Build and core
	extensions, with the packagings and types in their _components.xml_.

	A goal's descriptor says which scopes are resolved. If your Maven is not one
	of the five versions below, the default plugin versions are read from your
	installation.

What plugins download while they run
	The providers, engines and launcher of Surefire and Failsafe, if tests are
	not skipped and a source file is named like a test. The compiler's
	*annotationProcessorPaths*, if the source folder exists.

Modules
	Once the goals have compiled or packaged a module, other modules get it from
	the build. Otherwise they get it from the local repository.

# DIFFERENCES BETWEEN MAVEN VERSIONS

3.6.3 and 3.8.9
	They read the POMs of all transitive dependencies, even those of a version
	that loses a conflict. They add *plexus-utils* 1.1 to a plugin that does not
	depend on it. To resolve a plugin prefix, they download the plugins that the
	POM names, one by one, until one matches.

3.9.16
	Builds the same graph. To resolve a plugin prefix, it first tries the
	plugins whose name contains the prefix.

3.10.2
	Collects dependencies breadth first. It reads fewer POMs, because it skips
	the dependencies of a version that will probably lose a conflict. If a range
	contains a relocated version, only 3.10 goes on to the remaining versions.
	It rejects a project that declares the same dependency twice.

	In the POM of a dependency, profiles are never activated by a file. *-D* and
	the environment can set only *java.\**, *os.\**, *maven.\** and the
	CI-friendly properties there.

4.0.0-rc-6
	Also collects breadth first, and also rejects duplicate dependencies. The
	dependency management of a dependency applies to all of its transitive
	dependencies. It finds modules starting from the project's root, and their
	files in _target/project-local-repo_. It fails if *-P* names a profile that
	does not exist.

# LIMITS

- Other plugins may download more files while they run. The output names each
  plugin that runs, unless it is known to download nothing more. It also names
  Surefire before 3.0 and the compiler plugin before 3.11, which use an older
  resolver.
- An extension is code, and can change anything. m2doctor imitates only the
  properties that *os-maven-plugin* sets.
- If Maven would first update some metadata, the answer uses the cached
  metadata.
- When Maven collects breadth first, it fetches POMs in parallel. If two paths
  with different repositories lead to the same POM, timing can decide which
  repositories it uses. The answer follows the first path.
- If a plugin is missing, its prefix is guessed from its name. Its goals are
  assumed to run, and to need the test classpath.
- Maven stops at the first failure, but *resolve* lists all failures.
- Of Maven's checks on a POM, only those that affect resolution are made. For
  example, an unknown element is found in *dependency* but not in *scm*.

The list is also marked as incomplete in these cases:

- m2doctor cannot tell whether a profile is active, and treats it as inactive.
  This happens if the profile adds dependencies for some JDK and no JDK is
  found, or if its *condition* has a regular expression that goes beyond POSIX.
- Cycles and exclusions create too many paths to follow. The nearest version is
  then chosen.
- A property changes how Maven builds the graph: a version filter, relocations,
  the Maven 3 personality, or another conflict resolver or skipper. A warning
  names the property.

# JSON

```
$ m2doctor resolve compile --json
{
  "verdict": "fail",
  "complete": false,
  "modules": [{
    "id": "org.acme:shop:2.0-SNAPSHOT",
    "complete": true,
    "pom": "/home/dev/shop/pom.xml",
    "dependencies": [{
      "coordinate": "org.acme:gadget:jar:3.1",
      "scope": "compile",
      "optional": false,
      "depth": 1
    }]
  }],
  "plugins": [{
    "id": "org.apache.maven.plugins:maven-compiler-plugin:3.13.0"
  }],
  "needs": [{
    "coordinate": "org.acme:widget:jar:1.4",
    "verdict": "fail",
    "reason": "not-found-cached",
    "fixes": [{
      "text": "clear the cached result, so that Maven tries again",
      "command": "m2doctor forget org.acme:widget:1.4"
    }],
    "required": true,
    "hides_graph": false,
    "chain": ["org.acme:shop:2.0-SNAPSHOT"]
  }],
  "problems": [],
  "warnings": [],
  "may_fetch_more": []
}
```

*verdict*
	*fail* if there are *problems*, or if a required item of *needs* fails.
	Otherwise *remote* if any item of *needs* has requests, or else *local*.

*modules*
	Each module with all of its dependencies, regardless of the goals, in the
	order of the tree. *coordinate* and *scope* are as *mvn dependency:list*
	prints them. *pom* is left out if you resolve coordinates.

*plugins*
	Like *modules* without *pom*, for plugins, extensions and what they download
	while they run.

*needs*
	One item for each file that Maven cannot take from the local repository. It
	has the fields of *m2doctor-explain*(1), including *fixes*, but not *maven*
	or *other_releases*. *required* is true if the build fails without the file.
	*hides_graph* is true if part of the build is unknown without it.

	For the metadata that lists a plugin's versions, *coordinate* has the
	version *RELEASE*. For the metadata that lists plugin prefixes, it is
	_group_*:maven-metadata.xml*.

*problems*, *warnings*
	Each has a *message*, *path*, *line*, *cause* and *fix*. All but the
	message can be null.

*may_fetch_more*
	The plugins that may download more files while they run.

*files*
	Present with *--files*.

# SEE ALSO

*m2doctor*(1), *m2doctor-explain*(1), *m2doctor-decisions*(7)
