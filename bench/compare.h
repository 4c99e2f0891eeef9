#ifndef HQC_BENCH_COMPARE_H
#define HQC_BENCH_COMPARE_H

#include "peer.h"

/* Loads each --peer, and refuses one that would meet none of the schemes. */
void load_peers(peer **peers, const hqc_scheme *const *schemes, size_t count, const options *opt);

/* Times the schemes' operations in turns with the peers of each set, and prints the tables. */
void bench_operations(const hqc_scheme *const *schemes, size_t count, peer *const *peers,
                      const options *opt);

#endif
