/* Files that hqc does not read, but can name: other programs' keys, and older revisions' files. */
#ifndef HQC_TOOL_FOREIGN_H
#define HQC_TOOL_FOREIGN_H

#include "problem.h"

#include <stddef.h>
#include <stdint.h>

/*
 * If the file is one of those, replaces the problem with what it is. Safe on a sound secret of
 * ours in any format: nothing depends on its bytes.
 */
bool explain_foreign(const uint8_t *file, size_t len, problem *why);

#endif
