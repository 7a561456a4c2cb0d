m2doctor-speed(7)

# NAME

m2doctor-speed - time and memory, beside the tools that people would use instead

# METHOD

*./dev bench* in the source tree makes the inputs, and times each pair side by
side with hyperfine. A figure is the median of our wall time divided by the
median of the peer's. Memory is our peak resident size.

The machine is a virtual one with two AMD EPYC cores, 24 GB, ext4 and Debian 12.
Maven is 3.9.16 on JDK 17. Its times vary by a fifth from run to run.

The real repository is what Maven downloads for the tree of Spark SQL and the
jars of a Spring Boot application: 2,400 files. The large one repeats it under
other group names, with sparse archives, to 300,000 files.

# FIGURES

```
Work                       Beside                     Time  Memory
First scan, large          du -s                      0.73   39 MB
                           bfs -size                  0.89
                           ncdu                       0.82
                           diskus                     1.47
  with a cold cache        du -s                      0.91   38 MB
scan, nothing changed      du -s                      0.40   16 MB
repos                      find, grep, sort and uniq  0.39   32 MB
status                       over the tracking files  0.44   18 MB
list                                                  0.49   79 MB
repos --no-refresh                                    1/27   15 MB
status --no-refresh                                   1/24   18 MB
list --no-refresh                                     1/12   79 MB
explain -o                 mvn -o dependency:get     1/548   10 MB
resolve -o, Spark SQL      mvn -o dependency:tree     1/74   21 MB
check, real                unzip -tqq on each jar     0.30   13 MB
evict of 50,000 files      rm -rf                     0.18  111 MB
  with --no-trash          rm -rf                     0.95   94 MB
```

The warm scan rows are the middle of three benchmarks, in which a first scan
took from 0.66 to 0.81 of du's time. _diskus_ only adds up sizes, on both cores;
that walk is also what a scan with nothing changed costs, since it looks at
every file to notice one that was rewritten in place.

For Spark SQL's tree Maven takes 247 MB. A third of *resolve* is parsing POMs,
which a second thread does ahead where it can guess them, and a fifth is finding
their files.

# GROWTH

*./dev bench --only tenfold growth* compares an input with a smaller one of its
kind. Each row but the first has the command whose time grows most.

```
Input                          Command    Input  Time  Memory
3,000,000 files                scan         x10  x9.7  145 MB
10,000 versions of an artifact migrate       x4  x5.8  128 MB
5,000 builds of a snapshot     prune         x4  x3.8   37 MB
1,000 ids                      migrate       x4  x3.5   25 MB
500 modules                    resolve       x4  x3.2   33 MB
4,000 libraries, densely tied  resolve       x4  x2.8  268 MB
1 GB of log                    diagnose      x4  x2.9   10 MB
```

The first row has ten hard-linked copies of the large repository, on a tmpfs,
because this machine drops a tree of that size from its cache while it is read.
The others rest on three runs, and taking the worst command picks up noise: over
eight runs the second row is x3.0. The dense graph is full of ranges, exclusions
and cycles, and *resolve* marks its answer as incomplete.

# SEE ALSO

*m2doctor*(1), *m2doctor-scan*(1) for the number of threads
