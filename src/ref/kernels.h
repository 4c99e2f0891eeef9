/* The portable kernels. common/machine/backend.h states their contracts. */
#ifndef HQC_REF_KERNELS_H
#define HQC_REF_KERNELS_H

#define HQC_KERNEL(name) hqc_ref_##name
#include "common/machine/kernel_list.h"

#endif
