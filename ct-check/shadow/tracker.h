/*
 * Runs machine code with a taint beside every byte. The values of bytes that are not clean do not
 * matter, so an instruction that yields only such bytes is not even executed.
 */
#ifndef CT_SHADOW_TRACKER_H
#define CT_SHADOW_TRACKER_H

#include "shadow/rule.h"

enum { CT_MAX_DEPTH = 256 };

typedef struct ct_tracker {
    /* For testing the tracker: execute all that the host can, and call this after each step. */
    bool executes_all;
    ct_finding (*observer)(const ct_rule *rule);

    /* Over all runs. */
    size_t steps;
    bool assumed[ZYDIS_MNEMONIC_MAX_VALUE + 1]; /* not on Intel's list, and given a taint */

    /* Of the last run: the calls in progress, then the instruction at which it stopped. */
    uint64_t path[CT_MAX_DEPTH];
    size_t depth;
    uint8_t culprit; /* the taint that stopped it */
} ct_tracker;

extern ct_tracker ct_tracking;

/* Runs from ct_machine and ct_taint, until the function returns to ct_leave or something is found.
 */
ct_finding ct_track(uint64_t function);

#endif
