/* What a call that handled secrets leaves on the stack. */
#ifndef HQC_PROVIDER_STACK_H
#define HQC_PROVIDER_STACK_H

/* Wipes the frames of the functions that its caller has called. */
void prov_wipe_stack_below(void);

#endif
