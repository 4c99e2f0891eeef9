/* Computes the Reed-Solomon tables: for the build, and for programs that vary the code. */
#ifndef HQC_GEN_RS_TABLES_H
#define HQC_GEN_RS_TABLES_H

#include "common/scheme/params.h"

/* n1 - k must be even, and the code within the HQC_MAX limits. */
void hqc_compute_rs_tables(hqc_rs_tables *tables, size_t n1, size_t k);

#endif
