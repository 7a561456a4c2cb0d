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
First scan, large          du -s                      0.67   39 MB
                           bfs -size                  0.82
                           ncdu                       0.70
                           diskus                     1.32
  with a cold cache        du -s                      0.92   38 MB
scan, nothing changed      du -s                      0.36   15 MB
repos                      find, grep, sort and uniq  0.40   33 MB
status                       over the tracking files  0.41   18 MB
list                                                  0.45   79 MB
repos --no-refresh                                    1/43   15 MB
status --no-refresh                                   1/27   18 MB
list --no-refresh                                     1/11   79 MB
explain -o                 mvn -o dependency:get     1/466   10 MB
resolve -o, Spark SQL      mvn -o dependency:tree     1/44   22 MB
check, real                unzip -tqq on each jar     0.30   13 MB
evict of 50,000 files      rm -rf                     0.20  111 MB
  with --no-trash          rm -rf                     0.95   94 MB
```

For that tree Maven takes 330 MB, and the ratio has been from 1/34 to 1/64 when
other work shared the machine. _diskus_ only adds up sizes, on both cores; that
walk is also what a scan with nothing changed costs, since it looks at every
file to notice one that was rewritten in place. About half of *resolve* is
reading POMs, which a second thread does ahead where it can guess them.

# GROWTH

*./dev bench --only tenfold growth* compares an input with a smaller one of its
kind. Each row but the first has the command whose time grows most.

```
Input                          Command    Input  Time  Memory
3,000,000 files                scan         x10  x9.7  145 MB
10,000 versions of an artifact repos         x4  x4.4   19 MB
5,000 builds of a snapshot     migrate       x4  x4.2   56 MB
1,000 ids                      relabel       x4  x3.9   14 MB
500 modules                    resolve       x4  x3.8   33 MB
4,000 libraries, densely tied  resolve       x4  x3.2  263 MB
1 GB of log                    diagnose      x4  x4.2   10 MB
```

The first row has ten hard-linked copies of the large repository, on a tmpfs,
because this machine drops a tree of that size from its cache while it is read.
The dense graph is full of ranges, exclusions and cycles, and *resolve* marks
its answer as incomplete.

# SEE ALSO

*m2doctor*(1), *m2doctor-scan*(1) for the number of threads
