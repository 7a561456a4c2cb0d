m2doctor-resolve(1)

# NAME

m2doctor-resolve - whether a whole build works offline, what it would download, and for whom

# SYNOPSIS

*m2doctor resolve* [_OPTIONS_] [_PHASE_|_GOAL_]...

*m2doctor resolve* [_OPTIONS_] _COORDINATE_...

# DESCRIPTION

A dry run of a build's resolution. Put *m2doctor resolve* in the place of *mvn*
in a command line; with no phase or goal it takes *verify*. It runs no Maven,
contacts no repository and needs no index. The exit status is 1 if Maven would
fail, and 3 if Maven would refuse one of the project's POMs, which is then named
with the line.

After the verdict comes each file that is not local, grouped by cause and
repository, with the chain that pulls it in:

*fails*
	Maven cannot get it, and stops.

*asks*
	Maven sends a request for it. Whether the remote has it, only the remote
	knows.

*lacks*
	Maven cannot get it, and goes on. It does so without a dependency's POM, and
	then leaves out all that the POM would bring in. The verdict can be *local*
	and the code still fail to compile.

Where a missing POM or plugin hides part of the build, the output says that the
list is incomplete. *m2doctor-explain*(1) has the evidence for any one file.

Coordinates stand in for a project that depends on them and runs no plugin. A
word counts as a coordinate if its last part starts with a digit, holds a dot,
or is a range, a snapshot, *RELEASE* or *LATEST*.

# OPTIONS

*--tree*
	Show the graph of each module, as *mvn dependency:tree* does, and of each
	plugin.

*--all*
	List every file that is not local. Otherwise each group shows twelve, and a
	POM is left out if its jar fails for the same cause.

*--files*
	List the files of the local repository that the build reads instead:
	artifacts, all POMs, metadata and tracking files, but no checksums.

*--library* _COORDINATE_
	Take this as a coordinate, even if it looks like a goal.

Besides the flags in *m2doctor*(1), it follows Maven's *-pl*, *-am*, *-amd*,
*-rf*, *-r*, *-N*, *-itr* and *-sadp*.

# WHAT IT FOLLOWS

The effective POM
	Parents by path and from the repository, profiles, interpolation,
	CI-friendly versions, management, imports, relocations and the scope
	*system*. For Maven 4 also model 4.1.0, with its inferred parents, versions
	and subprojects, and a profile's *condition*.

The graph
	Nearest wins, scopes, optional dependencies, exclusions, ranges, cycles,
	types and classifiers. Each POM adds its repositories for what lies below it.

Plugins
	Default bindings, executions, forked phases, prefixes, plugins with no
	version, build and core extensions with the packagings and types in their
	_components.xml_, and each plugin's dependencies. A goal's descriptor says
	which scopes are resolved. Default versions are read from the installation,
	if it is not one of the five releases below.

What plugins fetch while they run
	The providers, engines and launcher of Surefire and Failsafe, if tests are
	not skipped and a source file is named like one. The compiler's
	*annotationProcessorPaths*, if the folder of sources exists.

Modules
	A module's file comes from the build once the goals have compiled or
	packaged it, and otherwise from the local repository.

# RELEASES

3.6.3, 3.8.9
	Read the POMs below every version, those that lose too. Give a plugin
	*plexus-utils* 1.1 if it has none. For a prefix, get every plugin that the
	POM names until one fits.

3.9.16
	The same graph. For a prefix, tries the plugins whose name holds it first.

3.10.2
	Collects breadth first and skips what lies below a likely loser, so it reads
	fewer POMs. It alone follows a range past a relocated version. Refuses a
	dependency that the project declares twice. In the POM of a dependency, no
	file activates a profile, and *-D* and the environment reach only *java.\**,
	*os.\**, *maven.\** and the CI-friendly properties.

4.0.0-rc-6
	Collects breadth first and refuses repeats too. A dependency's management
	also counts for all that lies below it. Finds modules from the project's
	root, and their files in _target/project-local-repo_.

# LIMITS

- Any other plugin may fetch more while it runs. The output names those that run
  and are not known to be self-contained. Surefire before 3.0 and the compiler
  before 3.11 are among them, since they use an older resolver.
- An extension is code, and may change anything. Only the properties of
  *os-maven-plugin* are imitated.
- A profile that cannot be judged counts as inactive, and makes the list
  incomplete: one that adds dependencies for some JDK if no JDK is found, or a
  *condition* with a pattern that goes beyond those of POSIX.
- Where Maven would first ask for metadata, the rest goes by what is cached.
- Breadth first, Maven looks for POMs side by side. Where two paths with
  different repositories lead to one POM, timing can decide which are asked. The
  answer goes by the first path.
- For a plugin that is not here, its prefix is told from its name, and its goals
  are taken to run and to need the test class path.
- Maven stops at the first failure; this lists all. Of Maven's checks on a POM,
  only those that bear on resolution are made.
- Where cycles and exclusions leave too many paths to follow, the nearest version
  wins, and the list is marked incomplete.
- So it is under a property that changes how the graph is built: a version
  filter, relocations, Maven 3's personality, another conflict resolver or
  skipper. A warning names the property.

# JSON

*verdict*: *fail* if there are *problems* or a required need fails, else *remote*
if any need has requests, else *local*. *complete*.

*modules* has *id*, *pom*, *complete* and *dependencies*, whatever the goals.
Each of those has *coordinate* and *scope*, as *mvn dependency:list* prints them,
and *optional* and *depth*; they are in the order of the tree. *plugins* has the
same for plugins, extensions and what they fetch.

*needs* has one object of *m2doctor-explain*(1) for each thing that is not local,
with *required*, *hides_graph* and *chain*. Its *coordinate* has the version
*RELEASE* for a plugin's list of versions, and is _group_*:maven-metadata.xml* for
a list of prefixes.

*problems* and *warnings* have *message* and, where known, the file, line, cause
and fix. *may_fetch_more* names plugins. *files* is there with *--files*.

# SEE ALSO

*m2doctor*(1), *m2doctor-explain*(1), *m2doctor-decisions*(7)
