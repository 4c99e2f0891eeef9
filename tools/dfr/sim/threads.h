/* Running on several threads, and being asked to stop. */
#ifndef DFR_THREADS_H
#define DFR_THREADS_H

#include <stddef.h>
#include <stdint.h>

enum { DFR_MAX_THREADS = 4096 };

/* The cores that this process may use. */
uint32_t dfr_usable_cores(void);

/*
 * Calls `work` on each thread with that thread's number, and waits for them all. The caller's is
 * number 0. Returns how many there were, which is fewer if the system refused some.
 */
size_t dfr_on_threads(size_t threads, void (*work)(void *context, size_t thread), void *context);

/* From now on SIGINT, SIGTERM and SIGHUP only ask to stop, so none can cut the saving short. */
void dfr_catch_signals(void);

/* The signal that asked, or 0. */
int dfr_stop_signal(void);

#endif
