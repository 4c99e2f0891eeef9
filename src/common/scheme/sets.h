/*
 * The parameter sets, one row each.
 *
 *   n       the ring is F2[X]/(X^n - 1)
 *   n1, k   length and dimension of the Reed-Solomon code, which corrects (n1 - k)/2 symbols
 *   n2      length of the duplicated Reed-Muller code
 *   w, wr   weights of the secret vectors and of the noise vectors
 *   tag     separates the sets' key expansions
 *   spare   the fewest surplus candidates for y and x that run out with probability below 2^-128
 */
#ifndef HQC_SETS_H
#define HQC_SETS_H

/* clang-format off */
#define HQC_SETS(ROW)                                                  \
    /*  id        name            n      n1  k   n2   w    wr   tag  spare */ \
    ROW(hqc1,    "HQC-1",        17669, 46, 16, 384,  67,  76, 0x10, 26) \
    ROW(hqc3,    "HQC-3",        35851, 56, 24, 640, 101, 114, 0x18, 31) \
    ROW(hqc5,    "HQC-5",        57637, 90, 32, 640, 132, 150, 0x20, 26) \
    ROW(rmrs128, "HQC-RMRS-128", 20533, 80, 32, 256,  67,  77, 0x81, 24) \
    ROW(rmrs192, "HQC-RMRS-192", 38923, 76, 32, 512, 101, 117, 0x83, 25) \
    ROW(rmrs256, "HQC-RMRS-256", 59957, 78, 32, 768, 133, 153, 0x85, 35)
/* clang-format on */

#endif
