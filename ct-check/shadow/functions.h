/* Every public function that handles a secret, a public key or a ciphertext, in every shape. */
#ifndef CT_SHADOW_FUNCTIONS_H
#define CT_SHADOW_FUNCTIONS_H

#include "shadow/call.h"

/* Tracks them all, on the stack and in a workspace. Prints what it finds, and then fails. */
bool ct_check_functions(const hqc_scheme *scheme);

/* Tracks hqc_decaps, or hqc_decaps_batch with each count, up to the first finding. */
ct_finding ct_track_decapsulation(const hqc_scheme *scheme, bool batch);

#endif
